/* A neighbour graph for cities that have no coordinates, from the length of every pair. */
#pragma once

#include "geometry/dense_lengths.h"
#include "geometry/neighbour_graph.h"

enum { DENSE_GRAPH_MOST_NEAREST = 16 };

/* Joins each city to its `nearest` by alpha-nearness, given a penalty for each city, and to its
 * neighbours in the minimum spanning tree and in a closed tour, as for neighbour_graph_init. A
 * distance is the length less the reductions, which are as dense_reduce finds them, and a cost is
 * that plus the penalties, which may be NULL. Adds to *work. */
bool dense_graph_init(NeighbourGraph *graph, const DenseLengths *lengths, const double *reductions,
                      const float *penalties, uint32_t nearest, const uint32_t *tour,
                      uint32_t tour_size, Control *control, uint64_t *work, GError **error);
