/* Parses lists of lists of numbers as Python, NumPy, PyTorch and JSON print them. */
#pragma once

#include "base/list.h"
#include "formats/reader.h"

enum { NESTED_MAX_DEPTH = 16 };

typedef struct {
    size_t first, count; /* of its values */
    size_t line;
} NestedRow;

typedef struct {
    LIST_OF(double) values; /* NaN for nan, None and null */
    LIST_OF(NestedRow) rows;
} NestedNumbers;

/* Whether the first lines of a file are such a list, and no table with a point in a cell. */
bool nested_numbers_open(const char *text, size_t size);

/* Reads the innermost lists, which must stand side by side. Clear the numbers either way. */
bool nested_numbers_parse(const Reader *reader, NestedNumbers *numbers, GError **error);

void nested_numbers_clear(NestedNumbers *numbers);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NestedNumbers, nested_numbers_clear)
