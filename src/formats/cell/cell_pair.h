/* Both coordinates of a place in one cell. */
#pragma once

#include "io/csv.h"

typedef enum {
    PAIR_BARE,     /* 64.31, -21.42 */
    PAIR_BRACKETS, /* (64.31, -21.42) */
    PAIR_GEOMETRY, /* WKT, GeoJSON or R's c(...): x or the longitude comes first */
    PAIR_ANGLES,   /* N 64° 18.6 W 21° 25.2; the values have the latitude first */
} PairForm;

typedef struct {
    double values[4];
    size_t count; /* 3 with a height */
    PairForm form;
    int64_t srid; /* the reference system that extended WKT names, or 0 */
} CellPair;

/* A cell such as 12,40 is a pair and also a number. */
bool cell_pair(CsvField cell, CellPair *pair);
