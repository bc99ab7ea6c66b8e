/* The ways to choose a cell's cut. Each returns a line with sites on both sides. */
#pragma once

#include "arora/links.h"
#include "arora/polygon.h"

enum { CUT_MAX_DIRECTIONS = 16 };

typedef struct {
    const Point *points;
    Point normals[CUT_MAX_DIRECTIONS]; /* evenly spread over half a turn */
    unsigned directions;               /* even */
    uint8_t *buckets;                  /* scratch space: a byte for each site and direction */
} Cutter;

/* A cell that is yet to be cut. */
typedef struct {
    Polygon outline;
    uint32_t *sites; /* two or more */
    uint32_t count;
    Link *links; /* those with both ends inside */
    size_t link_count;
} Region;

Line cut_gap(const Cutter *cutter, const Region *region);

/* Needs two directions. */
Line cut_half(const Cutter *cutter, const Region *region);
