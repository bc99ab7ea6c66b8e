#include "instance/matrix.h"

#include <math.h>

const char *matrix_length_fault(double length) {
    if (length >= 0 && length <= MATRIX_MAX_LENGTH) {
        return NULL;
    }
    if (!isfinite(length)) {
        return "a length is not a finite number; give a large one to an edge that must not be used";
    }
    return length < 0 ? "a length is negative; adding the same amount to every length does not "
                        "change the best tour"
                      : "a length is past the limit of " G_STRINGIFY(MATRIX_MAX_LENGTH);
}

/* By blocks, so that the columns stay in the processor's cache. */
static bool is_symmetric(const double *matrix, size_t count) {
    enum { BLOCK = 64 };
    for (size_t left = 0; left < count; left += BLOCK) {
        for (size_t row = left; row < count; row++) {
            for (size_t column = left; column < MIN(left + BLOCK, row); column++) {
                if (matrix[row * count + column] != matrix[column * count + row]) {
                    return false;
                }
            }
        }
    }
    return true;
}

void matrix_adopt(Instance *instance, double *matrix, uint32_t count) {
    for (size_t city = 0; city < count; city++) {
        matrix[city * count + city] = 0;
    }
    size_t cells = (size_t)count * count;
    size_t whole = 0;
    while (whole < cells && matrix[whole] == floor(matrix[whole])) {
        whole++;
    }
    instance->matrix = matrix;
    instance->count = count;
    instance->metric = whole == cells ? METRIC_EXPLICIT : METRIC_EXPLICIT_REAL;
    instance->asymmetric = !is_symmetric(matrix, count);
}

static void write_lengths(const Instance *instance, uint32_t city, double scale, double longest,
                          double *row) {
    size_t count = instance->count;
    if (!instance_is_doubled(instance)) {
        const double *lengths = instance->matrix + city * count;
        for (size_t to = 0; to < count; to++) {
            row[to] = MIN(scale * lengths[to], longest);
        }
        row[city] = INFINITY;
        return;
    }
    size_t departs = city % 2;
    size_t stride = departs ? 1 : count / 2;
    const double *lengths = instance->matrix + city / 2 * (departs ? count / 2 : 1);
    for (size_t other = 0; other < count / 2; other++) {
        row[2 * other + departs] = INFINITY;
        row[2 * other + 1 - departs] = MIN(scale * lengths[other * stride], longest);
    }
}

void matrix_row(const Instance *instance, uint32_t city, Adjacency fixed, double scale,
                double longest, double *row) {
    write_lengths(instance, city, scale, longest, row);
    for (int side = 0; side < 2; side++) {
        if (fixed.to[side] < instance->count) {
            row[fixed.to[side]] = -INFINITY;
        }
    }
}

bool matrix_validate(const Instance *instance, GError **error) {
    if (instance->count > MATRIX_MAX_CITIES) {
        return FAIL(error, ERROR_INPUT, "a matrix of %u cities is past the limit of %u",
                    instance->count, MATRIX_MAX_CITIES);
    }
    for (uint32_t from = 0; from < instance->count; from++) {
        for (uint32_t to = 0; to < instance->count; to++) {
            const char *fault = matrix_length_fault(instance_distance(instance, from, to));
            if (fault) {
                return FAIL(error, ERROR_INPUT, "the matrix at index %u, %u: %s", from, to, fault);
            }
        }
    }
    return true;
}
