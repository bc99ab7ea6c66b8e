#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

#define WAYPOINTS "<wpt lat='1' lon='2'/><wpt lon='4' lat=' 3.0 '/>"
#define ROUTE "<rte><rtept lat='1' lon='2'/><rtept lat='3' lon='4'/></rte>"
#define TRACK                                                                                      \
    "<trk><trkseg><trkpt lat='1' lon='2'/></trkseg><trkseg><trkpt lat='3' "                        \
    "lon='4'/></trkseg></trk>"
#define POINT(coordinates) "<Point><coordinates>" coordinates "</coordinates></Point>"
#define MARK(content) "<Placemark>" content "</Placemark>"
#define MARKS MARK(POINT("2,1")) MARK(POINT("\n 4, 3, 9\n"))

static const Point PAIR[] = {{1, 2}, {3, 4}};

static void gives_pair(const char *text, const char *warning) {
    reading_gives(text, NULL, PAIR, 2, METRIC_GREAT_CIRCLE, warning);
}

static void gpx_takes_one_kind_of_point_and_says_which(void) {
    gives_pair("<gpx>" WAYPOINTS "</gpx>", NULL);
    gives_pair("<gpx>" ROUTE "</gpx>", NULL);
    gives_pair("<gpx>" TRACK "</gpx>", "track points (2), because it has no waypoints");
    gives_pair("<gpx>" TRACK ROUTE "</gpx>", "route points (2); left out: 2 track points");
    gives_pair("<gpx>" TRACK ROUTE WAYPOINTS "</gpx>",
               "waypoints (2); left out: 2 route points and 2 track points");
    gives_pair("<gpx xmlns:x='urn:x'>" WAYPOINTS "<x:wpt lat='5' lon='6'/><!--" ROUTE "--></gpx>",
               NULL);
    reading_fails("<gpx><trk/></gpx>", NULL, "no waypoints, route points or track points");
}

static void a_route_that_returns_has_no_extra_city(void) {
    gives_pair("<gpx><rte><rtept lat='1' lon='2'/><rtept lat='3' lon='4'/><rtept lat='1' "
               "lon='2'/></rte></gpx>",
               NULL);
    reading_gives("<gpx><rte><rtept lat='1' lon='2'/><rtept lat='1' lon='2'><name>Other</name>"
                  "</rtept></rte></gpx>",
                  NULL, (Point[]){{1, 2}, {1, 2}}, 2, METRIC_GREAT_CIRCLE, NULL);
}

static void bad_coordinates_name_their_line(void) {
    reading_fails("<gpx>\n<wpt lat='1'/>\n</gpx>", NULL, "line 2: <wpt> has no lon");
    reading_fails("<gpx>\n\n<wpt lat='1N' lon='2'>\n</wpt></gpx>", NULL,
                  "line 3: lat=\"1N\" is not");
    reading_fails("<gpx>\n<wpt lat='91' lon='2'/></gpx>", NULL, "line 2: the latitude");
    reading_fails("<kml>\n" MARK(POINT("50,120")) "</kml>", NULL, "the longitude must come first");
    const char *const wrong[] = {"1", "1 2", "1,2 3,4", "1,5,2,5", "1,2,3 4,5,6", "1,1e999", "a,b"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autofree char *text = g_strdup_printf("<kml>\n" MARK(POINT("%s")) "</kml>", wrong[i]);
        reading_fails(text, NULL, "is not one point's longitude,latitude");
    }
}

static void kml_takes_the_points_of_placemarks(void) {
    gives_pair("<kml><Document><Folder><Folder>" MARKS "</Folder></Folder></Document></kml>", NULL);
    gives_pair("<Folder xmlns='http://earth.google.com/kml/2.0'>" MARKS "</Folder>", NULL);
    gives_pair("<kml>" MARK("<MultiGeometry>" POINT("2,1") "<Polygon/><MultiGeometry>" POINT(
                   "4,3") "</MultiGeometry></MultiGeometry>") "</kml>",
               "1 line, polygon or other shape is left out");
    gives_pair("<kml>" MARKS "\n" MARK("<address>A</address>") MARK(POINT("")) "</kml>",
               "line 4: 2 placemarks without coordinates");
    gives_pair("<kml>" MARKS MARK("<gx:Track/>") "</kml>", "other shape");
    gives_pair("<kml>" MARKS "<PhotoOverlay>" POINT("5,6") "</PhotoOverlay></kml>",
               "1 point outside the placemarks");
    gives_pair("<kml>" MARKS "<NetworkLink/></kml>", "1 link to another file");
    reading_fails("<kml><NetworkLink/></kml>", NULL, "links to other files");
    reading_fails("<kml>" MARK("<LineString/>") "</kml>", NULL, "only lines");
}

