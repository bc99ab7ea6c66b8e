/* A list of lists from Python, NumPy or JSON: points or, if it is square, a matrix. */
#include "formats/format.h"
#include "formats/like_degrees.h"
#include "formats/matrix/triangle.h"
#include "formats/nested_numbers.h"
#include "instance/matrix.h"
#include "io/number.h"

#include <math.h>

/* Coordinate k of city c is values[c * city_step + places[k] * axis_step]. */
typedef struct {
    size_t cities, width;
    size_t city_step, axis_step;
    size_t places[3];
} Arrangement;

static bool check_widths(const Reader *reader, const NestedNumbers *numbers, GError **error) {
    const NestedRow *rows = numbers->rows.items;
    if (numbers->rows.count == 0 || numbers->values.count == 0) {
        return READER_FAIL(reader, 0, error, "there are no cities");
    }
    for (size_t i = 1; i < numbers->rows.count; i++) {
        if (rows[i].count != rows[0].count) {
            return READER_FAIL(reader, rows[i].line, error,
                               "list %zu has %zu numbers where the first has %zu", i + 1,
                               rows[i].count, rows[0].count);
        }
    }
    return true;
}

static bool read_matrix(const Reader *reader, NestedNumbers *numbers, Instance *instance,
                        GError **error) {
    size_t count = numbers->rows.count;
    double *matrix = numbers->values.items;
    if (numbers->rows.items[0].count != count) {
        return READER_FAIL(reader, 0, error,
                           "the metric EXPLICIT needs a square matrix, not %zu lists of %zu", count,
                           numbers->rows.items[0].count);
    }
    size_t gap = triangle_complete(reader, matrix, count);
    for (size_t cell = gap == TRIANGLE_COMPLETE ? 0 : gap; cell < count * count; cell++) {
        const char *fault = matrix_length_fault(matrix[cell]);
        if (fault) {
            return READER_FAIL(reader, numbers->rows.items[cell / count].line, error,
                               "row %zu, column %zu: %s", cell / count + 1, cell % count + 1,
                               fault);
        }
    }
    matrix_adopt(instance, g_steal_pointer(&numbers->values.items), (uint32_t)count);
    return true;
}

/* Two lists of two are points, unless they look just like a matrix. */
static bool is_matrix(const Reader *reader, const NestedNumbers *numbers) {
    size_t count = numbers->rows.count;
    const double *values = numbers->values.items;
    if (reader->metric_given || reader->columns || numbers->rows.items[0].count != count) {
        return false;
    }
    if (count <= 2) {
        return count == 2 && values[0] == 0 && values[3] == 0 && values[1] == values[2];
    }
    if (count == 3 && (values[0] < values[4] || values[0] > values[4] || values[4] < values[8] ||
                       values[4] > values[8])) {
        reader_warn(reader, 0, "read as a matrix; if it is three points, give --metric EUC_3D");
    }
    return true;
}

static bool choose_wanted(const char *columns, size_t axes, Arrangement *arrangement,
                          GError **error) {
    const char *text = columns;
    for (size_t axis = 0; axis < axes; axis++) {
        int64_t number = 0;
        text = number_parse_integer(text, &number);
        size_t *places = arrangement->places;
        places[axis] = (size_t)number - 1;
        if (!text || *text++ != (axis + 1 < axes ? ',' : 0) || places[axis] >= arrangement->width ||
            (axis > 0 && (places[axis] == places[0] || places[axis] == places[axis - 1]))) {
            return FAIL(error, ERROR_USAGE,
                        "--columns '%s' is not accepted: give %zu different numbers from 1 to %zu",
                        columns, axes, arrangement->width);
        }
    }
    return true;
}

static bool starts_with_ids(const NestedNumbers *numbers) {
    const double *values = numbers->values.items;
    size_t row = 0;
    while (row < numbers->rows.count &&
           values[numbers->rows.items[row].first] == values[0] + (double)row) {
        row++;
    }
    return row == numbers->rows.count && row > 1 && (values[0] == 0 || values[0] == 1);
}

