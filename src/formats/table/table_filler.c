/* The records among a table's rows that are surely not cities. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"

#include <math.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* Where files were joined. */
static bool repeats_header(const Table *table) {
    const char *start = table->record.start;
    const Record *header = &table->header;
    start += *start == *BYTE_ORDER_MARK && g_str_has_prefix(start, BYTE_ORDER_MARK)
                 ? strlen(BYTE_ORDER_MARK)
                 : 0;
    return header->start && *start == *header->start &&
           strncmp(start, header->start, (size_t)(header->next - header->start)) == 0;
}

static bool is_unit(CsvField cell) {
    static const char *const units[] = {
        "mm",           "cm", "m", "km",  "in",      "inch",
        "mil",          "px", "°", "deg", "degrees", "degrees_north",
        "degrees_east", NULL};
    if (cell.length > 2 && (*cell.text == '(' || *cell.text == '[')) {
        cell = (CsvField){cell.text + 1, cell.length - 2, false};
    }
    return cell_is_one_of(cell, units);
}

/* The name alone is not enough: Total is also a filling station. */
static bool is_total(const Table *table) {
    static const char *const names[] = {"total", "totals", "grand total", "sum",
                                        "summe", "gesamt", NULL};
    const CsvField *cells = table->record.fields;
    if (table->instance->count < 2 || !cell_is_one_of(cells[0], names)) {
        return false;
    }
    CsvField cell = cells[table->rows->columns.x];
    double value = 0;
    return cell.length == 0 || ((cell_number(cell, table->rows->decimal_mark, &value) ||
                                 cell_any_number(cell, &value)) &&
                                fabs(value - table->x_sum) <= 1e-4 * fabs(table->x_sum));
}

bool table_is_filler(Table *table) {
    static const char *const ends[] = {"eof", NULL}; /* of a list cut out of a TSPLIB file */
    const Record *row = &table->record;
    const Columns *columns = &table->rows->columns;
    if ((row->marked && MIN(columns->x, columns->y) == 0) || repeats_header(table) ||
        (row->filled == 1 && cell_is_one_of(row->fields[0], ends))) {
        return true;
    }
    if (row->count <= (size_t)MAX(columns->x, columns->y)) {
        return false;
    }
    if (table->instance->count == 0) {
        return is_unit(row->fields[columns->x]) && is_unit(row->fields[columns->y]);
    }
    if (!table->total_seen && is_total(table)) {
        reader_warn(table->reader, table_line(table, row->start), "skipped as a row of totals");
        table->total_seen = true;
        return true;
    }
    return false;
}
