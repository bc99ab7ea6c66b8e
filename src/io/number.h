/* Numbers to and from text, quickly and whatever the locale. */
#pragma once

#include <stdint.h>

enum { NUMBER_TEXT_SIZE = 32 };

/* Reads a decimal number with an optional sign, fraction and exponent, correctly rounded. `point`
 * is the decimal mark. Returns where it ends, or NULL if there is none: "nan" is not a number. */
const char *number_parse(const char *text, char point, double *value);

/* The same for a whole number of up to 18 digits. */
const char *number_parse_integer(const char *text, int64_t *value);

/* Writes short text that reads back as the same finite value, and a NUL. Returns the NUL's place.
 * The text is valid JSON. */
char *number_format(char text[NUMBER_TEXT_SIZE], double value);

char *number_format_integer(char text[NUMBER_TEXT_SIZE], int64_t value);
