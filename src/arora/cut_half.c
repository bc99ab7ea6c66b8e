/* The dissertation's cut: halve the cell across its longer side. No leaf may be empty, so while one
 * half has no site, the other half is halved instead; the cut still spans the whole cell. */
#include "arora/cut.h"
#include "arora/knob.h"

typedef struct {
    double low, high;
} Range;

static void widen(Range *range, double value) {
    *range = (Range){MIN(range->low, value), MAX(range->high, value)};
}

Line cut_half(const Cutter *cutter, const Region *region) {
    Range cell[2];
    Range sites[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        Point normal = cutter->normals[axis];
        sites[axis] = (Range){INFINITY, -INFINITY};
        for (uint32_t i = 0; i < region->count; i++) {
            widen(&sites[axis], point_dot(normal, cutter->points[region->sites[i]]));
        }
        cell[axis] = sites[axis];
        for (unsigned i = 0; i < region->outline.count; i++) {
            widen(&cell[axis], point_dot(normal, region->outline.corners[i]));
        }
    }
    for (;;) {
        /* The margin keeps rounding from choosing the side of a square. */
        unsigned axis = cell[1].high - cell[1].low > (cell[0].high - cell[0].low) * (1 + 1e-9);
        double middle = (cell[axis].low + cell[axis].high) / 2;
        if (middle < sites[axis].low) {
            cell[axis].low = middle;
        } else if (middle >= sites[axis].high) {
            cell[axis].high = middle;
        } else {
            return (Line){cutter->normals[axis], middle};
        }
    }
}
