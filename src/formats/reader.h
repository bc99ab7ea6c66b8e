/* What the readers of each format are given. */
#pragma once

#include "base/control.h"
#include "instance/instance.h"
#include "io/lines.h"

typedef struct {
    Lines *lines;
    Control *control;
    bool metric_given; /* then the instance holds it already */
    const char *columns;
    char decimal_mark;    /* or 0 */
    char known_separator; /* of a table that is known to start with its header, or 0 */
} Reader;

/* In all the tours of one file. */
#define TOURS_MAX_VISITS 100000000U

/* The tours of one file. */
typedef struct {
    uint32_t *cities; /* `count` tours, one after another, each with every city once */
    size_t count;
    bool open; /* the file is marked as an open route */
} Tours;

/* How sure a format is, from the first lines, that a file is its own. */
typedef enum { SNIFF_NO, SNIFF_POSSIBLE, SNIFF_LIKELY, SNIFF_CERTAIN } Sniff;

/* Warns in the form of LINE_FAIL. */
void reader_warn(const Reader *reader, size_t line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* All that is left of the file as UTF-8, to be freed with g_free. Sets *needs_mark as in Rows. */
char *reader_text(const Reader *reader, bool *needs_mark, GError **error);

#define READER_FAIL(reader, line, error, ...)                                                      \
    LINE_FAIL(lines_name((reader)->lines), (line), (error), __VA_ARGS__)
