/* The Delaunay triangulation of points with whole coordinates. */
#pragma once

#include "base/control.h"
#include "base/error.h"
#include "geometry/point.h"

#include <stdint.h>

enum { DELAUNAY_BITS = 36 };

/* Triangle t has the half-edges 3t to 3t + 2, anticlockwise. Three far vertices, numbered after the
 * points, enclose them all, so every edge at a point has a triangle on each side. */
typedef struct {
    uint32_t origin;
    uint32_t twin; /* NO_HALF_EDGE on the outside of the enclosing triangle */
} HalfEdge;

#define NO_HALF_EDGE UINT32_MAX

typedef struct {
    HalfEdge *half_edges;
    uint32_t half_edge_count;
    uint32_t point_count;
} Triangulation;

/* The points are distinct and in [0, 2^DELAUNAY_BITS]. It is fastest if they follow a space-filling
 * curve. If the control stops it, some points are left out. Free the half-edges with g_free. */
bool delaunay_triangulate(const Point *points, uint32_t count, Control *control,
                          Triangulation *triangulation, GError **error);

static inline uint32_t half_edge_next(uint32_t half_edge) {
    return half_edge % 3 == 2 ? half_edge - 2 : half_edge + 1;
}

static inline uint32_t half_edge_previous(uint32_t half_edge) {
    return half_edge % 3 == 0 ? half_edge + 2 : half_edge - 1;
}

static inline uint32_t half_edge_target(const Triangulation *triangulation, uint32_t half_edge) {
    return triangulation->half_edges[half_edge_next(half_edge)].origin;
}

/* The next one anticlockwise out of the same point. */
static inline uint32_t half_edge_turn(const Triangulation *triangulation, uint32_t half_edge) {
    return triangulation->half_edges[half_edge_previous(half_edge)].twin;
}

/* Whether neither end is one of the far vertices. */
static inline bool half_edge_joins_points(const Triangulation *triangulation, uint32_t half_edge) {
    return triangulation->half_edges[half_edge].origin < triangulation->point_count &&
           half_edge_target(triangulation, half_edge) < triangulation->point_count;
}
