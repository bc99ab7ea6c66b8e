/* A neighbour graph for cities that have no coordinates, from the length of every pair. */
#pragma once

#include "geometry/neighbour_graph.h"

/* Lengths of all pairs. `measure` writes those from one city to each of the others: minus infinity
 * for a fixed edge, and infinity for the city itself and for an edge that no tour can use. */
typedef struct {
    uint32_t cities;
    void (*measure)(const void *data, uint32_t city, double *lengths);
    const void *data;
} DenseLengths;

enum { DENSE_GRAPH_MOST_NEAREST = 16 };

/* Finds an amount for each city to take off all its edges, which changes every tour alike. What is
 * left of an edge is not negative, and is near 0 for the best few at each city, however far that
 * city is from all others. Adds to *work. */
bool dense_graph_reduce(const DenseLengths *lengths, Control *control, double *reductions,
                        uint64_t *work, GError **error);

/* Joins each city to its `nearest` by alpha-nearness, given a penalty for each city, and to its
 * neighbours in the minimum spanning tree and in a closed tour, as for neighbour_graph_init. A
 * distance is the length less the reductions, and a cost is that plus the penalties, which may be
 * NULL. Adds to *work. */
bool dense_graph_init(NeighbourGraph *graph, const DenseLengths *lengths, const double *reductions,
                      const float *penalties, uint32_t nearest, const uint32_t *tour,
                      uint32_t tour_size, Control *control, uint64_t *work, GError **error);
