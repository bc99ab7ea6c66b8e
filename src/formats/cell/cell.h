/* Coordinates as spreadsheets and people write them. */
#pragma once

#include "io/csv.h"

#include <stdint.h>

enum { CELL_MAX_LENGTH = 160, CELL_DEGREE_SIGN = '*' };

/* The cell, which is UTF-8, in ASCII without blanks around it, or NULL if it is too long. A leading
 * apostrophe is a spreadsheet's mark for text, and is dropped. */
char *cell_simplify(CsvField cell, char text[CELL_MAX_LENGTH]);

/* Reads a whole cell with this decimal mark, '.' or ',', or 0 if there may be none. Digits may be
 * grouped in threes by the other mark, a space or an apostrophe, and a unit of length may follow.
 */
bool cell_number(CsvField cell, char mark, double *value);

/* The unit that ends the cell, such as "mm" or "mil", or NULL. Equal units are equal pointers. */
const char *cell_unit(CsvField cell);

/* The only decimal mark with which the cell is a number, or 0. */
char cell_sole_mark(CsvField cell);

/* Reads a cell of digits alone. */
bool cell_whole(CsvField cell, int64_t *value);

bool cell_holds_any(CsvField cell, const char *bytes);

/* Whether two cells are spelled the same. */
bool cell_equal(CsvField a, CsvField b);

/* Reads a number with either decimal mark. */
bool cell_any_number(CsvField cell, double *value);

/* In any case. The words are in lower case, and end in NULL. */
bool cell_is_one_of(CsvField cell, const char *const *words);

/* 'N', 'S', 'E' or 'W' if the cell holds only that letter or its word. Otherwise 0. */
char cell_hemisphere(CsvField cell);

/* Of a cell that holds only NE, NW, SE or SW, the first letter for axis 0 and the second for axis
 * 1. Otherwise 0. */
char cell_quadrant(CsvField cell, int axis);

/* Reads degrees such as 59.91°N, S 33.9 or 59°54'36"N, with either decimal mark. `hemispheres` is
 * "NS" or "EW". */
bool cell_angle(CsvField cell, const char *hemispheres, double *value);

/* The same for text from cell_simplify, which it damages. */
bool cell_simple_angle(char *simple, const char *hemispheres, double *value);

/* Whether the cell is a number or an angle in any spelling, or stands for a missing one. */
bool cell_is_numeric(CsvField cell);
