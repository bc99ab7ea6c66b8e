/* Splits the edges in which two tours differ into cycles that take an edge from each in turn: the
 * AB-cycles of edge assembly crossover. Swapping a cycle's edges leaves every city with two. */
#pragma once

#include "base/random.h"
#include "refine/ring.h"

typedef struct Junction Junction;

typedef struct {
    const Ring *tours[2];
    uint64_t work;
    uint32_t epoch;
    Junction *junctions; /* by city, valid in this epoch */
    uint32_t *walk;      /* its edge from an even index to the next is of the first tour */
    uint32_t walk_size;
    uint32_t *cycle; /* the last one found; its first edge is of the first tour */
} Alternation;

/* Clear it either way. */
bool alternation_init(Alternation *alternation, uint32_t count, GError **error);

void alternation_clear(Alternation *alternation);

/* Starts again, with every edge unused. Takes constant time. */
void alternation_begin(Alternation *alternation, const Ring *first, const Ring *second);

/* Finds a random cycle of unused edges by walking from `city`, and returns its size. Returns 0 once
 * the city has none left, and only then may the next call name another. */
uint32_t alternation_next(Alternation *alternation, uint32_t city, Random *random);
