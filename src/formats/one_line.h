/* The format of machine-learning data sets: an instance on each line, as "x y x y ...", perhaps
 * followed by "output" and a tour that counts from 1 and returns to its first city. */
#pragma once

#include "formats/reader.h"

#include <stdio.h>

/* Reads the points of a line, which ends at a newline or a NUL, into an instance that has a plane
 * metric and no cities. Sets *coordinates_length to that of the text up to the last coordinate's
 * end. What follows "output" is not read. Errors name line `number` of the file `name`. On failure
 * the caller clears the instance. */
bool one_line_parse(const char *line, const char *name, size_t number, Instance *instance,
                    size_t *coordinates_length, GError **error);

/* Writes the line's coordinates as they were, and then the tour. An open one does not return. */
void one_line_write(FILE *stream, const char *line, size_t coordinates_length, const uint32_t *tour,
                    uint32_t count, bool open);

/* Whether a whole file is one line of three or more points without "output". Its first lines alone
 * cannot tell that from a matrix. */
bool one_line_is_whole_text(const char *text);

/* Whether the text holds only blanks up to a newline or a NUL. */
bool one_line_is_blank(const char *text);

/* Whether these first whole lines of a file show that it is in this format. */
bool one_line_begins_set(const char *text, size_t size);

/* Reads a line in the metric that the reader has or EUCLIDEAN, and keeps its coordinates' text and
 * its tour. A faulty tour brings only a warning. The reader needs no lines. */
bool one_line_read_text(const Reader *reader, const char *name, size_t number, const char *line,
                        Instance *instance, GError **error);

/* Whether the instance came from such a line. */
bool one_line_is_source_of(const Instance *instance);

/* The tour that came with the instance, or NULL. */
const uint32_t *one_line_stored_tour(const Instance *instance);
