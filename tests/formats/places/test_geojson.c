/* The texts have ' for ", to be legible. */
#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

#define POINT(position) "{'type':'Point','coordinates':[" position "]}"
#define FEATURE(members, geometry) "{'type':'Feature'," members "'geometry':" geometry "}"
#define FIRST FEATURE("", POINT("2,1"))
#define SECOND FEATURE("", POINT("4,3e0,9"))
#define COLLECTION(members, features)                                                              \
    "{'type':'FeatureCollection','features':[" features "]" members "}"
#define CRS(name) ",'crs':{'type':'name','properties':{'name':'" name "'}}"

static const Point PAIR[] = {{1, 2}, {3, 4}};

static char *json(const char *text) {
    return g_strdelimit(g_strdup(text), "'", '"');
}

static void gives_pair(const char *text, const char *warning) {
    g_autofree char *real = json(text);
    reading_gives(real, NULL, PAIR, 2, METRIC_GREAT_CIRCLE, warning);
}

static void fails(const char *text, const char *part) {
    g_autofree char *real = json(text);
    reading_fails(real, NULL, part);
}

/* The cities of the text, written in their own order, must hold `part`. */
static void writes(const char *text, const Format *format, const char *part) {
    g_autofree char *real = json(text);
    g_autofree char *wanted = json(part);
    g_auto(Reading) reading = reading_of(real, NULL);
    CU_ASSERT_PTR_NULL_FATAL(reading.error);
    g_autofree char *written = written_tour(format, &reading.instance, (uint32_t[]){0, 1}, false);
    if (!strstr(written, wanted)) {
        printf("\n%s lacks %s\n", written, wanted);
    }
    CU_ASSERT_PTR_NOT_NULL(strstr(written, wanted));
}

static void every_container_gives_its_points(void) {
    gives_pair(COLLECTION("", FIRST "," SECOND), NULL);
    gives_pair(FIRST "\n" SECOND, NULL);
    gives_pair("\x1e" FIRST "\n\x1e" POINT("4,3"), NULL);
    gives_pair("\n [\n" FIRST ",\n" SECOND "]", NULL);
    gives_pair(COLLECTION("", FIRST) COLLECTION("", SECOND), NULL);
    gives_pair("{'coordinates':[[2,1],[4,3]],'type':'MultiPoint'}", NULL);
    gives_pair("{'type':'GeometryCollection','geometries':[" POINT("2,1") "," POINT("4,3") "]}",
               NULL);
}

static void what_is_no_point_is_counted(void) {
    gives_pair(FIRST "\n" FEATURE("", "null") "\n" FEATURE("", POINT("")) SECOND,
               "line 2: 2 features without coordinates");
    gives_pair(FIRST SECOND FEATURE("", "{'type':'Polygon'}"), "1 line or polygon is left out");
    fails("{'type':'LineString','coordinates':[[1,2],[3,4]]}", "no points, only lines");
    fails(COLLECTION("", ""), "no points");
}

static void bad_positions_name_their_line(void) {
    fails(FIRST "\n" POINT("'1','2N'"), "line 2: [1,\"2N\"] is not a point's");
    fails(POINT("1"), "is not a point's");
    fails(POINT("1,NaN"), "is not a point's");
    fails(POINT("[1,2],[3,4]"), "is not a point's");
    fails(FIRST "\n\n" POINT("50,120"), "line 3: the latitude is not between -90 and 90");
    fails(POINT("530000,180000"), "--metric EUCLIDEAN");
}

static void a_crs_decides_between_degrees_and_a_plane(void) {
    gives_pair(COLLECTION(CRS("urn:ogc:def:crs:EPSG::4258"), FIRST "," SECOND), NULL);
    g_autofree char *grid = json(COLLECTION(CRS("EPSG:27700"), POINT("530000,180000")));
    reading_gives(grid, NULL, &(Point){530000, 180000}, 1, METRIC_EUCLIDEAN, "is not degrees");
    fails(COLLECTION(CRS("EPSG:3857"), FIRST), "may be degrees or a plane");
    fails(COLLECTION(CRS("EPSG:4326"), FIRST) COLLECTION(CRS("EPSG:3857"), FIRST), "differs");
    const char *pair = COLLECTION(CRS("EPSG:27700"), POINT("900,0") "," POINT("0,0"));
    writes(pair, &geojson_format, CRS("EPSG:27700"));
    writes(pair, &geojson_format, "'LineString','coordinates':[[900,0],[0,0],[900,0]]");
}

