#include "formats/reading.h"
#include "support/suite.h"

#define HEAD "NAME : t\nTYPE : TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\n"
#define NODES "NODE_COORD_SECTION\n1 1.5 2\n2 -30 4\n3 5 600\n"
#define SQUARE                                                                                     \
    "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n7 0 0\n5 0 9\n3 9 9\n1 9 "                      \
    "0\nFIXED_EDGES_SECTION\n"

static const Point POINTS[] = {{1.5, 2}, {-30, 4}, {5, 600}};

static void quirks_change_nothing(void) {
    static const char *const files[] = {
        HEAD NODES "EOF\n",
        HEAD NODES,
        HEAD NODES "-1\n EOF\n\nEOF\n",
        HEAD NODES "DISPLAY_DATA_SECTION\n1 0 0\n2 0 0\n3 0 0\nEOF\x1a",
        "# saved by hand\n\n" HEAD "COMMENT : a: b\nCOMMENT\nEDGE_WEIGHT_FORMAT: FUNCTION \n" NODES,
        "\xef\xbb\xbftype:tsp (mine)\redge_weight_type\teuc_2d\rnode_coord_section:\r1\t1.5\t2\r2 "
        "-30 4\r3 5 600",
        "DIMENSION = 3\r\nEDGE_WEIGHT_TYPE = EUC_2D\r\nNODE_COORD_SECTION\r\n001 1.5 2 # "
        "depot\r\n\r\n 2 -30 4\r\n3 5 600",
        HEAD "NODE_COORD_SECTION\n1.0e+00 .15E1 +2.\n2 -3e1 4\n3\xc2\xa0"
             "5 600\n",
        NODES HEAD,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives(files[i], NULL, POINTS, 3, METRIC_EUC_2D, NULL);
    }
}

static void assumptions_are_said(void) {
    reading_gives(NODES, NULL, POINTS, 3, METRIC_EUC_2D, "no EDGE_WEIGHT_TYPE");
    reading_gives(HEAD "BEST : 9\n" NODES, NULL, POINTS, 3, METRIC_EUC_2D,
                  "line 5: the unknown keyword BEST");
    reading_gives(HEAD NODES "EOF\n4 0 0\n", NULL, POINTS, 3, METRIC_EUC_2D,
                  "line 10: what follows EOF");
}

static void options_override(void) {
    reading_gives(HEAD NODES, &(ReadOptions){.metric = "man-2d"}, POINTS, 3, METRIC_MAN_2D, NULL);
    reading_gives("EDGE_WEIGHT_TYPE : GEOM\n" NODES, &(ReadOptions){.metric = "att"}, POINTS, 3,
                  METRIC_ATT, NULL);
    reading_gives(HEAD "NODE_COORD_SECTION\n1 1,5 2\n2 -30 4\n3 5 600\n",
                  &(ReadOptions){.decimal = "comma"}, POINTS, 3, METRIC_EUC_2D, NULL);
    reading_fails(HEAD NODES, &(ReadOptions){.metric = "flat"}, "accepted: EUC_2D, CEIL_2D");
    reading_fails(HEAD NODES, &(ReadOptions){.decimal = "dot"}, "accepted: point, comma");
    reading_fails(HEAD NODES, &(ReadOptions){.columns = "1,2"}, "--columns is for tables");
    reading_fails(HEAD NODES, &(ReadOptions){.metric = "great_circle"}, "line 8: the longitude");
}

