#pragma once

#include "geometry/dense_lengths.h"

/* For bipartite lengths: a dual value for each city, such that no edge that is free to be used is
 * shorter than the sum of its ends'. They are optimal for the cheapest matching, unless that takes
 * too long to find. Adds to *work. */
bool assignment_duals(const DenseLengths *lengths, Control *control, double *duals, uint64_t *work,
                      GError **error);