static void other_and_broken_json_is_refused(void) {
    fails("{'points':[\n[1,2],\n[3,4]\n]}", "JSON, but not GeoJSON");
    fails("[\n{'x':1,'y':2},\n{'x':3,'y':4}\n]", "line 2: this is JSON, but not GeoJSON");
    fails("[['a',1,2],\n['b',3,4]]", "JSON, but not GeoJSON");
    fails("{'features':[{'attributes':{},'geometry':{'x':1,'y':2}}]}", "JSON, but not GeoJSON");
    fails("{'type':'Topology'}", "TopoJSON");
    fails("{'features':[" FIRST, "cut short");
    fails("{'features':[" FIRST ",{'type':'Fea", "not valid JSON");
    fails("{'features':[" FIRST "\n" SECOND "]}", "line 2: not valid JSON");
    fails(FIRST "\n1,2", "line 2");
    g_autofree char *brackets = g_strnfill(100, '[');
    g_autofree char *deep = g_strconcat("{'a':", brackets, NULL);
    fails(deep, "deeper than the limit of 64");
    const char list[] = "[[1,2],[3,4]]\n";
    CU_ASSERT_EQUAL(geojson_format.sniff(list, strlen(list), NULL), SNIFF_NO);
}

#define WITH_ID(id) FEATURE("'id':" id ",", POINT("1,2"))
#define WITH(properties) FEATURE("'properties':{" properties "},", POINT("1,2"))

static void ids_past_a_double_become_strings(void) {
    writes(WITH_ID("9007199254740991"), &geojson_format, "'id':9007199254740991,");
    writes(WITH_ID("9007199254740993"), &geojson_format, "'id':'9007199254740993',");
    writes(WITH_ID("-36893488147419103233"), &geojson_format, "'id':'-36893488147419103233',");
    writes("id,lat,lon\n9007199254740993,1,2\n", &geojson_format, "'id':'9007199254740993',");
    writes(WITH_ID("'9007199254740993'"), &tsplib_format, "\n9007199254740993\n");
    writes(WITH_ID("7") WITH_ID("7"), &tsplib_format, "\n1\n2\n");
}

static void numbers_stay_as_written_and_valid(void) {
    writes(WITH("'a':[1.10,1E3,99999999999999999999,'\\'99999999999999999999']"), &geojson_format,
           "'a':[1.10,1E3,99999999999999999999,'\\'99999999999999999999']");
    writes(POINT("'8.10','-50'"), &geojson_format, POINT("8.1,-50"));
    writes(WITH("'a':[NaN,-Infinity,2.]"), &geojson_format, "'a':[null,null,2]");
}

static void attributes_become_columns(void) {
    writes(WITH("'b':1,'Title':'t','latitude':'N'") WITH("'a':[1],'b':null"), &csv_format,
           "Title,latitude,longitude,b,latitude_2,a\nt,2,1,1,N,\n,2,1,,,[1]\n");
    writes(FEATURE("'id':'x','properties':{'id':'y'},", POINT("1,2,3")), &csv_format,
           "id,latitude,longitude,id_2,ele\nx,2,1,y,3\n");
    g_autoptr(GString) many = g_string_new("{'type':'Feature','properties':{'k':1");
    for (int key = 0; key < 2002; key++) {
        g_string_append_printf(many, ",'k%d':1", key);
    }
    g_string_append(many, "},'geometry':" POINT("2,1") "}" POINT("4,3"));
    gives_pair(many->str, "3 values are kept only in the same format");
}

TEST_SUITE(TEST(every_container_gives_its_points), TEST(what_is_no_point_is_counted),
           TEST(bad_positions_name_their_line), TEST(a_crs_decides_between_degrees_and_a_plane),
           TEST(other_and_broken_json_is_refused), TEST(ids_past_a_double_become_strings),
           TEST(numbers_stay_as_written_and_valid), TEST(attributes_become_columns))
