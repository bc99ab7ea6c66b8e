/* Reads the rows of a table. */
#include "formats/table/table.h"
#include "formats/table/table_file.h"

#include "base/memory.h"
#include "formats/cell/cell.h"
#include "formats/like_degrees.h"
#include "formats/matrix/matrix_table.h"
#include "formats/one_line.h"
#include "instance/id_index.h"

#include <inttypes.h>
#include <string.h>

/* A row of another width may have its values in the wrong columns. Only under a header, with real
 * separators, may it stop short. */
static bool check_width(const Table *table, GError **error) {
    const Rows *rows = table->rows;
    const Record *row = &table->record;
    bool may_be_short = table->header.start && rows->separator != CSV_BLANKS;
    size_t needed = may_be_short ? (size_t)MAX(rows->columns.x, rows->columns.y) + 1 : rows->width;
    if (row->count >= needed && row->filled <= rows->width) {
        return true;
    }
    return TABLE_FAIL(table, row->start, error, "%zu field%s where the %s has %zu%s", row->count,
                      row->count == 1 ? "" : "s", table->header.start ? "header" : "first row",
                      rows->width,
                      row->count < needed ? "" : "; a value that holds the separator needs quotes");
}

/* One id that is not a whole number makes them all labels. */
static void read_id(const Table *table) {
    Instance *instance = table->instance;
    size_t column = (size_t)table->rows->columns.id;
    if (!instance->ids) {
        return;
    }
    CsvField id =
        column < table->record.count ? table->record.fields[column] : (CsvField){.text = ""};
    if (!cell_whole(id, &instance->ids[instance->count])) {
        g_clear_pointer(&instance->ids, g_free);
    }
}

static bool read_row(Table *table, GError **error) {
    Instance *instance = table->instance;
    const Record *row = &table->record;
    if (instance->count == INSTANCE_MAX_CITIES) {
        return TABLE_FAIL(table, row->start, error, "more cities than the limit of %u",
                          INSTANCE_MAX_CITIES);
    }
    if (!check_width(table, error) || !table_read_point(table, error)) {
        return false;
    }
    read_id(table);
    if (table->rows->starts) {
        table->rows->starts[instance->count] = (size_t)(row->start - table->rows->text);
    }
    table->x_sum += instance->points[instance->count].x;
    instance->count++;
    return true;
}

static bool read_rows(Table *table, GError **error) {
    Record *row = &table->record;
    bool warned = false;
    for (const char *text = table->data; table_row(table, text, row); text = row->next) {
        if (table_is_filler(table)) {
            continue;
        }
        if (!read_row(table, error)) {
            return false;
        }
        if (row->marked && !warned) {
            reader_warn(table->reader, table_line(table, row->start),
                        "starts like a comment but has coordinates, so it is read as a city");
            warned = true;
        }
    }
    if (!row->next) {
        return TABLE_FAIL(table, row->start, error, "a quote is never closed");
    }
    return table->stated_count < 0 || table->stated_count == table->instance->count ||
           READER_FAIL(table->reader, 0, error,
                       "the count above the list is %" PRId64 ", but %u cities follow",
                       table->stated_count, table->instance->count);
}

static bool check_ids(const Table *table, GError **error) {
    Instance *instance = table->instance;
    g_auto(IdIndex) index = {0};
    if (!id_index_build(&index, instance, error)) {
        return false;
    }
    if (instance->ids && table->rows->starts && index.repeated != NO_CITY) {
        const Rows *rows = table->rows;
        reader_warn(table->reader, table_line(table, rows->text + rows->starts[index.repeated]),
                    "id %" PRId64 " is used twice, so the cities are numbered by row",
                    instance->ids[index.repeated]);
        g_clear_pointer(&instance->ids, g_free);
    }
    return true;
}

