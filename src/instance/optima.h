/* The published lengths in tsplib/optima.tsv, which is compiled in. */
#pragma once

#include "instance/instance.h"

typedef struct {
    int64_t length; /* of a closed tour, fixed edges included */
    bool proven;    /* optimal, not only the best known */
} Optimum;

/* A hash of the metric, the coordinates or the matrix, and the fixed edges. Names and ids do not
 * count, nor does the order of cities that have coordinates. */
uint64_t optima_fingerprint(const Instance *instance);

/* Whether the instance is a published one, by its size and fingerprint. */
bool optima_find(const Instance *instance, Optimum *optimum);
