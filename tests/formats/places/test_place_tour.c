#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

static const Format *const FORMATS[] = {&gpx_format, &kml_format, &geojson_format};

static uint32_t *tour_of(const char *text, const Instance *instance, bool *open, GError **error) {
    g_autoptr(Input) input = input_from_memory("tour", text, strlen(text));
    return tour_read_input(input, instance, open, error);
}

static void reads_back(const Instance *instance, const uint32_t *tour) {
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(FORMATS); i++) {
        bool open = i % 2;
        bool marked_open = !open;
        g_autofree char *text = written_tour(FORMATS[i / 2], instance, tour, open);
        g_autofree uint32_t *back = tour_of(text, instance, &marked_open, NULL);
        CU_ASSERT_TRUE(back && memcmp(back, tour, instance->count * sizeof *tour) == 0);
        CU_ASSERT_EQUAL(marked_open, open);
        g_auto(Reading) again = reading_of(text, NULL);
        CU_ASSERT_EQUAL(again.instance.count, instance->count);
        CU_ASSERT_STRING_EQUAL(again.warnings->str, "");
    }
}

static void awkward_cities_read_back(void) {
    Point points[] = {{1, 2}, {1, 2}, {-90, 180}, {10.3, 359.59}, {1.2345678901234567e-9, -1e-300}};
    const Metric metrics[] = {METRIC_GREAT_CIRCLE, METRIC_GEO, METRIC_GEOM};
    for (size_t i = 0; i < G_N_ELEMENTS(metrics); i++) {
        Instance instance = {.metric = metrics[i], .count = 5, .points = points};
        reads_back(&instance, (uint32_t[]){1, 3, 2, 4, 0});
        instance.count = 1;
        reads_back(&instance, (uint32_t[]){0});
    }
}

static void a_route_longer_than_a_line_reads_back(void) {
    enum { COUNT = LINES_MAX_LENGTH / 30 };
    static Point points[COUNT];
    static uint32_t tour[COUNT];
    for (uint32_t city = 0; city < COUNT; city++) {
        points[city] = (Point){city / 997.0, city / -991.0};
        tour[city] = COUNT - 1 - city;
    }
    reads_back(&(Instance){.metric = METRIC_GREAT_CIRCLE, .count = COUNT, .points = points}, tour);
}

static void labels_tell_cities_on_one_spot_apart(void) {
    g_auto(Reading) reading = reading_of("name,lat,lon\nA,1,2\nB,1,2\nC,1,2\nD,3,4\n", NULL);
    reads_back(&reading.instance, (uint32_t[]){2, 0, 3, 1});
}

static void gpx_has_no_exponents_and_no_longitude_180(void) {
    Instance instance = {
        .metric = METRIC_GREAT_CIRCLE, .count = 1, .points = &(Point){1.2345678901234567e-9, 180}};
    g_autofree char *text = written_tour(&gpx_format, &instance, (uint32_t[]){0}, true);
    CU_ASSERT_TRUE(
        g_regex_match_simple("lat=\"0\\.00000000123456789\\d*\" lon=\"-180\"", text, 0, 0));
}

static void expect_verdict(const char *points, const char *part) {
    Instance instance = {
        .metric = METRIC_GREAT_CIRCLE, .count = 3, .points = (Point[]){{1, 1}, {2, 2}, {3, 3}}};
    g_autoptr(GString) text = g_string_new("<gpx>\n");
    for (; *points; points++) {
        g_string_append_printf(text, "<wpt lat='%c' lon='%c'/>\n", *points, *points);
    }
    g_autoptr(GError) error = NULL;
    g_autofree uint32_t *tour =
        tour_of(g_string_append(text, "</gpx>")->str, &instance, NULL, &error);
    CU_ASSERT_TRUE(part ? !tour && strstr(error->message, part) : tour != NULL);
}

static void a_tour_must_visit_each_city_once(void) {
    expect_verdict("2312", NULL);
    expect_verdict("12", "the tour has 2 cities, but the instance has 3");
    expect_verdict("1233", "the tour has 4 cities");
    expect_verdict("133", "line 4: this city is visited twice");
    expect_verdict("413", "line 2: the instance has no city at these coordinates");
}

static void only_degrees_are_written(void) {
    Instance instance = {.metric = METRIC_EUC_2D, .count = 1, .points = &(Point){120, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        CU_ASSERT_FALSE(tour_format_check(FORMATS[i], &instance, NULL));
    }
    instance.metric = METRIC_GEO;
    CU_ASSERT_FALSE(tour_format_check(&gpx_format, &instance, NULL));
}

static void a_format_for_tours_alone_is_named(void) {
    Instance instance = {.metric = METRIC_GREAT_CIRCLE, .count = 1, .points = &(Point){1, 2}};
    g_autoptr(GError) error = NULL;
    CU_ASSERT_FALSE_FATAL(instance_write("cities.kml", &instance, &error));
    CU_ASSERT_PTR_NOT_NULL(strstr(error->message, "the format kml"));
}

TEST_SUITE(TEST(awkward_cities_read_back), TEST(a_route_longer_than_a_line_reads_back),
           TEST(labels_tell_cities_on_one_spot_apart),
           TEST(gpx_has_no_exponents_and_no_longitude_180), TEST(a_tour_must_visit_each_city_once),
           TEST(only_degrees_are_written), TEST(a_format_for_tours_alone_is_named))
