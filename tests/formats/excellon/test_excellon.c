#include "formats/excellon/drill.h"
#include "formats/reading.h"
#include "support/suite.h"

#include <string.h>

static void gives(const char *text, Point first, Point second, const char *warning) {
    reading_gives(text, NULL, (Point[]){first, second}, 2, METRIC_EUCLIDEAN, warning);
}

static void test_declared_formats_place_the_point(void) {
    Point a = {1.5, -0.25};
    Point b = {12, 0.003};
    gives("M48\nMETRIC\nT1C0.8\n%\nT1\nX1.5Y-.25\nX12.Y+0.003\nM30\n", a, b, NULL);
    gives("M48\nMETRIC,LZ,000.000\n%\nT1\nX0015Y-00025\nX012Y000003\nM30\n", a, b, NULL);
    gives("M48\nMETRIC,TZ,0000.000\n%\nT1\nX1500Y-250\nX12000Y3\nM30\n", a, b, NULL);
    gives("M48\n;FILE_FORMAT=2:5\nINCH,LZ\n%\nT1\nX015Y-0025\nX12Y00003\nM30\n", a, b, NULL);
    gives("M48\n; FORMAT={2:4/ absolute / inch / suppress leading zeros}\nM72\n%\nT1\n"
          "X15000Y-2500\nX120000Y30\nM30\n",
          a, b, NULL);
    gives("; Format  : 3.3 / Absolute / MM / Trailing\nM48\nM71\nICI,OFF\nM95\nG93X0Y0\nT1\n"
          "X0015Y-00025\nX012Y000003\nM30\n",
          a, b, NULL);
    gives("M48\n;FORMAT={-:-/ absolute / metric / decimal}\nMETRIC,TZ\n%\nT1\n"
          "x1.5 y-0.25 ; first\nN20 X12 Y0.003\nM30\n",
          a, b, NULL);
}

static void test_what_is_assumed_is_said(void) {
    Point a = {1.5, 0.25};
    Point b = {12, 3};
    gives("M48\nINCH\n%\nT1\nX015000Y002500\nX120000Y030000\nM30\n", a, b, "2 digits before");
    gives("M48\nMETRIC\n%\nT1\nX1500Y250\nX12000Y3000\nM30\n", a, b, "leading ones are assumed");
    gives("%\nT1C.015F095S3\nX015Y0025\nX12Y03\nM30\n", a, b, "trailing ones are assumed");
    gives("%\nT1\nX1.5Y0.25\nX12.0Y3.0\nM30\n", a, b, "inches are assumed");
    gives("M48\nMETRIC\n%\nT1\nX1.5Y0.25\nX12Y3\nM30\n", a, b, "whole millimetres");
    gives("M48\nMETRIC\n%\nT1\nX1.5Y0.25\nX12.0Y3.0\n", a, b, "cut short");
    gives("M48\nMETRIC\n%\nT1\nX1.5\nY3.0\nM30\n", (Point){1.5, 0}, (Point){1.5, 3},
          "line 5: a coordinate is left out");
    gives("M48\nMETRIC\n%\nT1\nG00X1.5Y0.25\nT2\nX12.0Y3.0\nM30\n", a, b, "line 7: no G05");
}

static char *program(const char *body) {
    return g_strconcat("M48\nMETRIC,LZ,000.000\nT1C0.8\n%\nT1\n", body, "M30\n", NULL);
}

