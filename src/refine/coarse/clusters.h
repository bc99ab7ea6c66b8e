#pragma once

#include "refine/candidates/candidates.h"

/* The straight distance between two cities that have coordinates. */
static inline double distance_in_space(const Problem *problem, uint32_t a, uint32_t b) {
    const double *from = problem->sites[a].at;
    const double *to = problem->sites[b].at;
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
        square += (from[axis] - to[axis]) * (from[axis] - to[axis]);
    }
    return sqrt(square);
}

/* Groups the cities into small clusters, which part where the cities are sparsest and at every gap
 * wider than `reach`. Writes for each city the one that names its cluster. Adds to *work. */
bool clusters_find(const Problem *problem, const Candidates *candidates, double reach,
                   uint32_t *clusters, uint64_t *work, GError **error);
