#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

#define HEAD(format)                                                                               \
    "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " format                        \
    "\nEDGE_WEIGHT_SECTION\n"
#define TRIANGLE HEAD("UPPER_ROW") "12 13 14 23 24 34\n"

/* The length between cities a and b, a < b, is written ab. */
static void every_layout_gives_the_same_matrix(void) {
    static const char *const texts[] = {
        HEAD("FULL_MATRIX") "0 12 13 14\n12 9999 23 24\n13 23 -1 34\n14 24 34 inf\n",
        TRIANGLE,
        HEAD("LOWER_ROW") "12\n13 23\n14 24 34\n-1\nEOF\n",
        HEAD("UPPER_DIAG_ROW") "inf 12 13 14 0 23 24 0 34 0",
        HEAD("LOWER_DIAG_ROW") "0 12 0 13\n23 0 14\n24 34 0",
        HEAD("UPPER_COL") "12 13 23 14 24 34",
        HEAD("LOWER_COL") "12 13 14 23 24 34",
        HEAD("UPPER_DIAG_COL") "0 12 0 13 23 0 14 24 34 0",
        HEAD("lower_diag_col") "0 1.2e1 13 14 0 23 24 0 34.0 0",
        "DIMENSION: 4\nEDGE_WEIGHT_SECTION: 0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_auto(Reading) reading = reading_of(texts[i], NULL);
        const Instance *instance = &reading.instance;
        CU_ASSERT_EQUAL_FATAL(instance->count, 4);
        CU_ASSERT_TRUE(instance->metric == METRIC_EXPLICIT && !instance->asymmetric &&
                       !instance->points);
        CU_ASSERT_EQUAL(reading.warnings->len, 0);
        for (uint32_t a = 1; a <= 4; a++) {
            for (uint32_t b = 1; b <= 4; b++) {
                CU_ASSERT_EQUAL(instance_distance(instance, a - 1, b - 1),
                                a == b ? 0 : 10 * MIN(a, b) + MAX(a, b));
            }
        }
    }
}

static void a_row_is_where_an_edge_starts(void) {
    g_auto(Reading) atsp =
        reading_of("TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1.5\n7 0\n", NULL);
    CU_ASSERT_FATAL(atsp.instance.asymmetric && atsp.instance.metric == METRIC_EXPLICIT_REAL);
    CU_ASSERT_EQUAL(instance_distance(&atsp.instance, 0, 1), 1.5);
    g_auto(Reading) tsp =
        reading_of("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n7 0\n", NULL);
    CU_ASSERT_TRUE(tsp.instance.asymmetric && strstr(tsp.warnings->str, "not symmetric"));
}

static void display_data_follows_its_ids(void) {
    static const Point points[] = {{1, 1}, {2, 2}, {3, 3}, {4, 4}};
    reading_gives(TRIANGLE "DISPLAY_DATA_SECTION\n4 4 4\n1 1 1\n2 2 2\n3 3 3\n", NULL, points, 4,
                  METRIC_EXPLICIT, NULL);
    reading_gives(TRIANGLE "NODE_COORD_SECTION\n0 1 1\n1 2 2\n2 3 3\n3 4 4\n", NULL, points, 4,
                  METRIC_EXPLICIT, NULL);
    g_auto(Reading) broken = reading_of(TRIANGLE "DISPLAY_DATA_SECTION\n1 1\n", NULL);
    CU_ASSERT_TRUE(broken.instance.matrix && !broken.instance.points &&
                   strstr(broken.warnings->str, "line 7"));
    g_auto(Reading) plane = reading_of("EDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n7 0 0\n5 1 "
                                       "1\nDISPLAY_DATA_SECTION\n5 50 50\n7 70 70\n",
                                       NULL);
    CU_ASSERT_TRUE(plane.instance.display && plane.instance.display[0].x == 70 &&
                   plane.instance.points[0].x == 0);
}

static double first_edge(const char *metric, const char *nodes, const char *warning) {
    g_autofree char *text =
        g_strdup_printf("EDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n%s", metric, nodes);
    g_auto(Reading) reading = reading_of(text, NULL);
    CU_ASSERT_TRUE(warning ? strstr(reading.warnings->str, warning) != NULL
                           : !reading.warnings->len);
    return reading.error ? -1 : instance_distance(&reading.instance, 0, 1);
}

static void further_metrics_have_their_lengths(void) {
    CU_ASSERT_EQUAL(first_edge("EUC_3D", "1 0 0 0\n2 2 3 -6\n", NULL), 7);
    CU_ASSERT_EQUAL(first_edge("MAN_3D", "1 0 0 0\n2 2 3 -6\n", NULL), 11);
    CU_ASSERT_EQUAL(first_edge("MAX_3D", "1 0 0 0\n2 2 3 -6\nDEPOT_SECTION\n1\n-1\n", NULL), 6);
    CU_ASSERT_EQUAL(first_edge("EXACT_2D", "1 0 0\n2 1.5 2\n", NULL), 2.5);
    /* A quarter of a great circle is 10,019,148.4 m. */
    CU_ASSERT_EQUAL(first_edge("GEOM", "1 0 10\n2 45 100\n", NULL), 10019149);
    CU_ASSERT_TRUE(first_edge("GEO", "1 10.59 10\n2 45 100\n", NULL) > 0);
    CU_ASSERT_TRUE(first_edge("GEO", "1 10.60 10\n2 45 100\n", "GREAT_CIRCLE") > 0);
    CU_ASSERT_TRUE(first_edge("GEO", "1 10 10\n2 100 45\n", "up to 90") > 0);
}

static void faults_are_named(void) {
    static const char *const cases[][2] = {
        {HEAD("UPPER_ROW") "1 2 3 4 5\n",
         "line 4: EDGE_WEIGHT_SECTION has 5 numbers, but UPPER_ROW of DIMENSION 4 has 6"},
        {TRIANGLE "7\n", "line 6: '7' follows the 6 numbers"},
        {HEAD("UPPER_ROW") "1 2 3\n-4 5 6\n",
         "line 6: from city 2 to city 3, a length is negative"},
        {HEAD("UPPER_ROW") "1 x\n", "line 5: 'x' is not a number"},
        {HEAD("UPPER_ROW") "1\nNA 2\n", "line 6: 'NA' is neither"},
        {HEAD("EDGE_LIST"), "line 3: EDGE_WEIGHT_FORMAT EDGE_LIST"},
        {TRIANGLE "EDGE_WEIGHT_FORMAT: LOWER_ROW\n", "must come before"},
        {TRIANGLE "EDGE_WEIGHT_SECTION\n", "a second"},
        {"EDGE_WEIGHT_SECTION\n0\n", "a DIMENSION of at least 1"},
        {"DIMENSION: 20001\nEDGE_WEIGHT_SECTION\n", "past the limit of 20000"},
        {"EDGE_WEIGHT_TYPE: EXPLICIT\n", "no EDGE_WEIGHT_SECTION"},
        {"EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0\n",
         "line 3: a city needs an id and three"},
        {"EDGE_WEIGHT_TYPE: XRAY1\n", "XRAY1 is not supported"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i][0], NULL, cases[i][1]);
    }
    reading_fails(TRIANGLE, &(ReadOptions){.metric = "EUC_2D"}, "needs a NODE_COORD_SECTION");
}

TEST_SUITE(TEST(every_layout_gives_the_same_matrix), TEST(a_row_is_where_an_edge_starts),
           TEST(display_data_follows_its_ids), TEST(further_metrics_have_their_lengths),
           TEST(faults_are_named))
