/* A large tour as a cycle of runs, each a stretch that stays within one region. Cutting a region
 * out and pasting it back take time in proportion to the region and the number of runs, not to the
 * number of cities. */
#pragma once

#include "refine/candidates.h"
#include "refine/regions.h"

typedef struct {
    uint32_t region;
    uint32_t entry, exit; /* slots; the run holds those between, up or down */
} Run;

typedef struct {
    const Problem *problem;
    uint32_t *cities; /* by slot; each region's slots are consecutive */
    uint32_t *firsts; /* each region's first slot, and one past the last */
    Run *runs;
    size_t run_count, run_capacity;
} Mosaic;

/* A region as a problem of its own, in which the tour's way through the rest is a fixed edge. */
typedef struct {
    Problem problem;
    uint32_t *tour;
    uint32_t *cities; /* of the large problem, by the tile's */
    uint32_t region;
    uint32_t hub_index; /* of the slot where the hub was, if the tile has it */
} Tile;

/* Clear it either way. */
bool mosaic_init(Mosaic *mosaic, const Problem *problem, const uint32_t *tour,
                 const Regions *regions, GError **error);

void mosaic_clear(Mosaic *mosaic);

void mosaic_write(const Mosaic *mosaic, uint32_t *tour);

static inline uint32_t mosaic_size(const Mosaic *mosaic, uint32_t region) {
    return mosaic->firsts[region + 1] - mosaic->firsts[region];
}

/* For a region of at least four cities. Only reads the mosaic. Clear the tile either way. */
bool mosaic_cut(const Mosaic *mosaic, uint32_t region, Tile *tile, GError **error);

/* Puts a tile's tour in place of its region's, if that leaves a shorter tour, and adds what it
 * saves to *gain. Other tiles may have been pasted since this one was cut. */
bool mosaic_paste(Mosaic *mosaic, Tile *tile, const Candidates *candidates, int64_t *gain,
                  GError **error);

void tile_clear(Tile *tile);
