/* The cities of a matrix are in the order of its rows. Its columns are matched to them by label. */
#include "formats/matrix/matrix_file.h"

#include "formats/cell/cell.h"
#include "formats/cell/label_index.h"
#include "instance/id_index.h"
#include "io/number.h"

#include <string.h>

/* `header` has the columns' labels, or is NULL. */
static CsvField label_of(const Layout *layout, const CsvField *header, size_t city) {
    size_t row = city - layout_city(layout, 0);
    return !header || (layout->labelled && row < layout->row_count) ? layout->rows[row].first
                                                                    : header[city];
}

static char *write_quoted(char *out, CsvField label) {
    *out++ = '"';
    for (size_t i = 0; i < label.length; i++) {
        if (label.text[i] == '"' && !label.quoted) {
            *out++ = '"';
        }
        *out++ = label.text[i];
    }
    *out++ = '"';
    return out;
}

/* A table of the labels alone, or with the cities' numbers before them. */
static bool build_rows(const MatrixFile *file, const CsvField *header, bool numbered, Rows **labels,
                       GError **error) {
    const Layout *layout = &file->layout;
    size_t size = 1;
    for (size_t city = 0; city < layout->cities; city++) {
        size += 2 * label_of(layout, header, city).length + NUMBER_TEXT_SIZE;
    }
    rows_free(*labels);
    Rows *rows = *labels = g_new0(Rows, 1);
    *rows = (Rows){.text = MEMORY_NEW(char, size, error),
                   .names = g_strsplit(numbered ? "id,label" : "label", ",", 0),
                   .width = 1 + (size_t)numbered,
                   .columns = {NO_COLUMN, NO_COLUMN, numbered ? 0 : NO_COLUMN, numbered},
                   .separator = ',',
                   .needs_mark = file->table->rows->needs_mark};
    rows->starts = MEMORY_NEW(size_t, layout->cities, error);
    if (!rows->text || !rows->starts) {
        return false;
    }
    char *out = rows->text;
    for (size_t city = 0; city < layout->cities; city++) {
        rows->starts[city] = (size_t)(out - rows->text);
        if (numbered) {
            out = number_format_integer(out, (int64_t)city + 1);
            *out++ = ',';
        }
        out = write_quoted(out, label_of(layout, header, city));
        *out++ = '\n';
    }
    return true;
}

/* Labels that differ between the sides, as R's "V1" and "1" do, leave the order to the places. */
static bool match_columns(const MatrixFile *file, const CsvField *header, LabelIndex *index,
                          uint32_t *cities, GError **error) {
    const Layout *layout = &file->layout;
    size_t count = layout->cities;
    g_autofree bool *taken = MEMORY_NEW(bool, count, error);
    if (!taken) {
        return false;
    }
    size_t stranger = count;
    bool moved = false;
    for (size_t column = 0; column < count; column++) {
        g_autofree char *label = csv_value(header[column]);
        g_autofree char *own = csv_value(label_of(layout, header, column));
        uint32_t city = strcmp(label, own) == 0 ? (uint32_t)column : label_index_find(index, label);
        if (city == NO_CITY || taken[city]) {
            stranger = MIN(stranger, column);
            continue;
        }
        moved = moved || city != column;
        taken[city] = true;
        cities[column] = city;
    }
    Table *table = file->table;
    if (stranger == count) {
        return !moved || index->repeated == NO_CITY ||
               TABLE_FAIL(
                   table, layout->header->start, error,
                   "the columns are in another order than the rows, and a label is repeated");
    }
    if (moved) {
        return TABLE_FAIL(table, layout->header->start, error,
                          "column %zu has the label '%.*s', which no row is left for",
                          stranger + layout->corner + 1, SHOWN(header[stranger]));
    }
    reader_warn(table->reader, table_line(table, layout->header->start),
                "no row has the label '%.*s', so the columns are taken in the order of the rows",
                SHOWN(header[stranger]));
    return true;
}

/* Labels that are all different whole numbers are ids too. */
static bool take_ids(const MatrixFile *file, const CsvField *header, GError **error) {
    Instance numbered = {.count = (uint32_t)file->layout.cities};
    g_autofree int64_t *ids = numbered.ids = MEMORY_NEW(int64_t, numbered.count, error);
    for (uint32_t city = 0; ids && city < numbered.count; city++) {
        if (!cell_whole(label_of(&file->layout, header, city), &ids[city])) {
            return true;
        }
    }
    g_auto(IdIndex) index = {0};
    if (!ids || !id_index_build(&index, &numbered, error)) {
        return false;
    }
    if (index.repeated == NO_CITY) {
        file->table->instance->ids = g_steal_pointer(&ids);
    }
    return true;
}

/* An apostrophe could be taken for the one that guards a formula. */
static bool tells_cities_apart(const Layout *layout, const CsvField *header) {
    for (size_t city = 0; city < layout->cities; city++) {
        CsvField label = label_of(layout, header, city);
        if (label.length == 0 || (*label.text == '\'' && !g_ascii_isalpha(label.text[1]))) {
            return false;
        }
    }
    return true;
}

bool matrix_read_labels(const MatrixFile *file, Rows **labels, uint32_t *cities, GError **error) {
    const Layout *layout = &file->layout;
    for (uint32_t column = 0; column < layout->cities; column++) {
        cities[column] = column;
    }
    if (!layout->header && !layout->labelled) {
        return true;
    }
    const CsvField *header =
        layout->header ? matrix_split(file, layout->header) + layout->corner : NULL;
    bool both_sides = header && layout->labelled && layout->header->filled >= layout->cities;
    g_auto(LabelIndex) index = {0};
    if (!build_rows(file, header, false, labels, error) ||
        !label_index_build(&index, *labels, (uint32_t)layout->cities, 0, error) ||
        (both_sides && !match_columns(file, header, &index, cities, error))) {
        return false;
    }
    return index.repeated == NO_CITY && tells_cities_apart(layout, header)
               ? take_ids(file, header, error)
               : build_rows(file, header, true, labels, error);
}
