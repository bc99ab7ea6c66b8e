#include "formats/reading.h"
#include "support/suite.h"

static const Point POINTS[] = {{1.5, 2}, {-30, 4}, {5, 60}};

static void layouts_change_nothing(void) {
    static const char *const files[] = {
        "1.5 2\n-30 4\n5 60",
        "3\n  1.5\t2\n\n-30   4\n5\t\t60\nEOF\n",
        "1.5,2\n-30,4\n5,60\n",
        "1.5, 2\n-30, 4\n5, 60\n",
        "1,5 2\n-30 4\n5 60\n",
        "1,5;2,0\n-30,0;4,0\n5,0;60,0\n",
        "1 1.5 2\n2 -30 4\n3 5 60\n",
        "0\t1.5 2\n1\t-30 4\n2\t5 60\n",
        "# from \"a survey\n# x y\n1.5 2 # gate\n# 9 9\n#8 8\n-30 4\n% note\n5 60\n",
        "```\n1.5|2\n-30|4\n5|60\n```\n",
        "Gate 100\t1.5\t2\nGate 200\t-30\t4\nGate 300\t5\t60\n",
        "\"New York\" 1.5 2\nRome -30 4\nOslo 5 60\n",
        "y,x\n2,1.5\n4,-30\n60,5\n",
        ",x,y\n0,1.5,2\n1,-30,4\n2,5,60\n",
        "#,X (mm),Y [mm],depth\n1,1.5mm,2 mm,7\n2,-30,4,7\n3,5,60\n",
        "Ref,PosX,PosY,Rot\nC1,1.5,2,90\nC2,-30,4,0\nC3,5,60,0\n",
        "max_x,x,y\n9,1.5,2\n9,-30,4\n9,5,60\n",
        "name,x,y\n\"a,\n\"\"b\"\"\",\"1,5\",2\n5\" nail,-30,4\n\"Big\" Town,5,60\n",
        "sep=;\r\nPlan of x and y;;\r\n;;\r\nName;X;Y\r\na;1,5;2\r\n;;\r\nb;−30;4\r\nc;5;60;\r\n",
        "x,y\n[mm],[mm]\n1.5,2\nx,y\n-30,4\n\xef\xbb\xbfx,y\n5,60\n",
        "name,x,y\na,1.5,2\nb,-30,4\nTotal,5,60\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives(files[i], NULL, POINTS, 3, METRIC_EUCLIDEAN, NULL);
    }
}

static void assumptions_are_said(void) {
    static const char *const cases[][2] = {
        {"My holes\n1.5,2\n-30,4\n5,60\n", "line 1: skipped as a title"},
        {"a,b\n1.5,2\n-30,4\n5,60\n", "'a' and 'b' are taken"},
        {"x,y,z\n1.5,2,0\n-30,4,0\n5,60,1\n", "'z' is left out"},
        {"n,x,y\n\xe9,1.5,2\nb,-30,4\nc,5,60\n", "line 2: not UTF-8"},
        {"n,x,y\n#1,1.5,2\n#2,-30,4\n#3,5,60\n", "line 2: starts like a comment"},
        {"id,x,y\n4,1.5,2\n5,-30,4\n4,5,60\n", "line 4: id 4 is used twice"},
        {"n,x,y\na,1.5,2\nb,-30,4\nc,5,60\nTOTAL,-23.5,66\n", "line 5: skipped as a row of totals"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_gives(cases[i][0], NULL, POINTS, 3, METRIC_EUCLIDEAN, cases[i][1]);
    }
    reading_gives("# x y values\n1 7 9\n", NULL, &(Point){1, 7}, 1, METRIC_EUCLIDEAN,
                  "this comment is taken as the header");
}

static void faults_and_doubts_are_named(void) {
    static const char *const cases[][2] = {
        {"x,y\n", "there are no cities"},
        {"just some words\n", "two columns of numbers are needed"},
        {"{\"points\": []}", "this is JSON"},
        {"4\n1 2\n3 4\n", "is 4, but 2 cities follow"},
        {"1O 2\n3 4\n5 6\n", "line 1: '1O' in column 1 is not a number"},
        {"nan nan\n3 4\n5 6\n", "line 1: 'nan'"},
        {"1 2\n3\n5 6\n", "line 2: 1 field where the first row has 2"},
        {"x,y\n1,2\n3,5,4\n", "line 3: 3 fields where the header has 2"},
        {"n,x,y\n\"a\nb\",1,2\nc,,4\n", "line 4: the coordinate in column 2 is missing"},
        {"n,x,y\na,1,2\n\"b,3,4\n", "line 3: a quote is never closed"},
        {"7 1 2\n4 3 4\n", "3 columns hold numbers"},
        {"x,y,lat,lon\n1,2,3,4\n", "both 'x' and 'lat'"},
        {"from_x,from_y,to_x,to_y\n1,2,3,4\n", "both 'from_x' and 'to_x'"},
        {"x;y\n950;1.200\n", "line 2: '1.200' may have decimals or thousands"},
        {"x,y\n950,\"1,200\"\n", "--decimal"},
        {"x;y\n1,5;2\n2.5;3\n", "line 3: '2.5' is not a number with the decimal comma"},
        {"lat,lon\n120,30\n", "line 2: the latitude"},
        {"lat,lon\n10E,30N\n", "'10E'"},
        {"x,y\n1e12,0\n", "past the limit"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i][0], NULL, cases[i][1]);
    }
}