static void test_hazards_are_refused_by_name_and_line(void) {
    static const char *const cases[][2] = {
        {"G91", "G91 is incremental mode"},
        {"ICI,ON", "ICI is incremental mode"},
        {"M25", "M25 is a step-and-repeat pattern"},
        {"M02X1.0Y0", "M02 is the offset of a step-and-repeat"},
        {"P2X1.0", "P2 is a repeat of a stored pattern"},
        {"G93X5.0Y0", "G93 is a change of origin"},
        {"M72", "the unit changes"},
        {"INCH", "the unit changes"},
        {"METRIC,TZ", "the format of the numbers changes"},
        {"M80", "M80 is a mirror image"},
        {"M97,REV A", "M97 is drilled text"},
        {"X1.0Y1.0G84X2.0", "G84 is a canned circle"},
        {"M30X0Y0", "M30 is a code with a position"},
        {"X1.0Y1.0Z-2", "Z-2 is an instruction for one hole"},
        {"X1.0Y1.0X2.0", "X2.0 is a second position"},
        {"G77", "G77 is a code that a100 does not know"},
        {"R2X01", "R2 is a repeat whose digits"},
        {"R2M02X1.0", "R2 is a repeat of something other"},
        {"R10000X1.0", "a hole is repeated from 1 to 9999"},
        {"/X1.0Y1.0", "'/X1.0Y1.0' is not Excellon"},
        {"X1,5Y2,5", "'X1,5Y2,5' is not Excellon"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *body = g_strconcat("X1.0Y2.0\n", cases[i][0], "\nX3.0Y4.0\n", NULL);
        g_autofree char *text = program(body);
        g_autofree char *message = g_strconcat("sample: line 7: ", cases[i][1], NULL);
        reading_fails(text, NULL, message);
    }
    reading_fails("M48\nICI\n%\nT1\nX1.0Y1.0\n", NULL, "line 2: ICI is incremental");
    reading_fails(";Format: 2.4 / Incremental / Inch\nM48\n%\nX1Y1\n", NULL,
                  "line 1: this comment");
    reading_fails("M48\n%\nX1.0Y1.0\nM30\nM48\n%\nX2.0Y2.0\n", NULL, "line 7: the program goes on");
    reading_fails("M48\nMETRIC\n%\nM30\n", NULL, "has no holes");
}

static void test_lookalikes_are_told_apart(void) {
    reading_fails("(board)\nG21\nG81 X1 Y2 Z-2 R1\nX3 Y4\n", NULL, "line 2: this is G-code");
    reading_fails("%\nO100\nN1 G0 X1 Y2\nN2 G1 Z-1 (down)\n%\n", NULL, "line 4: this is G-code");
    reading_fails("%FSLAX46Y46*%\n%MOMM*%\nX100Y200D03*\nM02*\n", NULL, "line 1: this is a Gerber");
    reading_fails("G04 by hand *\nD10*\nX100Y200D03*\n", NULL, "line 1: this is a Gerber");
    g_auto(Reading) table = reading_of("X1 Y1\n100 200\n300 400\n", NULL);
    CU_ASSERT_TRUE(table.instance.count == 2 && !drill_of(&table.instance));
    g_auto(Reading) stars = reading_of("name,x,y\nM48,100,200\nM30,300,400\n", NULL);
    CU_ASSERT_TRUE(stars.instance.count == 2 && !drill_of(&stars.instance));
}

/* `groups` has a digit for each city, or '-' for one that keeps its place. */
static void has_groups(const char *body, const char *groups) {
    g_autofree char *text = program(body);
    g_auto(Reading) reading = reading_of(text, NULL);
    CU_ASSERT_EQUAL_FATAL(reading.instance.count, strlen(groups));
    for (uint32_t city = 0; groups[city]; city++) {
        CU_ASSERT_EQUAL(drill_of(&reading.instance)->groups.of_city[city],
                        groups[city] == '-' ? NO_GROUP : (uint32_t)(groups[city] - '0'));
    }
}

static void test_holes_stay_on_their_side_of_what_changes_the_drilling(void) {
    has_groups("X1.Y1.\n;a remark\nG05\nX2.\nT2\nX3.\nT1\nX4.\n", "0012");
    has_groups("X1.Y1.\nM00\nX2.\nF20\nX3.\n;TYPE=NON_PLATED\nX4.\n; #@! TO.N,GND\nX5.\n", "01234");
    has_groups("X1.Y1.\nX2.G85X3.\nX4.\nG00X5.\nM15\nG01X6.\nX7.\nM16\nG05\nX8.\n", "0--0---0");
}

static void test_a_hole_where_a_cut_starts_keeps_its_place(void) {
    has_groups("X1.Y1.\nX2.\nG85X3.\n", "0--");
    has_groups("X1.Y1.\nX2.\nM15\nG01X3.\nM16\n", "0--");
}

static void rewrites(const char *body, const uint32_t *tour, const char *expected_body) {
    g_autofree char *text = program(body);
    g_autofree char *expected = program(expected_body);
    g_auto(Reading) reading = reading_of(text, NULL);
    CU_ASSERT_PTR_NULL_FATAL(reading.error);
    g_autofree char *written = written_tour(&excellon_format, &reading.instance, tour, false);
    CU_ASSERT_STRING_EQUAL(written, expected);
}

static void test_only_the_positions_are_rewritten(void) {
    const char *body = "N1 X001 Y002 ; pin 1\n;note\nN2 X+3.50Y002\n";
    rewrites(body, (uint32_t[]){0, 1}, body);
    rewrites(body, (uint32_t[]){1, 0}, "N1 X+3.50Y002\n;note\nN2 X001Y002 ; pin 1\n");
}

static void test_omitted_coordinates_keep_their_meaning(void) {
    rewrites("X1.Y1.\nX2.\nY3.\nT2\nX4.\nY5.G85Y6.\n", (uint32_t[]){2, 1, 0, 3, 4, 5},
             "X2.Y3.\nY1.\nX1.\nT2\nX4.Y3.\nY5.G85Y6.\n");
    rewrites("X1.Y1.\nX2.Y2.\nG00X5.\nM15\nG01Y6.\nM16\n", (uint32_t[]){1, 0, 2, 3},
             "X2.Y2.\nX1.Y1.\nG00X5.Y2.\nM15\nG01Y6.\nM16\n");
}

static void test_repeats_are_spelled_out(void) {
    rewrites("X000500Y+001000\nR02X-000300\n", (uint32_t[]){0, 1, 2},
             "X000500Y+001000\nX000200Y+001000\nX-000100Y+001000\n");
    rewrites("X0.1Y2.\nR2X0.25Y-1.5\n", (uint32_t[]){0, 1, 2}, "X0.1Y2.\nX0.35Y0.5\nX0.60Y-1.0\n");
    g_autofree char *overflowing = program("X900Y100\nR2X100\n");
    reading_fails(overflowing, NULL, "line 7: R2 is a repeat whose digits");
}

TEST_SUITE(TEST(test_declared_formats_place_the_point), TEST(test_what_is_assumed_is_said),
           TEST(test_hazards_are_refused_by_name_and_line), TEST(test_lookalikes_are_told_apart),
           TEST(test_holes_stay_on_their_side_of_what_changes_the_drilling),
           TEST(test_a_hole_where_a_cut_starts_keeps_its_place),
           TEST(test_only_the_positions_are_rewritten),
           TEST(test_omitted_coordinates_keep_their_meaning), TEST(test_repeats_are_spelled_out))
