/* How many tours of a population hold each edge, and the entropy of those counts. */
#pragma once

#include "refine/ring.h"

/* A tour gains an edge (1) or loses it (-1). */
typedef struct {
    uint32_t a, b;
    int32_t delta;
} EdgeChange;

typedef struct Tally Tally;

typedef struct {
    Tally *tallies;    /* by city */
    double *entropies; /* of an edge that this many tours hold */
    uint32_t most;
} Census;

/* For up to `most` tours. Clear it either way. */
bool census_init(Census *census, uint32_t cities, uint32_t most, GError **error);

void census_clear(Census *census);

void census_count_tour(Census *census, const Ring *ring, int32_t delta);

void census_apply(Census *census, EdgeChange change);

/* How much entropy the population would gain by a change. */
double census_entropy_gain(const Census *census, EdgeChange change);
