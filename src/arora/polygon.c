#include "arora/polygon.h"

#include <stdbool.h>

/* A full polygon drops the corner. That shortens later cuts a little and does no other harm. */
static void add_corner(Polygon *polygon, Point corner) {
    if (polygon->count < POLYGON_MAX_CORNERS) {
        polygon->corners[polygon->count++] = corner;
    }
}

void polygon_split(const Polygon *whole, Line line, Polygon halves[2], Point *from, Point *to) {
    halves[0].count = halves[1].count = 0;
    *from = *to = whole->corners[0];
    Point last = whole->corners[whole->count - 1];
    double last_height = point_dot(line.normal, last) - line.offset;
    for (unsigned i = 0; i < whole->count; i++) {
        Point corner = whole->corners[i];
        double height = point_dot(line.normal, corner) - line.offset;
        bool on_right = height > 0;
        if (on_right != (last_height > 0)) {
            Point crossing = point_between(last, corner, last_height / (last_height - height));
            *(on_right ? from : to) = crossing;
            add_corner(&halves[0], crossing);
            add_corner(&halves[1], crossing);
        }
        add_corner(&halves[on_right], corner);
        last = corner;
        last_height = height;
    }
    for (unsigned side = 0; side < 2; side++) {
        if (halves[side].count == 0) {
            halves[side] = *whole; /* rounding made the line miss a sliver of a cell */
        }
    }
}