static bool arrange(const Reader *reader, const NestedNumbers *numbers, size_t axes,
                    Arrangement *arrangement, GError **error) {
    size_t rows = numbers->rows.count;
    size_t width = numbers->rows.items[0].count;
    *arrangement = (Arrangement){rows, width, width, 1, {0, 1, 2}};
    if (reader->columns) {
        return choose_wanted(reader->columns, axes, arrangement, error);
    }
    if (width == axes) {
        return true;
    }
    if (rows == axes && width > axes + 1 && width <= INSTANCE_MAX_CITIES) {
        reader_warn(reader, 0, "read as a row of x and a row of y");
        *arrangement = (Arrangement){width, rows, 1, width, {0, 1, 2}};
        return true;
    }
    if (width == axes + 1 && starts_with_ids(numbers)) {
        *arrangement = (Arrangement){rows, width, width, 1, {1, 2, 3}};
        return true;
    }
    return READER_FAIL(reader, numbers->rows.items[0].line, error,
                       "%zu lists of %zu numbers are neither points with %zu coordinates nor a "
                       "square matrix%s",
                       rows, width, axes,
                       width == 3 ? "; --metric EUC_3D reads points in space" : "");
}

static bool read_points(const Reader *reader, const NestedNumbers *numbers, Instance *instance,
                        GError **error) {
    bool solid = metric_is_3d(instance->metric);
    Arrangement at;
    if (!arrange(reader, numbers, solid ? 3 : 2, &at, error)) {
        return false;
    }
    bool has_ids = !reader->columns && at.places[0] == 1;
    instance->points = MEMORY_NEW(Point, at.cities, error);
    instance->heights = solid ? MEMORY_NEW(double, at.cities, error) : NULL;
    instance->ids = has_ids ? MEMORY_NEW(int64_t, at.cities, error) : NULL;
    if (!instance->points || (solid && !instance->heights) || (has_ids && !instance->ids)) {
        return false;
    }
    for (size_t city = 0; city < at.cities; city++) {
        const double *values = numbers->values.items + city * at.city_step;
        Point point = {values[at.places[0] * at.axis_step], values[at.places[1] * at.axis_step]};
        instance->points[city] = point;
        if (solid) {
            instance->heights[city] = values[at.places[2] * at.axis_step];
        }
        if (has_ids) {
            instance->ids[city] = (int64_t)values[0];
        }
        const char *fault = instance_point_fault(instance->metric, point);
        if (fault) {
            return READER_FAIL(reader, numbers->rows.items[at.axis_step == 1 ? city : 0].line,
                               error, "city %zu: %s", city + 1, fault);
        }
    }
    instance->count = (uint32_t)at.cities;
    return true;
}

static bool read_list(const Reader *reader, Instance *instance, GError **error) {
    g_auto(NestedNumbers) numbers = {0};
    if (!nested_numbers_parse(reader, &numbers, error) || !check_widths(reader, &numbers, error)) {
        return false;
    }
    if (metric_is_explicit(instance->metric) || is_matrix(reader, &numbers)) {
        return read_matrix(reader, &numbers, instance, error);
    }
    if (!reader->metric_given) {
        instance->metric = METRIC_EUCLIDEAN;
    }
    if (!read_points(reader, &numbers, instance, error)) {
        return false;
    }
    if (!reader->metric_given) {
        like_degrees_warn(reader, instance);
    } else if (metric_takes_degrees(instance->metric) && !reader->columns) {
        reader_warn(reader, 0,
                    "the first number of a point is taken as the latitude; --columns 2,1 takes "
                    "the second");
    }
    return true;
}

static Sniff sniff(const char *text, size_t size, const Instance *tour_of) {
    (void)tour_of;
    return nested_numbers_open(text, size) ? SNIFF_CERTAIN : SNIFF_NO;
}

const Format nested_list_format = {.name = "nested_list", .sniff = sniff, .read = read_list};
