/* Random boards go through reading, solving and writing, and a machine that shares no code with the
 * reader drills what went in and what came out. */
#include "base/random.h"
#include "formats/excellon/drill.h"
#include "formats/reading.h"
#include "solve/groups.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

typedef enum { STYLE_POINT, STYLE_LZ, STYLE_TZ, STYLES } Style;

/* Positions are in micrometres. */
typedef struct {
    GString *text;
    Random random;
    Style style;
    bool omits, placed;
    int at[2];
} Board;

static void put_number(Board *board, int value) {
    g_string_append(board->text, value < 0 ? "-" : "");
    if (board->style == STYLE_POINT) {
        g_string_append_printf(board->text, "%d.%03d", abs(value) / 1000, abs(value) % 1000);
        return;
    }
    g_string_append_printf(board->text, board->style == STYLE_LZ ? "%06d" : "%d", abs(value));
    for (int cut = 0;
         board->style == STYLE_LZ && cut < 5 && g_str_has_suffix(board->text->str, "0"); cut++) {
        g_string_truncate(board->text, board->text->len - 1);
    }
}

/* On a coarse grid, so that coordinates and whole holes often repeat. */
static void put_position(Board *board, const char *before, const char *after) {
    g_string_append(board->text, before);
    bool omitted = false;
    for (int axis = 0; axis < 2; axis++) {
        int value = 2500 * ((int)random_below(&board->random, 7) - 2);
        if (board->omits && board->placed && !omitted && value == board->at[axis]) {
            omitted = true;
        } else {
            g_string_append_c(board->text, "XY"[axis]);
            put_number(board, board->at[axis] = value);
        }
    }
    board->placed = true;
    g_string_append(board->text, after);
}

static void put_feature(Board *board) {
    switch (random_below(&board->random, 14)) {
    case 0:
        put_position(board, "", "");
        put_position(board, "G85", "\n");
        break;
    case 1:
        put_position(board, "G00", "\nM15\n");
        put_position(board, "G01", "\n");
        put_position(board, "", "\nM16\nG05\n");
        break;
    case 2:
        put_position(board, ";a remark\n", "\n");
        break;
    default:
        put_position(board, "", "\n");
    }
}

static char *random_board(uint64_t seed, Style style) {
    Board board = {g_string_new(NULL), {seed}, style, .omits = seed % 2};
    g_string_printf(board.text, "M48\nMETRIC,%s,000.000\nT1C0.6\nT2C0.8\nT3C1.0\n%%\nG90\n",
                    style == STYLE_LZ ? "LZ" : "TZ");
    for (uint32_t sections = 1 + random_below(&board.random, 4); sections; sections--) {
        g_string_append_printf(board.text, "T%u\n", 1 + random_below(&board.random, 3));
        for (uint32_t features = 1 + random_below(&board.random, 12); features; features--) {
            put_feature(&board);
        }
    }
    g_string_append(board.text, "T0\nM30\n");
    return g_string_free(board.text, FALSE);
}

typedef struct {
    GPtrArray *holes; /* "tool x y" */
    GString *rest;    /* every other line, in order, with its positions in full */
    double travel;    /* in millimetres */
    bool placed;
    long at[2];
} Drilling;

static long micrometres(const char *number, Style style, char **end) {
    if (style == STYLE_POINT) {
        return lround(1000 * g_ascii_strtod(number, end));
    }
    long value = strtol(number, end, 10);
    for (long digits = *end - number - (*number == '-'); style == STYLE_LZ && digits < 6;
         digits++) {
        value *= 10;
    }
    return value;
}

static char *move_head(Drilling *drilling, char *words, Style style) {
    long from[] = {drilling->at[0], drilling->at[1]};
    while (*words == 'X' || *words == 'Y') {
        long *axis = &drilling->at[*words - 'X'];
        *axis = micrometres(words + 1, style, &words);
    }
    if (drilling->placed) {
        drilling->travel +=
            hypot((double)(drilling->at[0] - from[0]), (double)(drilling->at[1] - from[1])) / 1000;
    }
    drilling->placed = true;
    return words;
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static Drilling drill(const char *text, Style style) {
    Drilling drilling = {.holes = g_ptr_array_new_with_free_func(g_free), .rest = g_string_new("")};
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const char *tool = "";
    bool routing = false;
    for (char **line = lines; *line; line++) {
        tool = **line == 'T' ? *line : tool;
        routing = g_str_has_prefix(*line, "G00") || (routing && !g_str_equal(*line, "G05"));
        if (!routing && (**line == 'X' || **line == 'Y') && !strchr(*line, 'G')) {
            move_head(&drilling, *line, style);
            g_ptr_array_add(drilling.holes,
                            g_strdup_printf("%s %ld %ld", tool, drilling.at[0], drilling.at[1]));
            continue;
        }
        for (char *at = *line; *at;) {
            if (*at == 'X' || *at == 'Y') {
                at = move_head(&drilling, at, style);
                g_string_append_printf(drilling.rest, "(%ld %ld)", drilling.at[0], drilling.at[1]);
            } else {
                g_string_append_c(drilling.rest, *at++);
            }
        }
        g_string_append_c(drilling.rest, '\n');
    }
    g_ptr_array_sort(drilling.holes, compare_texts);
    g_ptr_array_add(drilling.holes, NULL);
    return drilling;
}

static void drilling_clear(Drilling *drilling) {
    g_ptr_array_unref(drilling->holes);
    g_string_free(drilling->rest, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drilling, drilling_clear)

/* Returns whether the travel became shorter. */
static bool check_board(uint64_t seed) {
    Style style = (Style)(seed % STYLES);
    g_autofree char *text = random_board(seed, style);
    g_auto(Reading) reading = reading_of(text, NULL);
    const Instance *instance = &reading.instance;
    CU_ASSERT_TRUE_FATAL(!reading.error && !reading.warnings->len);
    SolveOptions options = {
        .dp = {.threads = 1, .quick = true},
        .refine = {{NO_CITY, NO_CITY, .open = seed % 5 == 0}, true, .threads = 1, .effort = 0.01}};
    Solution solution;
    CU_ASSERT_TRUE_FATAL(
        solve_groups(instance, &drill_of(instance)->groups, &options, NULL, &solution, NULL));
    g_autofree char *written = written_tour(&excellon_format, instance, solution.tour, false);
    g_auto(Drilling) before = drill(text, style);
    g_auto(Drilling) after = drill(written, style);
    CU_ASSERT_TRUE(
        g_strv_equal((const char **)before.holes->pdata, (const char **)after.holes->pdata));
    CU_ASSERT_STRING_EQUAL(before.rest->str, after.rest->str);
    CU_ASSERT_DOUBLE_EQUAL(after.travel,
                           (double)instance_tour_length(instance, solution.tour, true), 1e-9);
    CU_ASSERT_TRUE(after.travel <= before.travel + 1e-9);
    solution_clear(&solution);
    return after.travel < before.travel;
}

static void test_random_boards_are_unchanged_but_for_their_travel(void) {
    enum { BOARDS = 150 };
    int shortened = 0;
    for (uint64_t seed = 0; seed < BOARDS; seed++) {
        shortened += check_board(seed);
    }
    CU_ASSERT_TRUE(shortened > BOARDS * 3 / 4);
}

TEST_SUITE(TEST(test_random_boards_are_unchanged_but_for_their_travel))
