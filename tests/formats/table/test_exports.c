/* Tables as other programs write them. */
#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

static const Point PLANE[] = {{1.5, 2.5}, {-30.5, 4.5}, {5.5, 60.5}};
static const Point GLOBE[] = {{-33.5, 18.25}, {40.75, -74}};

typedef struct {
    const char *text, *warning;
} Case;

static void first_lines_that_are_no_cities(void) {
    static const Case cases[] = {
        {"0,1\n1.5,2.5\n-30.5,4.5\n5.5,60.5\n", "pandas"},
        {"0;1\n1,5;2,5\n-30,5;4,5\n5,5;60,5\n", "pandas"},
        {"0 1\n1.5 2.5\n-30.5 4.5\n5.5 60.5\n", "pandas"},
        {"0,1,2\n1,1.5,2.5\n2,-30.5,4.5\n3,5.5,60.5\n", "pandas"},
        {",0,1\n7,1.5,2.5\n3,-30.5,4.5\n9,5.5,60.5\n", NULL},
        {"Unnamed: 0,0,1\n0,1.5,2.5\n1,-30.5,4.5\n2,5.5,60.5\n", "pandas"},
        {"0,1,2\na,1.5,2.5\nb,-30.5,4.5\nc,5.5,60.5\n", NULL},
        {"     0    1\n0  1.5  2.5\n1 -30.5  4.5\n2  5.5 60.5\n", NULL},
        {"3 2\n1.5 2.5\n-30.5 4.5\n5.5 60.5\n", "count"},
        {"3 2\n1.5,2.5\n-30.5,4.5\n5.5,60.5\n", "line 1: skipped"},
        {"3 2\n1 1.5 2.5\n2 -30.5 4.5\n3 5.5 60.5\n", "count"},
        {"2\n3\n1.5 2.5\n-30.5 4.5\n5.5 60.5\n", NULL},
        {"3\nx,y\n1.5,2.5\n-30.5,4.5\n5.5,60.5\n", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_gives(cases[i].text, NULL, PLANE, 3, METRIC_EUCLIDEAN, cases[i].warning);
    }
    reading_gives("0,1\n70,3\n5,90\n", NULL, (Point[]){{70, 3}, {5, 90}}, 2, METRIC_EUCLIDEAN,
                  "pandas");
}

static void first_lines_that_are_cities(void) {
    const Point small[] = {{0, 1}, {2, 3}, {4, 0}};
    reading_gives("0 1\n2 3\n4 0\n", NULL, small, 3, METRIC_EUCLIDEAN, NULL);
    reading_gives("0,1\n2,3\n4,0\n", NULL, small, 3, METRIC_EUCLIDEAN, "read as a city");
    reading_gives("0.0,1\n2,3\n4,0\n", NULL, small, 3, METRIC_EUCLIDEAN, NULL);
    reading_gives("0,1\n0.5,0.5\n1,0\n", NULL, (Point[]){{0, 1}, {0.5, 0.5}, {1, 0}}, 3,
                  METRIC_EUCLIDEAN, NULL);
    reading_gives("9 2\n0.5 0.5\n1.5 0.5\n", NULL, (Point[]){{9, 2}, {0.5, 0.5}, {1.5, 0.5}}, 3,
                  METRIC_EUCLIDEAN, "does not fit the 2 rows");
}

static void planes_in_other_layouts(void) {
    static const Case cases[] = {
        {"Population along a road\n1.5 2.5\n-30.5 4.5\n5.5 60.5\n", "title"},
        {"a,b,phone\n1.5,2.5,555 1234\n-30.5,4.5,555 9876\n5.5,60.5,555 2222\n", "'a' and 'b'"},
        {"x y\n1 1.5 2.5\n2 -30.5 4.5\n3 5.5 60.5\n", NULL},
        {"Old Town 1.5 2.5\nRome -30.5 4.5\nPier 39 5.5 60.5\n", NULL},
        {"1 Rome 1.5 2.5\n2 Rio de Janeiro -30.5 4.5\n3 Oslo 5.5 60.5\n", NULL},
        {"1.5 2.5 Rome\n-30.5 4.5 Rio de Janeiro\n5.5 60.5 Pier 39\n", NULL},
        {"1 1.5,2.5\n2 -30.5,4.5\n3 5.5,60.5\n", NULL},
        {"1 1.5, 2.5\n2 -30.5, 4.5\n3 5.5, 60.5\n", NULL},
        {"Gate 1, 1.5, 2.5\nGate 2, -30.5, 4.5\nGate 3, 5.5, 60.5\n", NULL},
        {"n;xy\na;(1.5, 2.5)\nb;(-30.5, 4.5)\nc;(5.5, 60.5)\n", NULL},
        {"(1.5, 2.5)\ta\n(-30.5, 4.5)\tb\n(5.5, 60.5)\tc\n", NULL},
        {"g\nSRID=3857;POINT(1.5 2.5)\nPOINT(-30.5 4.5)\nPOINT Z (5.5 60.5 9)\n", "EUC_3D"},
        {"Mid X,Mid Y\n1.5mil,2.5mil\n-30.5mil,4.5mil\n5.5mil,60.5mil\n", NULL},
        {"PosX,PosY,PosZ\n1.5,2.5,0\n-30.5,4.5,1\n5.5,60.5,2\n", "'PosZ' is left out"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_gives(cases[i].text, NULL, PLANE, 3, METRIC_EUCLIDEAN, cases[i].warning);
    }
    reading_gives("Gate 1,12,40\nGate 2,8,15\n", NULL, (Point[]){{12, 40}, {8, 15}}, 2,
                  METRIC_EUCLIDEAN, NULL);
    const char *doubtful = "1 12,40\n2 8,15\n3 4,9\n";
    reading_gives(doubtful, NULL, (Point[]){{1, 12.4}, {2, 8.15}, {3, 4.9}}, 3, METRIC_EUCLIDEAN,
                  "--decimal point");
    reading_gives(doubtful, &(ReadOptions){.decimal = "point"},
                  (Point[]){{12, 40}, {8, 15}, {4, 9}}, 3, METRIC_EUCLIDEAN, NULL);
}

static void places_on_the_globe(void) {
    static const Case cases[] = {
        {"\"long\" \"lat\"\n\"9\" 18.25 -33.5\n\"2\" -74 40.75\n", NULL},
        {"lat,long\nCape,-33.5,18.25\nYork,40.75,-74\n", NULL},
        {"name lat lon\nCape Town -33.5 18.25\nYork 40.75 -74\n", NULL},
        {"name lat lon\nRio de Janeiro -33.5 18.25\nNew York 40.75 -74\n", NULL},
        {"lat lon\n-33.5 18.25 Cape Town\n40.75 -74 York\n", NULL},
        {"Site name Lon (deg) Lat (deg)\nCape 18.25 -33.5\nYork -74 40.75\n", "column 3 is taken"},
        {"GEOID\tINTPTLAT\tINTPTLONG\n7\t-33.5\t+18.25\n9\t+40.75\t-074\n", NULL},
        {"n,GPSLongitude,GPSLatitude\n5,18.25,-33.5\n9,-74,40.75\n", NULL},
        {"lat,lon,Hemisphere\n33.5,18.25,SE\n40.75,74,nw\n", NULL},
        {"lat,lon,wind\n-33.5,18.25,SW\n40.75,-74,SE\n", NULL},
        {"lat,NS,lon,EW\n33.5,S,18.25,E\n40.75,N,74,W\n", NULL},
        {"lat_hem,lat_dd,lon_hem,lon_dd\nSouth,33.5,East,18.25\nNorth,40.75,West,74\n", NULL},
        {"lat,lon,ns,ew\n33.5,18.25,s,e\n40.75,74,n,w\n", NULL},
        {"Cape Town 18.25 E 33.5 S\nYork 74 W 40.75 N\n", NULL},
        {"LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n33,30,0,S,18,15,0,E\n40,45,0,N,74,0,0,W\n", NULL},
        {"lat_deg,lat_min,lon_deg,lon_min\n-33,30,18,15\n40,45,-74,0\n", NULL},
        {"open,lat,lon\nN,-33.5,18.25\nN,40.75,-74\n", NULL},
        {"lat,lon,bound\n-33.5,18.25,W\n40.75,-74,E\n", "the W in column 3 is not read"},
        {"lat,lon,E/W\n-33.5,18.25,E\n40.75,74,W\n", NULL},
        {"lat\tlong\n5\t-33.5\t18.25\n2\t40.75\t-74\n", NULL},
        {"n,at,a,b\nx,33d30m00sS 18d15m00sE,1,2\ny,40 45 00 N 74 00 00 W,5,7\n", NULL},
        {"n,at,a,b\nx,\"-33.5,18.25,0\",1,2\ny,40.75 -74,5,7\n", "latitude, longitude"},
        {"n,at\nx,S 33\xa1\xe3 30.0 E 18\xa1\xe3 15.0\ny,N 40\xa1\xe3 45.0 W 74\xa1\xe3 0.0\n",
         "not UTF-8"},
        {"Cape,33°30'S,18°15'E\nYork,40°45'N,74°W\n", NULL},
        {"WKT,a,b\nPOINT (18.25 -33.5),1,7\nPOINT (-74 40.75),5,3\n", "longitude, latitude"},
        {"POINT Z (18.25 -33.5 9)\nMULTIPOINT ((-74 40.75))\n", "longitude, latitude"},
        {"geom,n\nSRID=4326;POINT(18.25 -33.5),a\nSRID=4326;POINT(-74 40.75),b\n", NULL},
        {"n,.geo\na,\"{\"\"type\"\":\"\"Point\"\",\"\"coordinates\"\":[18.25,-33.5]}\"\n"
         "b,\"c(-74, 40.75)\"\n",
         "longitude, latitude"},
        {"n,at,a,b\nx,\"-33.5, 18.25\",1,2\ny,\"(40.75,-74)\",3,4\n", "latitude, longitude"},
        {"n\tat\nx\t-33.5, 18.25\ny\t40.75, -74\n", "latitude, longitude"},
        {"n;at\nx;-33,5 18,25\ny;40,75 -74,0\n", "latitude, longitude"},
        {"n,lng_lat\nx,\"[18.25, -33.5]\"\ny,\"[-74, 40.75]\"\n", NULL},
        {"n,at\nx,S 33° 30.000 E 018° 15.000\ny,N40 45.0 W74 0.0\n", NULL},
        {"n;at\nx;18°15'00\"E 33°30'00\"S\ny;40°45′N, 74°W\n", NULL},
        {"33°30'00\"S 18°15'00\"E\n40°45'00\"N 74°00'00\"W\n", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_gives(cases[i].text, NULL, GLOBE, 2, METRIC_GREAT_CIRCLE, cases[i].warning);
    }
    reading_gives("from,to\n\"1, 2\",\"-33.5, 18.25\"\n\"3, 4\",\"40.75, -74\"\n",
                  &(ReadOptions){.columns = "to"}, GLOBE, 2, METRIC_GREAT_CIRCLE, "column 2");
}

static bool is_taken_for_degrees(const char *text, const ReadOptions *options) {
    g_auto(Reading) reading = reading_of(text, options);
    CU_ASSERT_EQUAL(reading.instance.metric, METRIC_EUCLIDEAN);
    return strstr(reading.warnings->str, "GREAT_CIRCLE");
}

static void only_degrees_get_the_warning(void) {
    static const char *const degrees[] = {
        "48.86 2.34\n52.52 13.41\n41.89 12.48\n",
        "X,Y\n-122.42,37.77\n-74.01,40.71\n-87.63,41.88\n",
        "-33.87,151.21\n40.71,-74.01\n51.51,-0.13\n",
        "[(48.86, 2.34), (52.52, 13.41), (41.89, 12.48)]",
    };
    static const char *const planes[] = {
        "0.131 0.877\n0.912 0.343\n0.564 0.618\n",
        "41 49\n35 17\n55 45\n",
        "1.37 48.11\n33.93 2.71\n49.02 27.46\n",
        "x,y\n50.8,20.32\n53.34,22.86\n55.88,25.4\n",
        "x,y\n50.5,20.25\n53.1,22.75\n55,25.4\n",
        "x (mm),y (mm)\n48.86,2.34\n52.52,13.41\n41.89,12.48\n",
        "148.86 102.34\n152.52 113.41\n141.89 112.48\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(degrees); i++) {
        CU_ASSERT_TRUE(is_taken_for_degrees(degrees[i], NULL));
        CU_ASSERT_FALSE(is_taken_for_degrees(degrees[i], &(ReadOptions){.metric = "euclidean"}));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(planes); i++) {
        CU_ASSERT_FALSE(is_taken_for_degrees(planes[i], NULL));
    }
}

static void refusals_suggest_no_columns(void) {
    static const Case cases[] = {
        {"1,2,3,4,5\n6,7,8,9,3\n", "a row of x and a row of y"},
        {"x,1,2,3\ny,6,7,8\n", "a row of x and a row of y"},
        {"from,to,km,minutes\na,b,3,4\nb,c,5,6\n", "a list of edges"},
        {"5,1,2,3\n4,9,5,6\n7,8,3,9\n1,2,3,4\n", "--metric EXPLICIT"},
        {"g,a,b\n\"LINESTRING (1 2, 3 4)\",1,2\n", "lines or areas"},
        {"at,a,b\n,1,2\n,5,7\n\"6.5, 2.5\",3,3\n", "line 2: '' in column 1 is not a pair"},
        {"x,y\n1mm,2mm\n3mil,4mil\n", "line 3: '3mil' is not in mm"},
        {"lat,lon,hem\n3,-4,NE\n", "line 2: 'NE' in column 3 is not the hemisphere"},
        {"lat,NS,lon\n-3,N,4\n", "line 2: 'N' in column 2 is not the hemisphere"},
        {"WKT,n\nPOINT (1 2),a\nPOINT (3 4),b\nPOINT EMPTY,c\n", "line 4: 'POINT EMPTY'"},
        {"a 1.5 2.5\nb 3.5 4.5 6.5\nc 1.5 2.5\n", "line 2: 4 fields"},
        {"lat lon\n1.5 2.5 3.5\n4.5 5.5 6.5\n", "line 2: 3 fields where the header has 2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i].text, NULL, cases[i].warning);
        g_auto(Reading) reading = reading_of(cases[i].text, NULL);
        CU_ASSERT_TRUE(reading.error && !strstr(reading.error->message, "--columns"));
    }
}

static void heights_are_read_under_a_metric_in_space(void) {
    static const char *const cases[][2] = {
        {"z,name,x,y\n7,a,1,2\n8,b,3,4\n", NULL},
        {"1 2 7\n3 4 8\n", NULL},
        {"1 1 2 7\n2 3 4 8\n", NULL},
        {"WKT\nPOINT Z (1 2 7)\nPOINT Z (3 4 8)\n", NULL},
        {"a,b,c,d\n7,2,1,0\n8,4,3,0\n", "c,b,a"},
        {"[[1, 2, 7], [3, 4, 8]]", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        ReadOptions options = {.metric = "man_3d", .columns = cases[i][1]};
        g_auto(Reading) reading = reading_of(cases[i][0], &options);
        CU_ASSERT_EQUAL_FATAL(reading.instance.count, 2);
        CU_ASSERT_EQUAL(instance_distance(&reading.instance, 0, 1), 5);
        CU_ASSERT_EQUAL(reading.instance.heights[1], 8);
    }
    reading_fails("x,y\n1,2\n", &(ReadOptions){.metric = "euc_3d"}, "named x, y and z");
    reading_fails("5 2 7\n3 4 8\n", NULL, "--metric EUC_3D");
}

static void unexplained_quadrants_bring_a_warning(void) {
    static const Point places[] = {{1.5, 2.5}, {3.5, 4.5}};
    reading_gives("lat,lon,part\n1.5,2.5,NE\n3.5,4.5,SW\n", NULL, places, 2, METRIC_GREAT_CIRCLE,
                  "line 3: the SW in column 3");
    reading_gives("place,part\n\"1.5, 2.5\",NE\n\"3.5, 4.5\",SW\n",
                  &(ReadOptions){.metric = "great_circle"}, places, 2, METRIC_GREAT_CIRCLE,
                  "line 3: the SW in column 2");
}

TEST_SUITE(TEST(unexplained_quadrants_bring_a_warning), TEST(first_lines_that_are_no_cities),
           TEST(first_lines_that_are_cities), TEST(planes_in_other_layouts),
           TEST(places_on_the_globe), TEST(only_degrees_get_the_warning),
           TEST(refusals_suggest_no_columns), TEST(heights_are_read_under_a_metric_in_space))
