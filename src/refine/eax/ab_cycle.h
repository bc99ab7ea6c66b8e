/* Splits the edges in which parents A and B differ into AB-cycles, which take an edge from each
 * parent in turn. Swapping an AB-cycle's edges leaves every city with two. */
#pragma once

#include "base/random.h"
#include "refine/model/array_tour.h"

typedef struct AbVertex AbVertex;

typedef struct {
    uint32_t *differing; /* the cities where the parents differ, along parent A */
    uint32_t differing_count;
    uint64_t work;
    AbVertex *vertices; /* by city, for those that differ */
    uint32_t *walk;     /* its edge from an even index to the next is parent A's */
    uint32_t walk_size;
    uint32_t *cycle; /* the last one found; its first edge is parent A's */
} AbCycleFinder;

/* Clear it either way. */
bool ab_cycle_finder_init(AbCycleFinder *finder, uint32_t count, GError **error);

void ab_cycle_finder_clear(AbCycleFinder *finder);

/* Starts again, with every edge unused. The parents may change afterwards. */
void ab_cycle_finder_begin(AbCycleFinder *finder, const ArrayTour *parent_a,
                           const ArrayTour *parent_b);

/* Finds a random AB-cycle of unused edges by walking from a differing `city`, and returns its size.
 * Returns 0 once the city has none left, and only then may the next call name another. */
uint32_t ab_cycle_finder_next(AbCycleFinder *finder, uint32_t city, Random *random);