static void other_values_settle_the_decimal_mark(void) {
    const Point thousands[] = {{1200, 7}, {1234567.5, 0}};
    reading_gives("x;y\n1.200;7\n1.234.567,5;0\n", NULL, thousands, 2, METRIC_EUCLIDEAN, NULL);
    reading_gives("x,y\n\"1,200\",7\n\"1,234,567.5\",0\n", NULL, thousands, 2, METRIC_EUCLIDEAN,
                  NULL);
    reading_gives("x\ty\n1 200\t7\n1'234'567.5\t0\n", NULL, thousands, 2, METRIC_EUCLIDEAN, NULL);
    reading_gives("x;y\n1.200;7\n", &(ReadOptions){.decimal = "comma"}, thousands, 1,
                  METRIC_EUCLIDEAN, NULL);
    const Point decimals[] = {{1.2, 7}, {0.125, 0}};
    reading_gives("x;y\n1,200;7\n0,125;0\n", NULL, decimals, 2, METRIC_EUCLIDEAN, NULL);
    reading_gives("1.200 7\n", NULL, decimals, 1, METRIC_EUCLIDEAN, NULL);
    reading_gives("lat;lon\n1,200;7\n", NULL, decimals, 1, METRIC_GREAT_CIRCLE, NULL);
}

static void latitude_comes_first_on_the_globe(void) {
    const Point place = {-33.5, 18.25};
    static const char *const files[] = {
        "Longitude,Latitude\n18.25,-33.5\n",
        "stop_id,stop_lat,stop_lon\n7,-33.5,18.25\n",
        "decimalLongitude\tdecimalLatitude\n18.25\t-33.5\n",
        "Breitengrad;La\xcc\x88ngengrad\n-33,5;18,25\n",
        "lat,lng\n33.5° S,E18.25\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives(files[i], NULL, &place, 1, METRIC_GREAT_CIRCLE, NULL);
    }
    reading_gives("lat,long\n33°30'S,\"18° 15′ 00\"\"E\"\n", NULL, &place, 1, METRIC_GREAT_CIRCLE,
                  NULL);
    reading_fails("lat,long\n33°60'S,18\n", NULL, "is not a number");
    ReadOptions globe = {.metric = "great_circle"};
    reading_gives("33.5 S, 18.25 E\n", &globe, &place, 1, METRIC_GREAT_CIRCLE, NULL);
    reading_gives("33.5 S 18.25 E\n", &globe, &place, 1, METRIC_GREAT_CIRCLE, NULL);
    reading_gives("lat,q,lon\n1,S,2\n3,T,4\n", NULL, (Point[]){{1, 2}, {3, 4}}, 2,
                  METRIC_GREAT_CIRCLE, "the S in column 2 is not read");
    reading_gives("-33.5 18.25\n", &globe, &place, 1, METRIC_GREAT_CIRCLE,
                  "column 1 is taken as the latitude");
    reading_gives("x,y\n18.25,-33.5\n", &globe, &place, 1, METRIC_GREAT_CIRCLE,
                  "column 2 is taken as the latitude");
    reading_gives("lat,lon\n18.25,-33.5\n", &(ReadOptions){.metric = "euclidean"}, &place, 1,
                  METRIC_EUCLIDEAN, NULL);
}

static void columns_can_be_chosen(void) {
    const char *file = "X,x,y,Höhe\n9,1.5,2,1.5\n8,-30,4,-30\n7,5,60,5\n";
    static const char *const choices[] = {"x,y", "2,3", "hÖhe, Y", "4,y,X"};
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        reading_gives(file, &(ReadOptions){.columns = choices[i]}, POINTS, 3, METRIC_EUCLIDEAN,
                      NULL);
    }
    reading_fails(file, &(ReadOptions){.columns = "x,w"},
                  "no column 'w'; accepted: 1 to 4, 'X', 'x'");
    reading_fails(file, &(ReadOptions){.columns = "1,5"}, "no column '5'");
    reading_fails(file, &(ReadOptions){.columns = "2,x"}, "the same column");
    reading_fails(file, &(ReadOptions){.columns = "x"}, "X,Y or X,Y,LABEL");
}

static uint32_t city_called(const Reading *reading, const char *text) {
    uint32_t city = 0;
    return instance_find_city(&reading->instance, text, &city, NULL) ? city : NO_CITY;
}

static void cities_are_found_by_id_or_label(void) {
    g_auto(Reading) numbered =
        reading_of("id,kind,name,x,y\n30,k,a,0,0\n10,k,b,0,0\n20,k,a,0,0\n", NULL);
    CU_ASSERT_EQUAL(city_called(&numbered, "20"), 2);
    CU_ASSERT_EQUAL(city_called(&numbered, "b"), 1);
    CU_ASSERT_EQUAL(city_called(&numbered, "a"), NO_CITY);
    CU_ASSERT_EQUAL(city_called(&numbered, "1"), NO_CITY);
    g_auto(Reading) lettered = reading_of("id,x,y\n7,0,0\n\xa3\xf3"
                                          "d\xbc,0,0\n",
                                          &(ReadOptions){.encoding = "latin2"});
    CU_ASSERT_EQUAL(city_called(&lettered, "Łódź"), 1);
    CU_ASSERT_EQUAL(city_called(&lettered, "1"), 0);
}

TEST_SUITE(TEST(layouts_change_nothing), TEST(assumptions_are_said),
           TEST(faults_and_doubts_are_named), TEST(other_values_settle_the_decimal_mark),
           TEST(latitude_comes_first_on_the_globe), TEST(columns_can_be_chosen),
           TEST(cities_are_found_by_id_or_label))