static void faults_are_named(void) {
    static const char *const cases[][2] = {
        {"", "sample: there are no cities"},
        {"DIMENSION : 0\nNODE_COORD_SECTION\n", "there are no cities"},
        {HEAD, "DIMENSION is 3, but the file has coordinates for 0"},
        {HEAD NODES "4 0 0\n", "DIMENSION is 3, but the file has coordinates for 4"},
        {"DIMENSION : 99999999999999999999999\n",
         "line 1: DIMENSION 99999999999999999999999 is past the limit"},
        {"DIMENSION : -2\n", "not a number of cities"},
        {HEAD NODES "4 inf 0\n", "line 9: 'inf' is not a number"},
        {HEAD NODES "4 0x10 0\n", "line 9: '0x10' is not a number"},
        {HEAD NODES "4 1e999 0\n", "line 9: a coordinate is not a finite"},
        {HEAD NODES "4 0 -2e11\n", "line 9: a coordinate is past the limit of 1e11"},
        {HEAD NODES "4 1,5 0\n", "--decimal comma"},
        {HEAD NODES "4 1\n", "line 9: a city needs an id and two"},
        {HEAD NODES "4 1 2 3\n", "line 9: '3' follows"},
        {HEAD NODES "4.5 1 2\n", "line 9: '4.5' is not an id"},
        {HEAD NODES "-4 1 2\n", "line 9: '-4' is not an id"},
        {HEAD NODES "B 1 2\n", "line 9: 'B' is neither"},
        {HEAD "NODE_COORD_SECTION\n1 0 0\n2 0 0\n\n1 0 0\n", "line 9: id 1 is used twice"},
        {HEAD "NODE_COORD_SECTION\n9000000000 0 0\n9000000000 0 0\n1 0 0\n",
         "line 7: id 9000000000"},
        {HEAD "1 0 0\n", "line 5: '1 0 0' stands outside"},
        {HEAD NODES "DEMAND_SECTION\n", "line 9: DEMAND_SECTION is not supported"},
        {"TYPE : TSP\n1 0 0\n", "line 2: '1 0 0' stands outside"},
        {"TYPE : CVRP\nDIMENSION : 3\n", "TYPE CVRP"},
        {"TYPE : TOUR\nTOUR_SECTION\n", "this is a TOUR"},
        {HEAD NODES "4 \x1b[2J 0\n", "' [2J' is not"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i][0], NULL, cases[i][1]);
    }
}

static void ids_and_names_are_kept(void) {
    g_auto(Reading) reading =
        reading_of("NAME: K\xf6ln\x07x\nNODE_COORD_SECTION\n1 0 0\n2 0 0\n0 1 1\n", NULL);
    uint32_t city = 0;
    CU_ASSERT_STRING_EQUAL(reading.instance.name, "Köln x");
    CU_ASSERT_EQUAL(instance_id(&reading.instance, 1), 2);
    CU_ASSERT_TRUE(instance_find_city(&reading.instance, "0", &city, NULL));
    CU_ASSERT_EQUAL(city, 2);
    CU_ASSERT_FALSE(instance_find_city(&reading.instance, "3", &city, NULL));
}

static void fixed_edges_are_read(void) {
    g_auto(Reading) path = reading_of(SQUARE "7 3\n1\n3\n-1\nEOF\n", NULL);
    CU_ASSERT_EQUAL_FATAL(path.instance.fixed_count, 2);
    const Edge *edges = path.instance.fixed_edges;
    CU_ASSERT_TRUE(edges[0].a == 0 && edges[0].b == 2 && edges[1].a == 3 && edges[1].b == 2);
    g_auto(Reading) whole = reading_of(SQUARE "7 5\n3 1\n5 3\n7 1\n", NULL);
    CU_ASSERT_EQUAL(whole.instance.fixed_count, 4);
}

static void impossible_fixed_edges_are_refused(void) {
    reading_fails(SQUARE "7 2\n", NULL, "line 8: a fixed edge names id 2");
    reading_fails(SQUARE "7 5 3\n-1\n", NULL, "needs two ids");
    reading_fails(SQUARE "7 7\n", NULL, "does not join two cities");
    reading_fails(SQUARE "7 5\n5 7\n", NULL, "5 7 is repeated");
    reading_fails(SQUARE "7 5\n5 3\n3 7\n", NULL, "closes a loop");
    reading_fails(SQUARE "7 5\n7 3\n1 7\n", NULL, "city 7 has more than two");
}

TEST_SUITE(TEST(quirks_change_nothing), TEST(assumptions_are_said), TEST(options_override),
           TEST(faults_are_named), TEST(ids_and_names_are_kept), TEST(fixed_edges_are_read),
           TEST(impossible_fixed_edges_are_refused))
