/* Samples what the columns of a table hold. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"
#include "formats/cell/cell_pair.h"

#include <math.h>
#include <string.h>

static void count_angle(CsvField cell, Content *content) {
    double value = 0;
    bool north_south = cell_angle(cell, "NS", &value);
    bool east_west = cell_angle(cell, "EW", &value);
    content->angles[east_west] += north_south != east_west;
}

static bool is_shape(CsvField cell) {
    size_t word = strcspn(cell.text, " (\n");
    static const char *const kinds[] = {"linestring",      "polygon",      "multipoint",
                                        "multilinestring", "multipolygon", NULL};
    return word < cell.length && memchr(cell.text, '(', cell.length) &&
           cell_is_one_of((CsvField){cell.text, word, false}, kinds);
}

/* `mark` is the one that --decimal names, or 0. */
static void count_cell(CsvField cell, char mark, Content *content) {
    double value = 0;
    bool plain = cell_any_number(cell, &value);
    CellPair found;
    bool pair = cell_pair(cell, &found);
    bool number = pair && mark ? cell_number(cell, mark, &value) : cell_is_numeric(cell);
    char letter = cell_hemisphere(cell);
    content->numbers += number;
    content->pairs += pair;
    content->vague_pairs += pair && found.form == PAIR_BARE &&
                            found.values[0] == floor(found.values[0]) &&
                            found.values[1] == floor(found.values[1]);
    content->shapes += !pair && is_shape(cell);
    content->texts += !number && cell.length > 0;
    content->letters[letter == 'E' || letter == 'W'] += letter != 0;
    content->quadrants += cell_quadrant(cell, 0) != 0;
    if (plain) {
        bool fraction = cell_holds_any(cell, ".,eE");
        content->fractions += fraction;
        content->wholes += !fraction;
        content->largest = MAX(content->largest, fabs(value));
    } else {
        count_angle(cell, content);
    }
}

size_t table_sample(Table *table, const char *text, size_t width, Content *contents) {
    Record *row = &table->ahead;
    size_t sampled = 0;
    bool counts = true;
    double base = 0;
    memset(contents, 0, width * sizeof *contents);
    for (; sampled < TABLE_SAMPLE && table_row(table, text, row); text = row->next) {
        if (row->filled < 2 && table_numeric_fields(row) < 2 && width > 1) {
            continue;
        }
        for (size_t i = 0; i < MIN(width, row->filled); i++) {
            count_cell(row->fields[i], table->reader->decimal_mark, &contents[i]);
        }
        double value = 0;
        counts = counts && cell_number(row->fields[0], '.', &value);
        base = sampled ? base : value;
        counts = counts && (base == 0 || base == 1) && value == base + (double)sampled;
        sampled++;
    }
    for (Content *column = contents; column < contents + width; column++) {
        column->paired =
            column->pairs > column->numbers &&
            2 * column->pairs >= (column->vague_pairs ? sampled : column->texts + column->numbers);
        column->numeric = !column->paired && column->numbers > 0 && 2 * column->numbers >= sampled;
    }
    contents[0].counts = counts;
    return sampled;
}
