#include "formats/cell/loose_fields.h"

#include "formats/cell/cell.h"

#include <string.h>

size_t loose_fields_before_comment(const CsvField *fields, size_t count) {
    for (size_t i = 2; i < count; i++) {
        if (!fields[i].quoted && *fields[i].text == '#') {
            return i;
        }
    }
    return count;
}

void loose_fields_drop_comma(CsvField *fields, size_t count) {
    CsvField *found = NULL;
    for (CsvField *field = fields; field + 1 < fields + count; field++) {
        if (!field->quoted && field->length > 1 && field->text[field->length - 1] == ',' &&
            g_ascii_isdigit(field->text[field->length - 2])) {
            if (found) {
                return;
            }
            found = field;
        }
    }
    if (found && found > fields) {
        found->length--;
    }
}

/* "Pier 39" is a name only where the coordinates that follow are told from it by their decimals. */
static bool ends_name(const CsvField *last, const CsvField *end) {
    return !cell_is_numeric(*last) || last + 1 == end ||
           (cell_whole(*last, &(int64_t){0}) && memchr(last[1].text, '.', last[1].length) &&
            !cell_whole(end[-1], &(int64_t){0}));
}

size_t loose_fields_join(const Rows *rows, CsvField *fields, size_t count) {
    if (!rows->loose_column || count <= rows->width || count - rows->width >= LOOSE_MAX_WORDS) {
        return count;
    }
    CsvField *first = &fields[rows->loose_column - 1];
    CsvField *last = first + (count - rows->width);
    bool begins_name = !cell_is_numeric(*first) || (first == fields && !cell_is_numeric(*last));
    if (first->quoted || last->quoted || !begins_name || !ends_name(last, fields + count)) {
        return count;
    }
    first->length = (size_t)(last->text - first->text) + last->length;
    memmove(first + 1, last + 1, (size_t)(fields + count - last - 1) * sizeof *fields);
    return rows->width;
}