static void expect_name(const char *encoding, const char *bytes, const char *name) {
    g_autofree char *text = g_strdup_printf("<?xml version='1.0' encoding = '%s'?>\n<gpx><wpt "
                                            "lat='1' lon='2'><name>%s</name></wpt></gpx>",
                                            encoding, bytes);
    g_auto(Reading) reading = reading_of(text, NULL);
    uint32_t city = NO_CITY;
    CU_ASSERT_TRUE(!reading.error && instance_find_city(&reading.instance, name, &city, NULL));
}

static void names_are_decoded(void) {
    expect_name("ISO-8859-2", "\xa3\xf3\x64\xbc", "Łódź");
    expect_name("Shift_JIS", "\x93\x8c\x8b\x9e", "東京");
    expect_name("utf-16", "é", "é");
    expect_name("UTF-8", "\xe9", "é");
    expect_name("UTF-8", " a&#233;<![CDATA[<&\">]]><!-- b -->&amp;\n", "aé<&\">&");
    reading_fails("<?xml version='1.0' encoding='runes'?><gpx/>", NULL, "unknown encoding 'runes'");
    reading_fails("<?xml version='1.0' encoding='ASCII'?>\n<gpx>\xe9</gpx>", NULL,
                  "line 2: the text is not valid ASCII");
}

static void entities_are_never_expanded(void) {
    gives_pair("<!DOCTYPE gpx SYSTEM 'missing.dtd' [<!ENTITY a 'b'>]><gpx>" WAYPOINTS "</gpx>",
               NULL);
    reading_fails("<!DOCTYPE gpx [<!ENTITY a SYSTEM 'other.txt'>]>\n<gpx>&a;" WAYPOINTS "</gpx>",
                  NULL, "line 2: not valid XML");
}

static void other_and_broken_xml_is_refused(void) {
    reading_fails("<svg width='1'>\n1 2\n3 4\n</svg>", NULL, "XML with the root <svg>");
    reading_fails("<points>\n1 2\n3 4\n</points>\n", NULL, "XML with the root <points>");
    reading_fails("<Document><p>1 2</p></Document>", NULL, "XML with the root <Document>");
    reading_fails("<gpx>" WAYPOINTS, NULL, "not valid XML");
    reading_fails("<gpx>" WAYPOINTS "</gpx>\n<gpx/>", NULL, "line 2: <gpx> follows the end");
    reading_gives("<x>,<y>\n1,2\n3,4\n", &(ReadOptions){.metric = "EUC_2D"}, PAIR, 2, METRIC_EUC_2D,
                  NULL);
}

static void limits_are_named(void) {
    g_autoptr(GString) deep = g_string_new("<kml>");
    g_autoptr(GString) wide = g_string_new("<kml");
    for (int i = 0; i < 300; i++) {
        g_string_append(deep, "<Folder>");
        g_string_append_printf(wide, " xmlns:p%d='u'", i);
    }
    reading_fails(deep->str, NULL, "deeper than the limit of 64");
    reading_fails(g_string_append(wide, "/>")->str, NULL, "more namespaces than the limit of 256");
}

static void a_plane_metric_keeps_east_to_the_right(void) {
    reading_gives("<gpx>" WAYPOINTS "</gpx>", &(ReadOptions){.metric = "EUCLIDEAN"},
                  (Point[]){{2, 1}, {4, 3}}, 2, METRIC_EUCLIDEAN, NULL);
    reading_gives("<gpx>" WAYPOINTS "</gpx>", &(ReadOptions){.metric = "GEO"}, PAIR, 2, METRIC_GEO,
                  "as if they were degrees and minutes");
}

static void garmins_old_road_is_dropped(void) {
    g_auto(Reading) reading =
        reading_of("<gpx xmlns:g='urn:g'><rte><rtept lat='1' lon='2'><extensions><g:ViaPoint/>"
                   "<g:RoutePointExtension><g:rpt lat='5' lon='6'/></g:RoutePointExtension>"
                   "</extensions></rtept></rte></gpx>",
                   NULL);
    g_autofree char *text = written_tour(&gpx_format, &reading.instance, (uint32_t[]){0}, true);
    CU_ASSERT_TRUE(strstr(text, "<g:ViaPoint>") && !strstr(text, "rpt"));
}

TEST_SUITE(TEST(gpx_takes_one_kind_of_point_and_says_which),
           TEST(a_route_that_returns_has_no_extra_city), TEST(bad_coordinates_name_their_line),
           TEST(kml_takes_the_points_of_placemarks), TEST(names_are_decoded),
           TEST(entities_are_never_expanded), TEST(other_and_broken_xml_is_refused),
           TEST(limits_are_named), TEST(a_plane_metric_keeps_east_to_the_right),
           TEST(garmins_old_road_is_dropped))
