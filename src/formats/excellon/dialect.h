/* Tells Excellon from the languages that look like it, and all of them from other text. */
#pragma once

#include <stddef.h>

typedef enum { DIALECT_NONE, DIALECT_EXCELLON, DIALECT_G_CODE, DIALECT_GERBER } Dialect;

/* Judges lines that each end in '\n'. *line is the one, from 1, that shows G-code or Gerber. */
Dialect dialect_of(const char *text, size_t size, size_t *line);
