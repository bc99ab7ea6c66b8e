/* The convex outline of a cell. */
#pragma once

#include "arora/geometry.h"

enum { POLYGON_MAX_CORNERS = 12 };

typedef struct {
    Point corners[POLYGON_MAX_CORNERS]; /* anticlockwise */
    unsigned count;
} Polygon;

/* Cuts along a line. halves[0] lies to the left of the cut, which runs from `from` to `to`. */
void polygon_split(const Polygon *whole, Line line, Polygon halves[2], Point *from, Point *to);
