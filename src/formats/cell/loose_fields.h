/* Mends a record that was split at every blank. */
#pragma once

#include "instance/rows.h"
#include "io/csv.h"

/* A name may have this many words. */
enum { LOOSE_MAX_WORDS = 32 };

/* The count of the fields before a comment that ends the row. */
size_t loose_fields_before_comment(const CsvField *fields, size_t count);

/* In "7 12.5, 40" the row's only comma stands between two coordinates, and is part of neither. */
void loose_fields_drop_comma(CsvField *fields, size_t count);

/* Joins the fields that a row has too many into its loose column, unless one of them may be a
 * coordinate. Returns the new count. */
size_t loose_fields_join(const Rows *rows, CsvField *fields, size_t count);
