/* A table while it is read as a matrix: matrix_layout.c finds where its lengths stand,
 * matrix_labels.c names its cities, and matrix_table.c reads the lengths. */
#pragma once

#include "base/list.h"
#include "formats/table/table_file.h"
#include "instance/matrix.h"

enum { MATRIX_MAX_TITLES = 50, MATRIX_MAX_FIELDS = MATRIX_MAX_CITIES + 2 };

/* A record that is neither empty nor a comment. */
typedef struct {
    const char *start;
    size_t count, filled; /* as in Record */
    CsvField first;
} Line;

/* Which lengths the row of city c holds, and where. */
typedef struct {
    enum { FULL, LOWER, UPPER } part; /* only UPPER's rows start after column 0 */
    bool diagonal;                    /* a triangle has it */
    bool one_row_fewer;               /* the row that would be empty is left out */
} Shape;

typedef struct {
    Shape shape;
    const Line *header; /* with the labels of the columns, or NULL */
    const Line *rows;
    size_t row_count, cities;
    bool labelled; /* a row starts with a label */
    bool corner;   /* the header has a field above those labels */
} Layout;

typedef struct {
    Table *table;
    LIST_OF(Line) lines;
    CsvField *fields; /* of the line that was split last; MATRIX_MAX_FIELDS of them */
    Layout layout;
} MatrixFile;

/* Fills file->fields, and returns them. */
const CsvField *matrix_split(const MatrixFile *file, const Line *line);

/* Whether a cell is empty, or a sign or word for a length that is not there. */
bool matrix_cell_is_missing(CsvField cell);

static inline size_t layout_city(const Layout *layout, size_t row) {
    return row + (layout->shape.one_row_fewer && layout->shape.part == LOWER);
}

/* The column of the matrix in which a row's first length stands. */
static inline size_t layout_first_column(const Layout *layout, size_t row) {
    return layout->shape.part == UPPER ? row + !layout->shape.diagonal : 0;
}

/* The lengths that a row should hold. */
static inline size_t layout_lengths(const Layout *layout, size_t row) {
    return layout->shape.part == LOWER ? layout_city(layout, row) + layout->shape.diagonal
                                       : layout->cities - layout_first_column(layout, row);
}

/* Sets file->layout, unless the lines are no matrix. If `forced`, their shape is proof enough. */
bool matrix_find_layout(MatrixFile *file, bool forced);

/* Sets *labels, to NULL if there are none, and the instance's ids if the labels are such. Fills
 * `cities` with the city of each column. The caller frees the labels, also on failure. */
bool matrix_read_labels(const MatrixFile *file, Rows **labels, uint32_t *cities, GError **error);
