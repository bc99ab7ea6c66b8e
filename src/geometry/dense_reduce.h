#pragma once

#include "geometry/dense_lengths.h"

/* Finds an amount for each city to take off all its edges, which changes every tour alike. What is
 * left of the lengths is like distances in the plane: positive, and small for the best few edges at
 * each city, however far that city is from all others. Adds to *work. */
bool dense_reduce(const DenseLengths *lengths, Control *control, double *reductions, uint64_t *work,
                  GError **error);
