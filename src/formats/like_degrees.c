/* Most small planes would fit on the globe, so the range says little. But a drawing starts near its
 * origin or keeps to a grid, and places on the globe do neither. */
#include "formats/like_degrees.h"

#include "geometry/bounds.h"

enum { SAMPLE = 1000, FEWEST_CITIES = 3 };

typedef struct {
    double low, high;
} Range;

/* A multiple of 0.025 or, as inches give in millimetres, of 0.127. */
static bool is_on_grid(double value) {
    return fabs(remainder(value, 0.025)) < 1e-7 || fabs(remainder(value, 0.127)) < 1e-7;
}

static bool keeps_to_a_grid(const Point *points, size_t count) {
    size_t on_grid = 0;
    for (size_t i = 0; i < count; i++) {
        on_grid += (size_t)is_on_grid(points[i].x) + is_on_grid(points[i].y);
    }
    return 2 * on_grid >= 3 * count;
}

static bool is_within(Range range, double low, double high) {
    return range.low >= low && range.high <= high;
}

static bool is_far_from_zero(Range range) {
    return MAX(range.low, -range.high) > MAX(5, 0.75 * (range.high - range.low));
}

/* Few places lie nearer to a pole than these latitudes. */
static bool fits_the_globe(Range latitudes, Range longitudes) {
    bool worldwide = longitudes.low < -60 && longitudes.high > 90 && latitudes.high > 30;
    return is_within(latitudes, -60, 82) && is_within(longitudes, -180, 180) &&
           (worldwide || is_far_from_zero(latitudes) || is_far_from_zero(longitudes));
}

void like_degrees_warn(const Reader *reader, const Instance *instance) {
    if (instance->count < FEWEST_CITIES ||
        keeps_to_a_grid(instance->points, MIN(instance->count, SAMPLE))) {
        return;
    }
    Bounds bounds = bounds_of(instance->points, instance->count);
    Range x = {bounds.low.x, bounds.high.x};
    Range y = {bounds.low.y, bounds.high.y};
    if (fits_the_globe(x, y) || fits_the_globe(y, x)) {
        reader_warn(reader, 0,
                    "the coordinates look like degrees but are measured as a plane; give --metric "
                    "GREAT_CIRCLE for latitudes and longitudes, or EUCLIDEAN to confirm the plane");
    }
}
