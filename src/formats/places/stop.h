/* A city of any instance as a map shows it: its position, its name and its other cells. */
#pragma once

#include "formats/cell/row_cursor.h"
#include "io/number.h"

#include <stdio.h>

/* Whether the cities are latitudes and longitudes. */
bool stops_are_degrees(const Instance *instance);

/* Fails with ERROR_USAGE, naming the format, unless they are. */
bool stops_check_degrees(const char *format, const Instance *instance, GError **error);

/* The same, and no latitude may be past a pole, as TSPLIB's GEO allows. */
bool stops_check_on_globe(const char *format, const Instance *instance, GError **error);

/* The longitude, from -180 to 180, and the latitude; or the point itself, in a plane. */
Point stop_position(const Instance *instance, uint32_t city);

/* What stop_position makes of a longitude and a latitude. */
Point stop_wrap(Point at);

/* Without an exponent, which GPX forbids, and so that it reads back the same. */
void stop_write_degrees(FILE *stream, double degrees);

typedef struct {
    const Instance *instance;
    uint32_t city;
    RowCursor row;
    char id[NUMBER_TEXT_SIZE];
} Stop;

Stop stop_new(const Instance *instance);

void stop_clear(Stop *stop);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stop, stop_clear)

void stop_move(Stop *stop, uint32_t city);

/* The label or, failing that, the id. Lasts until the next call on the stop. */
const char *stop_name(Stop *stop);

/* The number of columns; 0 without a table. */
int stop_width(const Stop *stop);

/* The same as row_cursor_cell, but empty for the coordinates and the label. */
const char *stop_attribute(Stop *stop, int column);

/* The first column, other than those, with one of the two names in any case, or NO_COLUMN. */
int stop_find_column(const Stop *stop, const char *name, const char *alias);
