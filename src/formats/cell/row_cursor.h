/* Reads the cells of a city's row. */
#pragma once

#include "instance/rows.h"
#include "io/csv.h"

typedef struct {
    const Rows *rows;
    CsvField *fields;
    size_t count;
    GString *value;
} RowCursor;

RowCursor row_cursor_new(const Rows *rows);

void row_cursor_clear(RowCursor *cursor);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RowCursor, row_cursor_clear)

void row_cursor_move(RowCursor *cursor, uint32_t city);

/* Empty for NO_COLUMN or past the end of a short row. Lasts until the next call. */
const char *row_cursor_cell(RowCursor *cursor, int column);
