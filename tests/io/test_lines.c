#include "base/random.h"
#include "io/lines.h"
#include "support/suite.h"

#include <string.h>

/* The lines joined by newlines, or the error's message. */
static char *read_back(const char *bytes, size_t size, const char *encoding) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Input) input = input_from_memory("f", bytes, size);
    g_autoptr(Lines) lines = lines_new(input, encoding, &error);
    g_autoptr(GString) text = g_string_new(NULL);
    char *line = NULL;
    while (lines && lines_next(lines, &line, &error) && line) {
        g_string_append_c(g_string_append(text, line), '\n');
    }
    return g_strdup(error ? error->message : text->str);
}

static void expect(const char *bytes, size_t size, const char *encoding, const char *start) {
    g_autofree char *text = read_back(bytes, size, encoding);
    CU_ASSERT_TRUE(g_str_has_prefix(text, start));
}

/* Long enough for characters and line ends to straddle every buffer. */
static char *long_text(const char *newline) {
    static const char *const pieces[] = {"a", "é", "東", "𝄞", " "};
    GString *text = g_string_new("id");
    Random random = {3};
    for (int i = 0; i < 200000; i++) {
        uint32_t piece = random_below(&random, 8);
        g_string_append(text, piece < G_N_ELEMENTS(pieces) ? pieces[piece] : newline);
    }
    return g_string_free(g_string_append(text, newline), FALSE);
}

static void encodings_and_line_ends_vanish(void) {
    static const char *const encodings[] = {"UTF-8",    "UTF-16", "UTF-16BE",
                                            "UTF-16LE", "UTF-32", "UTF-32BE"};
    g_autofree char *plain = long_text("\n");
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autofree char *saved = long_text(i % 3 == 2 ? "\r" : "\r\n");
        size_t size = 0;
        g_autofree char *bytes = g_convert(saved, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_autofree char *text = read_back(bytes, size, NULL);
        CU_ASSERT_STRING_EQUAL(text, plain);
    }
}

static void a_letter_held_back_for_its_accent_is_kept(void) {
    expect("H\xe0 N\xf4\xf2i", 7, "CP1258", "Hà Nội\n");
    expect("a", 1, "CP1258", "a\n");
    expect("\xe0\xe1", 2, "CP1255", "אב\n");
}

static void what_is_not_text_is_named(void) {
    expect("ab\ncd\0", 6, NULL, "f: line 2: a zero byte");
    expect("PK\3\4\0", 5, NULL, "f: this is a ZIP");
    expect("%PDF-a", 6, NULL, "%PDF-a\n");
    expect("BZh11AY&SY\0", 11, NULL, "f: this is packed with bzip2; unpack it with `bzip2 -dk`");
    expect("\xfd\x37zXZ\0", 6, NULL, "f: this is packed with xz");
    expect("7z\xbc\xaf\x27\x1c", 6, NULL, "f: this is a 7z archive; unpack it with `7z x`");
    expect("Rar!\x1a\x07\1\0", 8, NULL, "f: this is a RAR archive");
    expect("\x04\x22\x4d\x18\xa7", 5, NULL, "f: this is packed with lz4");
    expect("\x1f\x9d\x90", 3, NULL, "f: this is packed with compress");
    expect("PK\3\4\0doc.kml", 12, NULL, "f: this is a KMZ archive");
    expect("PK\3\4\0xl/workbook.xml", 20, NULL, "f: this is an Excel workbook");
    expect("07070 1 2 M\xfcnster", 17, NULL, "07070 1 2 M\xfcnster\n");
    expect("\xff\xfex\0y", 5, NULL, "f: the text is not valid UTF-16LE");
    expect("x\xff", 2, "UTF-8", "f: the text is not valid UTF-8");
    expect("x", 1, "runes", "unknown encoding 'runes'");
}

static void the_line_limit_is_exact(void) {
    g_autofree char *text = g_strnfill(LINES_MAX_LENGTH + 3, 'x');
    text[1] = '\n';
    expect(text, LINES_MAX_LENGTH + 2, NULL, "x\nxxx");
    expect(text, LINES_MAX_LENGTH + 3, NULL, "f: line 2: the line is longer");
}

static void markup_and_test_sets_may_have_longer_lines(void) {
    enum { SIZE = 2 * LINES_MAX_LENGTH };
    g_autofree char *text = g_strnfill(SIZE, '1');
    text[0] = ' ';
    for (const char *opening = "<{[1"; *opening; opening++) {
        text[1] = *opening;
        g_autofree char *read = read_back(text, SIZE, NULL);
        CU_ASSERT_EQUAL(strlen(read), SIZE + 1);
    }
    text[1] = '(';
    expect(text, SIZE, NULL, "f: line 1: the line is longer");
}

static void the_rest_is_bounded(void) {
    for (size_t limit = 2; limit <= 3; limit++) {
        g_autoptr(Input) input = input_from_memory("f", "a\nb\nc", 5);
        g_autoptr(Lines) lines = lines_new(input, NULL, NULL);
        size_t size = 0;
        g_autofree char *text = lines_rest(lines, limit, &size, NULL);
        CU_ASSERT_EQUAL(g_strcmp0(text, limit == 3 ? "a\nb\nc\n" : NULL), 0);
    }
}

TEST_SUITE(TEST(encodings_and_line_ends_vanish), TEST(a_letter_held_back_for_its_accent_is_kept),
           TEST(what_is_not_text_is_named), TEST(the_line_limit_is_exact),
           TEST(markup_and_test_sets_may_have_longer_lines), TEST(the_rest_is_bounded))
