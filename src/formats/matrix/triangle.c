#include "formats/matrix/triangle.h"

#include <math.h>

static size_t mirror_of(size_t cell, size_t count) {
    return cell % count * count + cell / count;
}

/* Returns a missing cell whose mirror is missing too, or TRIANGLE_COMPLETE. */
static size_t fill_from_mirrors(double *matrix, size_t count) {
    for (size_t cell = 0; cell < count * count; cell++) {
        if (isnan(matrix[cell])) {
            matrix[cell] = matrix[mirror_of(cell, count)];
        }
    }
    for (size_t cell = 0; cell < count * count; cell++) {
        if (isnan(matrix[cell])) {
            return cell;
        }
    }
    return TRIANGLE_COMPLETE;
}

static void mirror_zero_triangle(const Reader *reader, double *matrix, size_t count) {
    bool below = false;
    bool above = false;
    for (size_t row = 0; row < count && !(below && above); row++) {
        for (size_t column = 0; column < row; column++) {
            below = below || matrix[row * count + column] != 0;
            above = above || matrix[column * count + row] != 0;
        }
    }
    if (below == above || count < 3) {
        return;
    }
    reader_warn(reader, 0, "every length %s the diagonal is 0, so those %s it serve both ways",
                below ? "above" : "below", below ? "below" : "above");
    for (size_t cell = 0; cell < count * count; cell++) {
        matrix[cell] = MAX(matrix[cell], matrix[mirror_of(cell, count)]);
    }
}

size_t triangle_complete(const Reader *reader, double *matrix, size_t count) {
    for (size_t city = 0; city < count; city++) {
        matrix[city * count + city] = 0;
    }
    size_t missing = 0;
    size_t first = TRIANGLE_COMPLETE;
    for (size_t cell = 0; cell < count * count; cell++) {
        if (isnan(matrix[cell]) && missing++ == 0) {
            first = cell;
        }
    }
    if (missing == 0) {
        mirror_zero_triangle(reader, matrix, count);
    }
    if (missing < count * (count - 1) / 2) {
        return first;
    }
    size_t gap = fill_from_mirrors(matrix, count);
    bool upper_is_empty = first == 1;
    return gap != TRIANGLE_COMPLETE && upper_is_empty ? mirror_of(gap, count) : gap;
}
