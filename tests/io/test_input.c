#include "base/random.h"
#include "io/lines.h"
#include "io/packed/gzip_stream.h"
#include "io/packed/zstd_stream.h"
#include "support/suite.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER = 1 << 16 };

typedef FILE *(*Packer)(FILE *packed);

static const Packer PACKERS[] = {gzip_stream_open, zstd_stream_open};

static GString *append_frame(GString *file, Packer packer, const char *text) {
    char *packed = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&packed, &size);
    FILE *stream = packer(memory);
    fputs(text, stream);
    fclose(stream);
    fclose(memory);
    g_string_append_len(file, packed, (gssize)size);
    free(packed);
    return file;
}

static void pad_to(GString *file, size_t size) {
    while (file->len < size) {
        g_string_append_c(file, 0);
    }
}

static char *random_lines(void) {
    GString *text = g_string_new(NULL);
    Random random = {5};
    while (text->len < 5 * BUFFER) {
        g_string_append_printf(text, "%u\n", random_below(&random, 1000000));
    }
    return g_string_free(text, FALSE);
}

/* The content, or the error's message. Closes the input. */
static char *read_all(Input *input) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    char piece[1000];
    size_t size = sizeof piece;
    while (size == sizeof piece && input_read(input, piece, sizeof piece, &size, &error)) {
        g_string_append_len(text, piece, (gssize)size);
    }
    input_close(input);
    return g_strdup(error ? error->message : text->str);
}

/* From memory, and from a file, which is read a buffer at a time. */
static void expect(const GString *file, size_t size, const char *ending) {
    g_autofree char *path = NULL;
    int descriptor = g_file_open_tmp(NULL, &path, NULL);
    CU_ASSERT_TRUE(write(descriptor, file->str, size) == (ssize_t)size && close(descriptor) == 0);
    g_autofree char *from_file = read_all(input_open(path, NULL));
    g_autofree char *from_memory = read_all(input_from_memory(path, file->str, size));
    CU_ASSERT_STRING_EQUAL(from_file, from_memory);
    CU_ASSERT_TRUE(g_str_has_prefix(from_file, path) ? g_str_has_suffix(from_file, ending)
                                                     : g_str_equal(from_file, ending));
    g_remove(path);
}

static void frames_are_joined(void) {
    g_autofree char *text = random_lines();
    g_autofree char *twice = g_strconcat(text, text, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(PACKERS); i++) {
        g_autoptr(GString) file = append_frame(g_string_new(NULL), PACKERS[i], text);
        append_frame(append_frame(file, PACKERS[i], ""), PACKERS[i], text);
        expect(file, file->len, twice);
    }
}

static void a_frame_after_padding_is_read_wherever_it_starts(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(PACKERS); i++) {
        for (size_t start = 2 * BUFFER - 5; start < 2 * BUFFER + 2; start++) {
            g_autoptr(GString) file = append_frame(g_string_new(NULL), PACKERS[i], "first ");
            pad_to(file, start);
            append_frame(file, PACKERS[i], "second");
            pad_to(file, file->len + 3);
            expect(file, file->len, "first second");
        }
    }
}

static void whatever_else_follows_is_refused(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(PACKERS); i++) {
        for (size_t padding = 0; padding < 2; padding++) {
            g_autoptr(GString) file = append_frame(g_string_new(NULL), PACKERS[i], "1 2\n");
            pad_to(file, file->len + padding);
            g_string_append(file, "3 4\n");
            expect(file, file->len, "data is followed by something else");
        }
    }
}

static void every_truncation_and_a_wrong_checksum_are_noticed(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(PACKERS); i++) {
        g_autoptr(GString) file = append_frame(g_string_new(NULL), PACKERS[i], "1 2\n3 4\n");
        for (size_t size = 4; size < file->len; size++) {
            expect(file, size, "data is cut short");
        }
        file->str[file->len - 1] ^= 1;
        expect(file, file->len, "data is damaged");
    }
}

static void skippable_frames_are_skipped(void) {
    static const char skippable[] = "\x5e\x2a\x4d\x18\3\0\0\0xyz";
    g_autoptr(GString) file = g_string_new_len(skippable, sizeof skippable - 1);
    append_frame(file, zstd_stream_open, "text");
    g_string_append_len(file, skippable, sizeof skippable - 1);
    expect(file, file->len, "text");
    expect(file, file->len - 1, "the zstd data is cut short");
}

static void a_reader_that_stops_early_still_meets_the_checksum(void) {
    g_autofree char *text = random_lines();
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(PACKERS); i++) {
        bool damaged = i % 2;
        g_autoptr(GString) file = append_frame(g_string_new(NULL), PACKERS[i / 2], text);
        file->str[file->len - 1] = (char)(file->str[file->len - 1] ^ damaged);
        g_autoptr(Input) input = input_from_memory("f", file->str, file->len);
        g_autoptr(Lines) lines = lines_new(input, NULL, NULL);
        char *line = NULL;
        CU_ASSERT_TRUE_FATAL(lines && lines_next(lines, &line, NULL));
        CU_ASSERT_EQUAL(lines_finish(lines, NULL), !damaged);
    }
}

static void a_stem_has_no_folder_packing_or_extension(void) {
    static const char *const paths[] = {"a/b.c.csv.gz", "b.c.tsp.zst", "b.c.txt"};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_autofree char *stem = input_path_stem(paths[i]);
        CU_ASSERT_STRING_EQUAL(stem, "b.c");
    }
}

TEST_SUITE(TEST(frames_are_joined), TEST(a_frame_after_padding_is_read_wherever_it_starts),
           TEST(whatever_else_follows_is_refused),
           TEST(every_truncation_and_a_wrong_checksum_are_noticed),
           TEST(skippable_frames_are_skipped),
           TEST(a_reader_that_stops_early_still_meets_the_checksum),
           TEST(a_stem_has_no_folder_packing_or_extension))
