#include "formats/matrix/matrix_table.h"

#include "formats/cell/cell.h"
#include "formats/matrix/matrix_file.h"
#include "formats/matrix/triangle.h"

#include <math.h>
#include <string.h>

static bool is_comment(const char *text, char separator) {
    text += strspn(text, " ");
    size_t mark = table_comment_mark_length(text);
    const char separators[] = {separator, '\n', 0};
    return mark && (text[mark] == ' ' || text[strcspn(text, separators)] != separator);
}

/* Leaves no lines if there are far more of them than fields, as in any long list of points. */
static bool gather_lines(MatrixFile *file, const char *text, GError **error) {
    static const char *const ends[] = {"eof", NULL};
    char separator = file->table->rows->separator;
    size_t widest = 0;
    while (*text) {
        if (is_comment(text, separator)) {
            text = table_next_line(text);
            continue;
        }
        Line line = {.start = text};
        text = csv_split(text, separator, file->fields, MATRIX_MAX_FIELDS, &line.count);
        if (!text || file->lines.count > widest + 2 * MATRIX_MAX_TITLES) {
            file->lines.count = 0;
            return true;
        }
        line.first = file->fields[0];
        line.filled = line.count = MIN(line.count, MATRIX_MAX_FIELDS);
        while (line.filled > 0 && file->fields[line.filled - 1].length == 0) {
            line.filled--;
        }
        widest = MAX(widest, line.filled);
        bool kept = line.filled > 1 || (line.filled && !cell_is_one_of(line.first, ends));
        if (kept && !LIST_APPEND(&file->lines, line, error)) {
            return false;
        }
    }
    return true;
}

static char mark_further_on(const MatrixFile *file, size_t row) {
    const Layout *layout = &file->layout;
    char mark = 0;
    for (; !mark && row < layout->row_count; row++) {
        const CsvField *cells = matrix_split(file, &layout->rows[row]);
        for (size_t i = layout->labelled; !mark && i < layout->rows[row].filled; i++) {
            mark = cell_sole_mark(cells[i]);
        }
    }
    return mark;
}

/* As for coordinates: 1,200 may be thousands, and so may 1.200 between semicolons. */
static bool settle_mark(const MatrixFile *file, size_t row, CsvField cell, GError **error) {
    Rows *rows = file->table->rows;
    rows->decimal_mark = mark_further_on(file, row);
    matrix_split(file, &file->layout.rows[row]);
    if (!rows->decimal_mark && !memchr(cell.text, ',', cell.length) && rows->separator != ';') {
        rows->decimal_mark = '.';
    }
    return rows->decimal_mark || table_ask_for_mark(file->table, cell, error);
}

static bool read_odd_length(const MatrixFile *file, size_t row, size_t field, double *length,
                            GError **error) {
    static const char *const endless[] = {"inf", "infinity", "∞", NULL};
    CsvField cell = file->fields[field];
    Rows *rows = file->table->rows;
    if (matrix_cell_is_missing(cell) || cell_is_one_of(cell, endless)) {
        *length = matrix_cell_is_missing(cell) ? NAN : INFINITY;
        return true;
    }
    bool number = cell_any_number(cell, length);
    if (number && !rows->decimal_mark && !settle_mark(file, row, cell, error)) {
        return false;
    }
    return (number && cell_number(cell, rows->decimal_mark, length)) ||
           TABLE_FAIL(file->table, cell.text, error, "'%.*s' in column %zu is not a number%s",
                      SHOWN(cell), field + 1, number ? " with the decimal mark of the others" : "");
}

static bool read_length(const MatrixFile *file, size_t row, size_t field, double *length,
                        GError **error) {
    CsvField cell = file->fields[field];
    Table *table = file->table;
    if (cell_number(cell, table->rows->decimal_mark, length)) {
        if (!table_check_unit(table, cell, error)) {
            return false;
        }
    } else if (!read_odd_length(file, row, field, length, error)) {
        return false;
    }
    const char *fault = isnan(*length) ? NULL : matrix_length_fault(*length);
    return !fault || TABLE_FAIL(table, cell.text, error, "column %zu: %s", field + 1, fault);
}

static bool read_row(const MatrixFile *file, size_t row, const uint32_t *cities, double *matrix,
                     GError **error) {
    const Layout *layout = &file->layout;
    const Line *line = &layout->rows[row];
    size_t wanted = layout_lengths(layout, row) + layout->labelled;
    /* A short row may have lost any of its fields, unless it only stops before the diagonal. */
    bool ends_on_diagonal = layout->shape.part == FULL && row + 1 == layout->cities;
    if (line->filled > wanted || line->count + ends_on_diagonal < wanted) {
        return TABLE_FAIL(file->table, line->start, error,
                          "%zu fields where this row of a matrix of %zu cities needs %zu",
                          line->filled, layout->cities, wanted);
    }
    matrix_split(file, line);
    size_t from = layout_city(layout, row);
    const uint32_t *to = cities + layout_first_column(layout, row);
    for (size_t field = layout->labelled; field < line->filled; field++, to++) {
        if (*to != from &&
            !read_length(file, row, field, &matrix[from * layout->cities + *to], error)) {
            return false;
        }
    }
    return true;
}

