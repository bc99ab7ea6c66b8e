/* A matrix of lengths as CSV, TSV or between blanks. */
#pragma once

#include "formats/table/table_file.h"

/* Reads the table at `text`, whose separator is known, if it is a matrix or the metric says that it
 * must be. Otherwise leaves *is_matrix false and succeeds. The instance's rows then hold only the
 * labels, or are NULL. */
bool matrix_table_read(Table *table, const char *text, bool *is_matrix, GError **error);
