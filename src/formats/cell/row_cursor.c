#include "formats/cell/row_cursor.h"

#include "formats/cell/loose_fields.h"

RowCursor row_cursor_new(const Rows *rows) {
    return (RowCursor){rows, g_new(CsvField, rows->width + LOOSE_MAX_WORDS), 0, g_string_new(NULL)};
}

void row_cursor_clear(RowCursor *cursor) {
    g_free(cursor->fields);
    if (cursor->value) {
        g_string_free(cursor->value, TRUE);
    }
}

void row_cursor_move(RowCursor *cursor, uint32_t city) {
    const Rows *rows = cursor->rows;
    size_t room = rows->width + LOOSE_MAX_WORDS;
    csv_split(rows->text + rows->starts[city], rows->separator, cursor->fields, room,
              &cursor->count);
    if (rows->separator == CSV_BLANKS) {
        cursor->count = loose_fields_before_comment(cursor->fields, MIN(cursor->count, room));
        loose_fields_drop_comma(cursor->fields, cursor->count);
        cursor->count = loose_fields_join(rows, cursor->fields, cursor->count);
    }
}

const char *row_cursor_cell(RowCursor *cursor, int column) {
    if (column == NO_COLUMN || (size_t)column >= cursor->count) {
        return "";
    }
    csv_copy_value(cursor->fields[column], cursor->value);
    return cursor->value->str;
}
