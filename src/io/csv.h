/* Splits delimited text into records and fields, as RFC 4180 does, but also allows blanks around a
 * field, which are dropped, and quotes inside an unquoted field. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>

/* As a separator: any run of spaces and tabs. */
#define CSV_BLANKS ' '

typedef struct {
    const char *text; /* inside the quotes, if it has them; not NUL-terminated */
    size_t length;
    bool quoted; /* then "" in the text stands for " */
} CsvField;

/* Splits the record at `text`, which ends at a newline outside quotes or at a NUL. Stores the first
 * `capacity` fields and sets *count to the number of all. Returns the start of the next record, or
 * NULL if a quote is never closed. */
const char *csv_split(const char *text, char separator, CsvField *fields, size_t capacity,
                      size_t *count);

/* The field's value, to be freed with g_free. */
char *csv_value(CsvField field);

/* The same into a string that is used again and again. */
void csv_copy_value(CsvField field, GString *value);
