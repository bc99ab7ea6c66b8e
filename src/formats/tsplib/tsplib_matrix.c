/* EDGE_WEIGHT_SECTION is a stream of numbers, in which the ends of lines mean nothing. The matrix
 * grows by rows as they come, and a triangle is mirrored at the end. */
#include "formats/tsplib/tsplib_file.h"

#include "base/memory.h"
#include "formats/tsplib/keyword.h"
#include "instance/matrix.h"

#include <string.h>

static const MatrixLayout LAYOUTS[] = {
    {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
};

bool tsplib_choose_layout(Tsplib *file, const char *name, GError **error) {
    const MatrixLayout *chosen = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(LAYOUTS); i++) {
        chosen = keyword_value_is((Keyword){.value = name}, LAYOUTS[i].name) ? &LAYOUTS[i] : chosen;
    }
    if (file->matrix.first_line && chosen != file->matrix.layout) {
        return TSPLIB_FAIL(file, error, "EDGE_WEIGHT_FORMAT must come before EDGE_WEIGHT_SECTION");
    }
    file->matrix.layout = chosen;
    /* Beside coordinates it says FUNCTION, or anything. */
    return chosen || !metric_is_explicit(file->instance->metric) ||
           TSPLIB_FAIL(file, error,
                       "EDGE_WEIGHT_FORMAT %.40s is not a layout of a matrix, such as FULL_MATRIX, "
                       "UPPER_ROW or LOWER_DIAG_ROW",
                       name);
}

static uint32_t row_start(const MatrixSection *matrix) {
    return matrix->layout->lower ? 0 : matrix->row + !matrix->layout->diagonal;
}

static uint32_t row_end(const MatrixSection *matrix) {
    return matrix->layout->upper ? matrix->size : matrix->row + matrix->layout->diagonal;
}

/* Makes room for the present row, and moves on while that is empty. */
static bool enter_row(MatrixSection *matrix, GError **error) {
    for (; matrix->row < matrix->size; matrix->row++) {
        if (!memory_reserve(&matrix->lengths, &matrix->capacity,
                            (size_t)(matrix->row + 1) * matrix->size, sizeof(double), error)) {
            return false;
        }
        matrix->column = row_start(matrix);
        if (matrix->column < row_end(matrix)) {
            break;
        }
    }
    return true;
}

bool tsplib_open_matrix(Tsplib *file, GError **error) {
    MatrixSection *matrix = &file->matrix;
    if (matrix->first_line) {
        return TSPLIB_FAIL(file, error, "this is a second EDGE_WEIGHT_SECTION");
    }
    if (file->dimension < 1) {
        return TSPLIB_FAIL(file, error,
                           "a DIMENSION of at least 1 must come before EDGE_WEIGHT_SECTION");
    }
    if (file->dimension > MATRIX_MAX_CITIES) {
        return TSPLIB_FAIL(file, error, "a matrix of %u cities is past the limit of %u",
                           (unsigned)file->dimension, MATRIX_MAX_CITIES);
    }
    matrix->layout = matrix->layout ? matrix->layout : &LAYOUTS[0];
    matrix->first_line = lines_number(file->reader->lines);
    matrix->size = (uint32_t)file->dimension;
    return memory_check_fits("the matrix", (uint64_t)matrix->size * matrix->size * sizeof(double),
                             error) &&
           enter_row(matrix, error);
}

static size_t numbers_needed(const MatrixSection *matrix) {
    const MatrixLayout *layout = matrix->layout;
    size_t triangle = (size_t)matrix->size * (matrix->size - 1) / 2;
    return (layout->lower ? triangle : 0) + (layout->upper ? triangle : 0) +
           (layout->diagonal ? matrix->size : 0);
}

static const char *read_length(Tsplib *file, const char *text, GError **error) {
    MatrixSection *matrix = &file->matrix;
    if (matrix->row == matrix->column) { /* 0, -1, 9999999, inf: no tour uses it */
        return skip_blanks(text + 1 + strcspn(text + 1, " \t\xc2"));
    }
    double *length = &matrix->lengths[(size_t)matrix->row * matrix->size + matrix->column];
    text = tsplib_read_number(file, text, length, error);
    const char *fault = text ? matrix_length_fault(*length) : NULL;
    return !fault || TSPLIB_FAIL(file, error, "from city %u to city %u, %s", matrix->row + 1,
                                 matrix->column + 1, fault)
               ? text
               : NULL;
}

bool tsplib_read_lengths(Tsplib *file, const char *text, GError **error) {
    MatrixSection *matrix = &file->matrix;
    while (!tsplib_at_line_end(text)) {
        if (matrix->row == matrix->size) {
            int64_t closing = 0;
            const char *end = tsplib_read_id(text, &closing);
            file->section = IN_HEADER;
            return (end && closing == -1 && tsplib_at_line_end(end)) ||
                   TSPLIB_FAIL(file, error,
                               "'%.20s' follows the %zu numbers that %s of DIMENSION %u has", text,
                               matrix->count, matrix->layout->name, matrix->size);
        }
        text = read_length(file, text, error);
        matrix->count++;
        bool ends_row = ++matrix->column == row_end(matrix);
        matrix->row += ends_row;
        if (!text || (ends_row && !enter_row(matrix, error))) {
            return false;
        }
    }
    return true;
}

/* By blocks, so that the columns stay in the processor's cache. */
static void mirror(MatrixSection *matrix) {
    enum { BLOCK = 64 };
    size_t size = matrix->size;
    for (size_t left = 0; left < size; left += BLOCK) {
        for (size_t row = left; row < size; row++) {
            for (size_t column = left; column < MIN(left + BLOCK, row); column++) {
                double *lower = &matrix->lengths[row * size + column];
                double *upper = &matrix->lengths[column * size + row];
                *lower = *upper = matrix->layout->lower ? *lower : *upper;
            }
        }
    }
}

bool tsplib_close_matrix(Tsplib *file, GError **error) {
    MatrixSection *matrix = &file->matrix;
    if (matrix->row < matrix->size) {
        return READER_FAIL(file->reader, matrix->first_line, error,
                           "EDGE_WEIGHT_SECTION has %zu numbers, but %s of DIMENSION %u has %zu",
                           matrix->count, matrix->layout->name, matrix->size,
                           numbers_needed(matrix));
    }
    if (matrix->layout->lower != matrix->layout->upper) {
        mirror(matrix);
    }
    return true;
}