/* A bare list holds nothing but its points, so its text is not kept. */
static bool read_cities(Table *table, GError **error) {
    Instance *instance = table->instance;
    Rows *rows = table->rows;
    size_t room = MIN(lines_number(table->reader->lines), INSTANCE_MAX_CITIES);
    bool bare =
        !table->header.start && rows->width == 2 && rows->columns.x == 0 && rows->columns.y == 1;
    bool has_ids = rows->columns.id != NO_COLUMN;
    instance->points = MEMORY_NEW(Point, room, error);
    instance->ids = has_ids ? MEMORY_NEW(int64_t, room, error) : NULL;
    rows->starts = bare ? NULL : MEMORY_NEW(size_t, room, error);
    bool solid = metric_is_3d(instance->metric);
    instance->heights = solid ? MEMORY_NEW(double, room, error) : NULL;
    if (!instance->points || (solid && !instance->heights) || (has_ids && !instance->ids) ||
        (!bare && !rows->starts) || !read_rows(table, error) || !check_ids(table, error)) {
        return false;
    }
    if (table->may_be_degrees && !table->unit) {
        like_degrees_warn(table->reader, instance);
    }
    if (bare) {
        g_clear_pointer(&instance->rows, rows_free);
    }
    return true;
}

/* One name stands for a column that holds all the coordinates. */
static bool split_wanted(const char *columns, size_t axes, char ***wanted, GError **error) {
    CsvField fields[4];
    size_t count = 0;
    if (!csv_split(columns, ',', fields, 4, &count) || (count != 1 && count < axes) ||
        count > axes + 1) {
        return FAIL(error, ERROR_USAGE,
                    "--columns '%s' is not accepted: give %s, each a name or a number from 1",
                    columns, axes == 2 ? "X,Y or X,Y,LABEL" : "X,Y,Z or X,Y,Z,LABEL");
    }
    GPtrArray *parts = g_ptr_array_new();
    for (size_t i = 0; i < MAX(count, axes); i++) {
        g_ptr_array_add(parts, csv_value(fields[count == 1 ? 0 : i]));
    }
    g_ptr_array_add(parts, NULL);
    *wanted = (char **)g_ptr_array_free(parts, FALSE);
    return true;
}

static bool check_not_markup(const Table *table, GError **error) {
    const char *first = table->rows->text + strspn(table->rows->text, " \t\n");
    bool json = first[strspn(first, "[ \t\n")] == '{';
    return table->reader->known_separator || !(json || g_str_has_prefix(first, "<?xml")) ||
           READER_FAIL(table->reader, 0, error,
                       "this is %s; TSPLIB, CSV, TSV or a list of coordinates is needed",
                       json ? "JSON" : "XML");
}

static bool read_flat_line(const Table *table, GError **error) {
    Instance *instance = table->instance;
    reader_warn(table->reader, 1, "the numbers of the only line are read as x y x y ...");
    bool ok = one_line_read_text(table->reader, lines_name(table->reader->lines), 1,
                                 table->rows->text, instance, error);
    g_clear_pointer(&instance->rows, rows_free);
    return ok;
}

static bool read_text(Table *table, GError **error) {
    if (!table->wanted && !metric_is_explicit(table->instance->metric) &&
        one_line_is_whole_text(table->rows->text)) {
        return read_flat_line(table, error);
    }
    const char *text = table_find_separator(table);
    bool is_matrix = false;
    if (!matrix_table_read(table, text, &is_matrix, error)) {
        return false;
    }
    return is_matrix || (table_find_shape(table, text, error) && table_find_columns(table, error) &&
                         read_cities(table, error));
}

bool table_read(const Reader *reader, Instance *instance, GError **error) {
    g_auto(GStrv) wanted = NULL;
    size_t axes = metric_is_3d(instance->metric) ? 3 : 2;
    if (reader->columns && !split_wanted(reader->columns, axes, &wanted, error)) {
        return false;
    }
    Rows *rows = instance->rows = g_new0(Rows, 1);
    rows->decimal_mark = reader->decimal_mark;
    rows->text = reader_text(reader, &rows->needs_mark, error);
    if (!rows->text) {
        return false;
    }
    size_t most_fields = strnlen(rows->text, ROWS_MAX_COLUMNS) + 1;
    g_autofree CsvField *fields = MEMORY_NEW(CsvField, 3 * most_fields, error);
    g_autofree Content *contents = MEMORY_NEW(Content, most_fields + 1, error);
    if (!fields || !contents) {
        return false;
    }
    Table table = {.reader = reader,
                   .instance = instance,
                   .rows = rows,
                   .wanted = wanted,
                   .record.fields = fields,
                   .header.fields = fields + most_fields,
                   .ahead.fields = fields + 2 * most_fields,
                   .contents = contents,
                   .stated_count = -1};
    return check_not_markup(&table, error) && read_text(&table, error);
}
