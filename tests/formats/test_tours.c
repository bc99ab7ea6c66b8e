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
        "x y\n3 4\n0 0\n0.25 4\n3.0 0\nEOF\n",
        "TOUR_SECTION\n2 0 3 1 -1\n",
        "3 1 4 2\n3\n",
        "Path\n3\n1\n4\n2\n3\n",
        "\"city id\"\r\n2\r\n0\r\n\r\n3\r\n1\r\n",
        "0\n2\n0\n3\n1\n",
        ",0\n0,3\n1,1\n2,4\n3,2\n",
        ",stop\n0,3.0\n1,1.0\n2,4.0\n3,2.0\n",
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
        {"TOUR_SECTION\n0 1 2 4\n", "no city 4 (the list has a 0"},
        {"Path\n1\n2\n3\n", "the tour has 3 cities"},
        {"Path\n1\n2\n3\n2\n", "line 5: city 2 is visited twice"},
        {"Path\n1\n2\nx\n4\n", "line 4: 'x' is not the id"},
        {"TOUR_SECTION\n1 2 3.5 4\n", "'3.5' is not the id"},
        {"TOUR_SECTION\n1 2 3 4 -1\n4 3 2 -1\n", "line 3: tour 2 has 3 cities"},
        {"TOUR_SECTION\n1 2 3 4 -1\nEOF\n4\n", "line 4: more follows"},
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

static void a_column_may_list_labels(void) {
    g_auto(Reading) sites = reading_of(
        "id,name,x,y\nH0,Ay,0,0\nH1,\"Bee, Old\",1,0\nH2,=Cee,2,0\nH3,Pier 39,3,0\n", NULL);
    expect_order("stop\n=Cee\nAy\nPier 39\n\"Bee, Old\"\n", &sites.instance, false);
    expect_order("'=Cee\nAy\nPier 39\n\"Bee, Old\"\n'=Cee\n", &sites.instance, false);
    expect_order("id\nH2\nH0\nH3\nH1\n", &sites.instance, false);
    g_autoptr(GError) error = NULL;
    CU_ASSERT_PTR_NULL(tour_of("name\n=Cee\nAy\nDee\nPier 39\n", &sites.instance, NULL, &error));
    CU_ASSERT_TRUE(error && strstr(error->message, "line 4: 'Dee' is not the id or label"));
}

static void a_file_may_hold_several_tours(void) {
    static const char *const files[] = {
        "TOUR_SECTION\n3 1 4 2 -1\n1\n2\n3\n4\n-1\n-1\nEOF\n",
        "NAME : a\nTOUR_SECTION\n3 1 4 2\n-1\nEOF\nNAME : b\nTOUR_SECTION\n1 2 3 4\n-1\nEOF\n",
        "3 1 4 2\n1 2 3 4 1\n",
        "[[2, 0, 3, 1], [0, 1, 2, 3]]\n",
    };
    const uint32_t both[] = {2, 0, 3, 1, 0, 1, 2, 3};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(Input) input = input_from_memory("tours", files[i], strlen(files[i]));
        Tours tours;
        CU_ASSERT_TRUE_FATAL(tours_read_input(input, &SQUARE, &tours, NULL));
        CU_ASSERT_TRUE(tours.count == 2 && memcmp(tours.cities, both, sizeof both) == 0);
        CU_ASSERT_EQUAL(tours_keep_shortest(&tours, &SQUARE), 1);
        CU_ASSERT_TRUE(tours.count == 1 && memcmp(tours.cities, both + 4, sizeof ORDER) == 0);
        g_free(tours.cities);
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
    Instance solid = SQUARE;
    solid.metric = METRIC_EUC_3D;
    solid.heights = (double[]){5, 6, 7, 8};
    expect_text(&csv_format, &solid, false, "id,x,y,z\n3,3,4,7\n1,0,0,5\n4,0.25,4,8\n2,3,0,6\n");
    g_autofree char *text = written_tour(&tsv_format, &solid, ORDER, false);
    expect_order(text, &solid, false);
}

static void a_matrix_gives_its_labels(void) {
    g_auto(Reading) named = reading_of("A;0\nB, b;1;0\n=C;2;3;0\nD;4;5;6;0\n", NULL);
    expect_text(&csv_format, &named.instance, false, "label\n'=C\nA\nD\n\"B, b\"\n");
    g_auto(Reading) bare = reading_of("0\n1 0\n2 3 0\n4 5 6 0\n", NULL);
    expect_text(&csv_format, &bare.instance, false, "id\n3\n1\n4\n2\n");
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
        {"0,1\n1.5,2.5\n3.5,4.5\n5.5,6.5\n7.5,8.5\n", {0}},
        {"lat lon\na 1 2\nb 3 4\nc 5 6\nd 7 8\n", {0}},
        {"Old Town 1.5 2\nb 3 4 # note\nPier 39 5.5 6.5\nd 7 8\n", {0}},
        {"1 1.5, 2\n2 3, 4\n3 5, 6\n4 7, 8\n", {0}},
        {"1 12,40\n2 3,4\n3 5,6\n4 7,8\n", {.decimal = "point"}},
        {"1 E 2 S\n3 W 4 N\n5 W 6 S\n7 E 8 N\n", {0}},
        {"POINT (1.5 2)\nPOINT (3 4)\nPOINT (5 6)\nPOINT (7 8)\n", {0}},
        {"at\n\"-1.5, 2\"\n\"3, 4\"\n\"5, 6\"\n\"7, 8\"\n", {0}},
        {"z,x,y\n1,0,0\n2,0,0\n3,0,0\n4,0,0\n", {.metric = "euc_3d"}},
        {"[[1, 2], [3, 4], [5, 6], [7, 8]]", {.metric = "geom"}},
        {"0\n1 0\n2 3 0\n4 5 6 0\n", {0}},
        {"A;0\nB, b;1;0\n=C;2;3;0\nEOF;4;5;6;0\n", {0}},
        {"A,0\nA,1,0\nA,2,3,0\nD,4,5,6,0\n", {0}},
        {",9,07,5,3\n9,0\n07,1,0\n5,2,3,0\n3,4,5,6,0\n", {0}},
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
           TEST(a_column_may_list_labels), TEST(a_file_may_hold_several_tours),
           TEST(a_matrix_gives_its_labels), TEST(rows_are_written_as_text),
           TEST(what_is_written_reads_back), TEST(formats_follow_the_extension),
           TEST(an_open_route_has_no_closing_edge))
