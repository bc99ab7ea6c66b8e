/* Splits the text of a table into records, past blank lines and comments. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"
#include "formats/cell/cell_pair.h"
#include "formats/cell/loose_fields.h"

#include <string.h>

size_t table_line(const Table *table, const char *at) {
    return 1 + lines_count(table->rows->text, (size_t)(at - table->rows->text));
}

const char *table_next_line(const char *text) {
    text = strchrnul(text, '\n');
    return text + (*text == '\n');
}

size_t table_comment_mark_length(const char *text) {
    if (*text == '#' || *text == '%') {
        return 1;
    }
    return (*text == '/' || *text == '`') && text[1] == *text ? 2 : 0;
}

bool table_split(const char *text, char separator, Record *record) {
    record->start = text;
    record->separator = separator;
    record->next = csv_split(text, separator, record->fields, ROWS_MAX_COLUMNS, &record->count);
    record->count = MIN(record->count, ROWS_MAX_COLUMNS);
    if (separator == CSV_BLANKS && record->next) {
        record->count = loose_fields_before_comment(record->fields, record->count);
        loose_fields_drop_comma(record->fields, record->count);
    }
    record->filled = record->count;
    while (record->filled > 0 && record->fields[record->filled - 1].length == 0) {
        record->filled--;
    }
    return record->next;
}

bool table_record(const char *text, char separator, Record *record) {
    while (*text) {
        const char *first = text;
        while (*first == ' ') {
            first++;
        }
        size_t mark = table_comment_mark_length(first);
        record->marked = mark > 0;
        bool closed = table_split(text, separator, record);
        /* A label may start with a comment's mark, so a whole row is never taken for a comment. */
        if (mark && (!closed || (separator == CSV_BLANKS && g_ascii_isspace(first[mark])) ||
                     table_numeric_fields(record) < 2)) {
            text = table_next_line(text);
        } else if (!closed || record->filled > 0) {
            return closed;
        } else {
            text = record->next;
        }
    }
    record->start = record->next = text;
    return false;
}

bool table_row(const Table *table, const char *text, Record *row) {
    if (!table_record(text, table->rows->separator, row)) {
        return false;
    }
    if (row->count > table->rows->width) {
        row->count = loose_fields_join(table->rows, row->fields, row->count);
        row->filled = MIN(row->filled, row->count);
    }
    return true;
}

/* Under the wrong separator, two fields of a row look like a pair in one. */
static bool holds_pair(const Record *record, CsvField cell) {
    CellPair pair;
    if (!cell_pair(cell, &pair)) {
        return false;
    }
    if (cell.quoted || pair.form == PAIR_GEOMETRY || pair.form == PAIR_BRACKETS) {
        return true;
    }
    bool has_separator = cell_holds_any(cell, ",;|\t");
    if (record->count == 1) {
        return pair.form == PAIR_ANGLES && !has_separator;
    }
    if (pair.count > 2 && record->separator == CSV_BLANKS) {
        return false;
    }
    bool two_points = memchr(cell.text, '.', cell.length) != memrchr(cell.text, '.', cell.length);
    return pair.form == PAIR_ANGLES || has_separator ||
           (two_points && (record->separator != '\t' || memchr(cell.text, '/', cell.length)));
}

size_t table_cell_numbers(const Record *record, CsvField cell) {
    return cell_is_numeric(cell) ? 1 : holds_pair(record, cell) ? 2 : 0;
}

size_t table_numeric_fields(const Record *record) {
    size_t count = 0;
    for (size_t i = 0; i < record->filled; i++) {
        count += table_cell_numbers(record, record->fields[i]);
    }
    return count;
}

bool table_ask_for_mark(const Table *table, CsvField cell, GError **error) {
    return TABLE_FAIL(
        table, cell.text, error,
        "'%.*s' may have decimals or thousands; give --decimal point or --decimal comma",
        SHOWN(cell));
}

bool table_check_unit(Table *table, CsvField cell, GError **error) {
    const char *unit = g_ascii_isdigit(cell.text[cell.length - 1]) ? NULL : cell_unit(cell);
    table->unit = table->unit ? table->unit : unit;
    return !unit || unit == table->unit ||
           TABLE_FAIL(table, cell.text, error, "'%.*s' is not in %s, as earlier values are",
                      SHOWN(cell), table->unit);
}
