#include "formats/read.h"
#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

static Point corners[] = {{0, 0}, {3, 0}, {3, 4}, {0.25, 4}};
static const Instance SQUARE = {.name = "square", .count = 4, .points = corners};
static const uint32_t ORDER[] = {2, 0, 3, 1};

static uint32_t *tour_of(const char *text, const Instance *instance, bool *open, GError **error) {
    g_autoptr(Input) input = input_from_memory("tour", text, strlen(text));
    return tour_read_input(input, instance, open, error);
}

static void expect_order(const char *text, const Instance *instance, bool open) {
    g_autoptr(GError) error = NULL;
    bool marked_open = !open;
    g_autofree uint32_t *tour = tour_of(text, instance, &marked_open, &error);
    bool right = tour && memcmp(tour, ORDER, sizeof ORDER) == 0 && marked_open == open;
    if (!right) {
        printf("\n%s\n%s\n", text, error ? error->message : "gave another tour");
    }
    CU_ASSERT_TRUE(right);
}

static void every_form_is_read(void) {
    static const char *const files[] = {
        "NAME : t\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n3\n1\n4\n2\n-1\nEOF\n",
        "tour_section\r\n 3 1\r\n4 2 -1\r\n-1\r\n",
        "3 1 4 2",
        "# best\n[3, 1, 4, 2, 3]\n",
        "2\n0\n3\n1\n",
        "4\n2 0 3 1\n",
        "4 4\n2 0 5\n0 3 4\n3 1 5\n1 2 4\n",
        "x,y\n3,4\n0,0\n0.25,4\n3.0,0\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        expect_order(files[i], &SQUARE, false);
    }
}

static void wrong_tours_are_named(void) {
    static const char *const cases[][2] = {
        {"", "the tour has 0 cities, but the instance has 4"},
        {"1 2 3\n", "the tour has 3 cities"},
        {"1 2 3 4 1 2 3 4 1 2 3 4 1 2 3 4\n", "the tour has 16 cities"},
        {"DIMENSION : 5\n", "line 1: the tour has 5 cities"},
        {"1\n2\n2\n4\n", "line 3: city 2 is visited twice"},
        {"1\n2\n3\n9\n", "line 4: the instance has no city 9"},
        {"TOUR_SECTION\n0 1 2 3\n", "no city 0"},
        {"TOUR_SECTION\n1 2 3.5 4\n", "'3.5' is not the id"},
        {"TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1\n", "line 3: more follows"},
        {"TYPE : TSP\nDIMENSION : 4\n", "a TOUR is needed"},
        {"x,y\n3,4\n0,0\n1,1\n3,0\n", "line 4: the instance has no city at"},
        {"x,y\n3,4\n0,0\n0,0\n3,0\n", "line 4: this city is visited twice"},
        {"id,x,y\n1,0,0\n1,0,0\n3,3,4\n4,0.25,4\n", "line 3: this city is visited twice"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree uint32_t *tour = tour_of(cases[i][0], &SQUARE, NULL, &error);
        CU_ASSERT_TRUE(!tour && error && strstr(error->message, cases[i][1]));
    }
}

static void expect_text(const Format *format, const Instance *instance, bool open,
                        const char *expected) {
    g_autofree char *text = written_tour(format, instance, ORDER, open);
    CU_ASSERT_STRING_EQUAL(text, expected);
}

static void points_are_written(void) {
    expect_text(&tsplib_format, &SQUARE, true,
                "NAME : square.tour\nCOMMENT : Length = 14\nCOMMENT : Open route\nTYPE : TOUR\n"
                "DIMENSION : 4\nTOUR_SECTION\n3\n1\n4\n2\n-1\nEOF\n");
    expect_text(&csv_format, &SQUARE, false, "id,x,y\n3,3,4\n1,0,0\n4,0.25,4\n2,3,0\n");
}

static void rows_are_written_as_text(void) {
    g_auto(Reading) plain =
        reading_of("n,x,y,note\n=1+1,-1.50,0\n\"a,\"\"b\",1,0,-z\n@c,2,0,\nd,3,0,+4\n", NULL);
    expect_text(&csv_format, &plain.instance, false,
                "n,x,y,note\n'@c,2,0,\n'=1+1,-1.50,0,\nd,3,0,+4\n\"a,\"\"b\",1,0,'-z\n");
    g_auto(Reading) sheet = reading_of("Title\nN;X;Y\n\xdf;-1,5;0\nb;1;0\nc;2;0\nd;3;0\n", NULL);
    expect_text(&csv_format, &sheet.instance, false,
                "\xef\xbb\xbfN;X;Y\nc;2;0\nß;-1,5;0\nd;3;0\nb;1;0\n");
}

static void what_is_written_reads_back(void) {
    static const struct {
        const char *text;
        ReadOptions options;
    } files[] = {
        {"0.1 0.30000000000000004\n1e-30 2\n3 4\n-5 6\n", {0}},
        {"NODE_COORD_SECTION\n9 0 0\n0 0 0\n70000000000 0 0\n4 1 1\n", {.metric = "geo"}},
        {"10 20\n30 40\n50 60\n-70 80\n", {.metric = "great_circle"}},
        {"#,x,y\n1,1,2\n2,3,4\n3,5,6\n4,7,8\n", {0}},
        {"a 1 2\nb 3 4\nc 5 6\n\"d e\" 7 8\n", {0}},
        {"lon,lat,id\n1,2,8\n1,2,7\n1,2,6\n3,-4°30',5\n", {0}},
        {"x\ty\n1,200\t1\n2,200\t1\n3,200\t1\n4,200\t1\n", {.decimal = "comma"}},
        {"u,2019,2020,v\n1,0,0,2\n3,0,0,4\n5,0,0,6\n7,0,0,8\n", {.columns = "v,u"}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_auto(Reading) reading = reading_of(files[i].text, &files[i].options);
        CU_ASSERT_EQUAL_FATAL(reading.instance.count, 4);
        const Format *formats[] = {&tsplib_format, &csv_format, &tsv_format};
        for (size_t f = 0; f < G_N_ELEMENTS(formats); f++) {
            const Format *format = formats[f];
            g_autofree char *text = written_tour(format, &reading.instance, ORDER, true);
            expect_order(text, &reading.instance, format == &tsplib_format);
        }
    }
}

static void formats_follow_the_extension(void) {
    CU_ASSERT_EQUAL(tour_format_of_path("a.b/route.CSV"), &csv_format);
    CU_ASSERT_EQUAL(tour_format_of_path("route.geojson.gz"), &geojson_format);
    CU_ASSERT_EQUAL(tour_format_of_path("a.csv/route"), &tsplib_format);
    CU_ASSERT_EQUAL(tour_format_of_path("-"), &tsplib_format);
    CU_ASSERT_FALSE(tour_format_check(&geojson_format, &SQUARE, NULL));
}

static void an_open_route_has_no_closing_edge(void) {
    Instance fixed = SQUARE;
    fixed.fixed_edges = &(Edge){2, 1};
    fixed.fixed_count = 1;
    CU_ASSERT_TRUE(instance_check_fixed_edges(&fixed, ORDER, false, NULL));
    CU_ASSERT_FALSE(instance_check_fixed_edges(&fixed, ORDER, true, NULL));
}

TEST_SUITE(TEST(every_form_is_read), TEST(wrong_tours_are_named), TEST(points_are_written),
           TEST(rows_are_written_as_text), TEST(what_is_written_reads_back),
           TEST(formats_follow_the_extension), TEST(an_open_route_has_no_closing_edge))
