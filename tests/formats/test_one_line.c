#include "formats/one_line.h"
#include "formats/reading.h"
#include "support/suite.h"

#include <stdlib.h>

static const Point POINTS[] = {{0.5, 0.25}, {1e-3, 1}, {0, 0.75}};

static void a_line_is_an_instance(void) {
    reading_gives("0.5 0.25 1e-3 1 0 0.75 output 1 3 2 1 \n\n", NULL, POINTS, 3, METRIC_EUCLIDEAN,
                  NULL);
    reading_gives("0.5 0.25 1e-3 1 0 0.75", NULL, POINTS, 3, METRIC_EUCLIDEAN, "x y x y");
}

static void faults_are_named(void) {
    reading_fails("1 2 3 4 output 1 2 1\n5 6 7 8 output 1 2 1\n", NULL,
                  "line 2: a second instance");
    reading_fails("1 2 3 4 5 output 1 2 1\n", NULL, "line 1: 5 coordinates");
    reading_fails("1 2 3 4.4.4 output 1 2 1\n", NULL, "'4.4.4' is not a number");
    reading_fails("1 2 3 4 5 6\n7 8 9 1 2 3\n", NULL, "a row of x and a row of y");
}

static void a_line_is_written_as_it_came(void) {
    const char *line = "0.50  0.25 1e-3 1 0 .75 output 1 2 3 1\nthe next line";
    Instance instance = {.metric = METRIC_EUCLIDEAN};
    size_t length = 0;
    CU_ASSERT_TRUE(one_line_parse(line, "sample", 1, &instance, &length, NULL));
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    one_line_write(stream, line, length, (uint32_t[]){0, 2, 1}, instance.count, false);
    one_line_write(stream, line, length, (uint32_t[]){2, 0, 1}, instance.count, true);
    fclose(stream);
    CU_ASSERT_STRING_EQUAL(text, "0.50  0.25 1e-3 1 0 .75 output 1 3 2 1\n"
                                 "0.50  0.25 1e-3 1 0 .75 output 3 1 2\n");
    free(text);
    instance_clear(&instance);
}

static void a_stored_tour_is_kept_or_its_fault_named(void) {
    static const struct {
        const char *tour, *warning;
    } cases[] = {{"1 3 2 1", NULL},
                 {"1 3 2", NULL},
                 {"0 2 1 0", NULL},
                 {"1 3", "fewer"},
                 {"1 3 2 2", "more"},
                 {"1 3 2 1 1", "more"},
                 {"1 3 3", "3 is visited twice"},
                 {"0 3 1", "both 0 and 3"},
                 {"1 4 2", "'4' is not a city"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *line = g_strconcat("0.5 0.25 1e-3 1 0 0.75 output ", cases[i].tour, NULL);
        reading_gives(line, NULL, POINTS, 3, METRIC_EUCLIDEAN, cases[i].warning);
        g_auto(Reading) reading = reading_of(line, NULL);
        const uint32_t *tour = one_line_stored_tour(&reading.instance);
        CU_ASSERT_TRUE(cases[i].warning ? !tour
                                        : tour && tour[0] == 0 && tour[1] == 2 && tour[2] == 1);
    }
}

TEST_SUITE(TEST(a_stored_tour_is_kept_or_its_fault_named), TEST(a_line_is_an_instance),
           TEST(faults_are_named), TEST(a_line_is_written_as_it_came))
