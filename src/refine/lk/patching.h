#pragma once

#include "refine/candidates/candidates.h"

/* Merges the subtours that cover the cities, as far as the candidates lead from one to another. A
 * subtour may be one city or two, which then have the same neighbour twice. Then it removes a free
 * edge from each that is left, so that `adjacency` holds paths. */
bool patching_merge(const Problem *problem, const Candidates *candidates, Adjacency *adjacency,
                    GError **error);
