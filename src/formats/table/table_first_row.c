/* A first row of whole numbers may be no city: "7 2" can give the count and the dimension, and
 * pandas calls its columns 0, 1, 2. The rows below decide. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"

/* Among smaller whole numbers, a first city at 0,1 is no great coincidence. */
enum { SMALL_GRID = 20 };

typedef struct {
    size_t width;
    bool decimals; /* a column has them in every row, which the first row lacks */
    bool mixed;    /* a column has them in only some rows, which pandas never writes */
    bool text, counts;
    bool neighbour; /* the next row starts with 0 or 1, as that of a grid would */
    double largest;
} Below;

static Below look_below(Table *table, const Record *first) {
    Below below = {0};
    if (!table_record(first->next, first->separator, &table->ahead)) {
        return below;
    }
    below.width = table->ahead.filled;
    int64_t number = 0;
    below.neighbour = cell_whole(table->ahead.fields[0], &number) && number <= 1;
    Content *contents = table->contents;
    size_t sampled = table_sample(table, first->next, below.width, contents);
    for (const Content *column = contents; column < contents + below.width; column++) {
        below.decimals = below.decimals || (sampled > 1 && column->fractions == sampled);
        below.mixed = below.mixed || (column->fractions > 0 && column->wholes > 0);
        below.text = below.text || (column->texts == sampled && sampled > 1);
        below.largest = MAX(below.largest, column->largest);
    }
    below.counts = contents[0].counts;
    return below;
}

static bool counts_from_zero(const Record *record, size_t first) {
    for (size_t i = first; i < record->filled; i++) {
        int64_t number = 0;
        if (!cell_whole(record->fields[i], &number) || (size_t)number != i - first) {
            return false;
        }
    }
    return record->filled >= first + 2;
}

static bool take_pandas_header(Table *table, const Record *first) {
    bool has_index = !table_cell_numbers(first, first->fields[0]);
    if (!counts_from_zero(first, has_index)) {
        return false;
    }
    Below below = look_below(table, first);
    bool blanks = first->separator == CSV_BLANKS;
    bool unnamed_index = has_index && first->fields[0].length == 0;
    bool printed = !has_index && below.counts && below.width == first->filled + 1;
    bool sure = unnamed_index || printed || (!has_index && below.text);
    bool likely =
        !below.mixed && (below.decimals || (!blanks && !has_index && !below.counts &&
                                            !below.neighbour && below.largest > SMALL_GRID));
    size_t line = table_line(table, first->start);
    if (below.width == 0 || !(sure || likely)) {
        if (below.width > 0 && !blanks && !has_index && !below.mixed) {
            reader_warn(table->reader, line,
                        "read as a city; remove it if it is the header that pandas writes");
        }
        return false;
    }
    if (!sure) {
        reader_warn(table->reader, line,
                    "taken as the header that pandas writes; if it is a city, write its 0 as 0.0");
    }
    table_split(first->start, first->separator, &table->header);
    table->header_is_numbers = true;
    return true;
}

static int64_t count_rows(Table *table, const char *text) {
    Record *row = &table->ahead;
    int64_t count = 0;
    for (; table_record(text, table->rows->separator, row); text = row->next) {
        count += row->filled > 1;
    }
    return count;
}

static bool take_count_line(Table *table, const Record *first) {
    int64_t count = 0;
    int64_t other = 0;
    if (first->filled != 2 || !cell_whole(first->fields[0], &count) ||
        !cell_whole(first->fields[1], &other)) {
        return false;
    }
    Below below = look_below(table, first);
    if (count == 2 && other > 3) { /* the dimension may come first */
        count = other;
        other = 2;
    }
    bool dimension = other == 2 || (other == 3 && below.width > 2);
    bool stands_out = below.decimals || below.width > 2;
    if (count < 3 || !(dimension || stands_out)) {
        return false;
    }
    int64_t rows = count_rows(table, first->next);
    size_t line = table_line(table, first->start);
    if (rows == count) {
        reader_warn(table->reader, line,
                    "taken as the count of the cities; if it is a city, give it a decimal point");
    } else if (dimension && below.decimals) {
        reader_warn(
            table->reader, line,
            "read as a city; as a count and a dimension it does not fit the %" G_GINT64_FORMAT
            " rows that follow",
            rows);
    }
    return rows == count;
}

void table_skip_false_row(Table *table) {
    Record *first = &table->record;
    if (table_record(table->data, table->rows->separator, first) &&
        (take_pandas_header(table, first) || take_count_line(table, first))) {
        table->data = first->next;
    }
}
