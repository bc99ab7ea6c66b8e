#include "base/random.h"
#include "io/gzip_stream.h"
#include "io/lines.h"
#include "support/suite.h"

#include <stdlib.h>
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

static void gzip_members_are_joined_and_checked(void) {
    g_autofree char *plain = long_text("\n");
    char *packed = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&packed, &size);
    for (size_t half = strlen(plain) / 2, i = 0; i < 2; i++) {
        FILE *packer = gzip_stream_open(memory);
        fwrite(plain + i * half, 1, i ? strlen(plain) - half : half, packer);
        fclose(packer);
    }
    fclose(memory);
    expect(packed, size, NULL, plain);
    expect(packed, size - 1, NULL, "f: the gzip data is cut short");
    packed[size - 6] ^= 1;
    expect(packed, size, NULL, "f: the gzip data is damaged");
    free(packed);
}

static void what_is_not_text_is_named(void) {
    expect("ab\ncd\0", 6, NULL, "f: line 2: a zero byte");
    expect("PK\3\4\0", 5, NULL, "f: this is a ZIP");
    expect("%PDF-a", 6, NULL, "%PDF-a\n");
    expect("\x28\xb5\x2f\xfd", 4, NULL, "f: this is packed with zstd");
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

static void the_rest_is_bounded(void) {
    for (size_t limit = 2; limit <= 3; limit++) {
        g_autoptr(Input) input = input_from_memory("f", "a\nb\nc", 5);
        g_autoptr(Lines) lines = lines_new(input, NULL, NULL);
        size_t size = 0;
        g_autofree char *text = lines_rest(lines, limit, &size, NULL);
        CU_ASSERT_EQUAL(g_strcmp0(text, limit == 3 ? "a\nb\nc\n" : NULL), 0);
    }
}

TEST_SUITE(TEST(encodings_and_line_ends_vanish), TEST(gzip_members_are_joined_and_checked),
           TEST(what_is_not_text_is_named), TEST(the_line_limit_is_exact),
           TEST(the_rest_is_bounded))