static bool report_gap(const MatrixFile *file, const uint32_t *cities, size_t gap, GError **error) {
    const Layout *layout = &file->layout;
    size_t column = 0;
    while (cities[column] != gap % layout->cities) {
        column++;
    }
    size_t row = MIN(gap / layout->cities - layout_city(layout, 0), layout->row_count - 1);
    size_t first = MIN(layout_first_column(layout, row), column);
    return TABLE_FAIL(file->table, layout->rows[row].start, error,
                      "the length in column %zu is missing; give a large one to an edge that must "
                      "not be used",
                      column - first + layout->labelled + 1);
}

static bool read_lengths(const MatrixFile *file, const uint32_t *cities, GError **error) {
    size_t count = file->layout.cities;
    g_autofree double *matrix = MEMORY_NEW(double, count *count, error);
    if (!matrix) {
        return false;
    }
    for (size_t cell = 0; cell < count * count; cell++) {
        matrix[cell] = NAN;
    }
    for (size_t row = 0; row < file->layout.row_count; row++) {
        if (!read_row(file, row, cities, matrix, error)) {
            return false;
        }
    }
    size_t gap = triangle_complete(file->table->reader, matrix, count);
    if (gap != TRIANGLE_COMPLETE) {
        return report_gap(file, cities, gap, error);
    }
    matrix_adopt(file->table->instance, g_steal_pointer(&matrix), (uint32_t)count);
    return true;
}

static bool row_counts_up(const MatrixFile *file, const Line *line, size_t first) {
    const CsvField *cells = matrix_split(file, line);
    int64_t number = 0;
    size_t i = first;
    while (i < line->filled && cell_whole(cells[i], &number) && (size_t)number == i) {
        i++;
    }
    return i == file->layout.cities;
}

/* Numbers in no order, the same on both sides, are also a symmetric matrix's first row. */
static bool labels_may_be_lengths(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    if (!layout->corner || layout->shape.one_row_fewer) {
        return false;
    }
    const CsvField *header = matrix_split(file, layout->header) + 1;
    bool rising = true;
    double before = -1;
    for (size_t row = 0; row < layout->row_count; row++) {
        double label = 0;
        if (!cell_equal(header[row], layout->rows[row].first) ||
            !cell_any_number(header[row], &label)) {
            return false;
        }
        rising = rising && label > before;
        before = label;
    }
    return !rising;
}

static void say_what_was_assumed(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    const Table *table = file->table;
    const Line *above = layout->header ? layout->header : layout->rows;
    for (const Line *line = file->lines.items; line < above; line++) {
        if (line->filled > 2 || !cell_whole(line->first, &(int64_t){0})) {
            reader_warn(table->reader, table_line(table, line->start), "skipped as a title");
            break;
        }
    }
    if (labels_may_be_lengths(file)) {
        reader_warn(table->reader, table_line(table, above->start),
                    "taken as labels; if these are lengths, put 0 in the first field");
    }
    if (layout->header || layout->labelled || layout->shape.part != FULL || layout->cities < 4 ||
        !row_counts_up(file, layout->rows, 1)) {
        return;
    }
    reader_warn(table->reader, table_line(table, layout->rows->start),
                "read as lengths; if it numbers the columns, leave its first field empty");
}

static bool read_matrix(const MatrixFile *file, GError **error) {
    if (file->layout.cities > MATRIX_MAX_CITIES) {
        return READER_FAIL(file->table->reader, 0, error,
                           "a matrix of %zu cities is past the limit of %u", file->layout.cities,
                           MATRIX_MAX_CITIES);
    }
    say_what_was_assumed(file);
    Instance *instance = file->table->instance;
    Rows *labels = NULL;
    g_autofree uint32_t *cities = MEMORY_NEW(uint32_t, file->layout.cities, error);
    bool ok = cities && matrix_read_labels(file, &labels, cities, error) &&
              read_lengths(file, cities, error);
    rows_free(instance->rows);
    instance->rows = labels;
    return ok;
}

static bool refuse_shape(const MatrixFile *file, GError **error) {
    const Reader *reader = file->table->reader;
    if (file->lines.count == 0) {
        return READER_FAIL(reader, 0, error,
                           "the metric EXPLICIT needs a matrix, with as many rows as columns and "
                           "at most %u of each",
                           MATRIX_MAX_CITIES);
    }
    const Line *last = &file->lines.items[file->lines.count - 1];
    return TABLE_FAIL(file->table, last->start, error,
                      "the metric EXPLICIT needs a square matrix or one triangle of it, but row "
                      "%zu is the last and has %zu fields",
                      file->lines.count, last->filled);
}

bool matrix_table_read(Table *table, const char *text, bool *is_matrix, GError **error) {
    bool forced = metric_is_explicit(table->instance->metric);
    if (forced && table->wanted) {
        return FAIL(error, ERROR_USAGE, "--columns chooses coordinates, and a matrix has none");
    }
    if (!forced && (table->wanted || table->reader->metric_given)) {
        return true;
    }
    g_autofree CsvField *fields = MEMORY_NEW(CsvField, strnlen(text, MATRIX_MAX_FIELDS) + 1, error);
    MatrixFile file = {.table = table, .fields = fields};
    bool ok = fields && gather_lines(&file, text, error);
    *is_matrix = ok && matrix_find_layout(&file, forced);
    ok = ok && (*is_matrix ? read_matrix(&file, error) : !forced || refuse_shape(&file, error));
    g_free(file.lines.items);
    return ok;
}
