/* Text as a stream of lines, in a bounded amount of memory. UTF-16 and UTF-32 become UTF-8, a
 * byte-order mark is dropped, and CRLF and CR become LF. Other bytes pass unchanged unless an
 * encoding is named. Binary data and lines past the limit are errors. */
#pragma once

#include "io/input.h"

/* The second is for a file that opens with <, { or [, or with 64 KiB of numbers on one line. */
enum { LINES_MAX_LENGTH = 1 << 20, LINES_MAX_MARKUP_LENGTH = 1 << 28 };

typedef struct Lines Lines;

/* Borrows the input. `encoding` is a name that iconv knows, or NULL; a byte-order mark wins. */
Lines *lines_new(Input *input, const char *encoding, GError **error);

void lines_free(Lines *lines);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lines, lines_free)

/* Sets *line to the next line without its newline, or to NULL at the end. The caller may change
 * it, and it lasts until the next call. */
bool lines_next(Lines *lines, char **line, GError **error);

/* The next whole lines, many at a time, without consuming them. Each ends in '\n', the last one of
 * the file too. *size is 0 at the end. The text lasts until the next call. */
bool lines_peek(Lines *lines, const char **text, size_t *size, GError **error);

/* The same with at least one line more than the last peek gave, unless the file has no more. */
bool lines_peek_further(Lines *lines, const char **text, size_t *size, GError **error);

/* As lines_peek, and consumes them: the fastest way through a file. */
bool lines_block(Lines *lines, const char **text, size_t *size, GError **error);

/* All that is left as one string, each line ending in '\n', to be freed with g_free. More than
 * `max_lines` lines are an error. */
char *lines_rest(Lines *lines, size_t max_lines, size_t *size, GError **error);

/* For a reader that stops before the end, as at TSPLIB's EOF: reads on through packed input, whose
 * checksum comes last. What is left need not be text. No line may be read afterwards. */
bool lines_finish(Lines *lines, GError **error);

/* The number, from 1, of the last line consumed. */
size_t lines_number(const Lines *lines);

const char *lines_name(const Lines *lines);

/* Whether the input had a byte-order mark or is being converted. */
bool lines_are_decoded(const Lines *lines);

/* How the first line ended in the file: "\n", "\r\n" or "\r". Known once the second is read. */
const char *lines_newline(const Lines *lines);

/* The newlines in any text. */
size_t lines_count(const char *text, size_t size);

/* Sets an ERROR_INPUT "NAME: line N: message" for the last line consumed, and is false. */
#define LINES_FAIL(lines, error, ...)                                                              \
    LINE_FAIL(lines_name(lines), lines_number(lines), (error), __VA_ARGS__)

/* The same for any line, or for the whole file if `number` is 0. */
#define LINE_FAIL(name, number, error, ...)                                                        \
    (lines_set_error((name), (number), (error), __VA_ARGS__), false)

/* Whatever the message quotes from the file is made safe to print. */
void lines_set_error(const char *name, size_t number, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
