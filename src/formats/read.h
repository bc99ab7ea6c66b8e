/* Reads instances and tours, in whichever format their content shows. */
#pragma once

#include "base/control.h"
#include "formats/reader.h"
#include "instance/instance.h"
#include "io/input.h"

/* The options' text as the user gave it; NULL lets the file decide. */
typedef struct {
    const char *metric;   /* --metric: a name for metric_parse */
    const char *columns;  /* --columns: "X,Y" or "X,Y,LABEL", each a name or a number from 1 */
    const char *encoding; /* --encoding: a name that iconv knows */
    const char *decimal;  /* --decimal: "point" or "comma" */
} ReadOptions;

/* `path` may be "-", and `options` NULL. What had to be assumed goes to control_warn; rounding
 * that hides the distances does not. A bad option fails with ERROR_USAGE. On failure the instance
 * holds nothing; otherwise it has a name, and instance_clear frees it. */
bool instance_read(const char *path, const ReadOptions *options, Control *control,
                   Instance *instance, GError **error);

bool instance_read_input(Input *input, const ReadOptions *options, Control *control,
                         Instance *instance, GError **error);

/* The same from lines of which none has been consumed. They have their encoding already. */
bool instance_read_lines(Lines *lines, const ReadOptions *options, Control *control,
                         Instance *instance, GError **error);

/* The same for line `number` of the test set `name`. */
bool instance_read_line(const char *line, const char *name, size_t number,
                        const ReadOptions *options, Control *control, Instance *instance,
                        GError **error);

/* Fails with ERROR_USAGE if the metric, the encoding or the decimal mark is unknown. */
bool read_options_check(const ReadOptions *options, GError **error);

/* The city that has this id or, failing that, this label. Fails with ERROR_USAGE. */
bool instance_find_city(const Instance *instance, const char *text, uint32_t *city, GError **error);

/* Reads all the tours of a file. On success tours->cities is to be freed with g_free. */
bool tours_read(const char *path, const Instance *instance, Tours *tours, GError **error);

bool tours_read_input(Input *input, const Instance *instance, Tours *tours, GError **error);

/* Leaves the first of the shortest tours alone, and returns its place from 0. */
size_t tours_keep_shortest(Tours *tours, const Instance *instance);

/* Returns the file's shortest tour, to be freed with g_free, or fails. *open, if given, says
 * whether the file marks itself as an open route, as the TSPLIB form of tour_write does. */
uint32_t *tour_read(const char *path, const Instance *instance, bool *open, GError **error);

uint32_t *tour_read_input(Input *input, const Instance *instance, bool *open, GError **error);
