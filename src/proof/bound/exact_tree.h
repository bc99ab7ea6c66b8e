/* The minimum spanning tree over all pairs of cities, in whole numbers. An edge costs
 * EXACT_TREE_SCALE times its length, plus a penalty for each of its ends. */
#pragma once

#include "base/control.h"
#include "base/list.h"
#include "geometry/kdtree.h"
#include "proof/edge_lengths.h"

enum { EXACT_TREE_SCALE = 256 };

/* The cities in the order of a k-d tree's points. Each point's `city` is its own place. Those of a
 * matrix keep their order, and have no tree. */
typedef struct {
    const EdgeLengths *lengths;
    KdTree tree;
    Point *points;       /* the instance's, by place, if it has a plane */
    uint32_t *cities;    /* by place, if it has none */
    LIST_OF(Edge) fixed; /* between places */
} Places;

static inline int64_t places_length(const Places *places, uint32_t a, uint32_t b) {
    return places->points
               ? edge_lengths_between(places->lengths, places->points[a], places->points[b])
               : edge_length(places->lengths, places->cities[a], places->cities[b]);
}

typedef struct {
    __int128 cost;
    int64_t dearest; /* of the edges that are not fixed; INT64_MIN if there is none */
    Edge *edges;     /* those edges; the caller gives room for one for each city */
    uint32_t count;
    bool complete; /* false if the control stopped it */
} ExactTree;

/* The cheapest tree that holds the fixed edges, which form no cycle. No penalty reaches 2^60. On
 * several threads, which of equally cheap trees it finds is left to chance. */
bool exact_tree_solve(const Places *places, const int64_t *penalties, unsigned threads,
                      Control *control, ExactTree *result, GError **error);
