/* The minimum spanning tree of a sparse graph whose cities carry penalties. */
#pragma once

#include "refine/graph.h"

typedef struct Bridge Bridge;

typedef struct {
    const Graph *graph;
    float *penalties; /* of each city; the caller's to set */
    int32_t *degrees; /* of each city in the tree */
    /* The hierarchy of components, the cities first: what each joined, and at what cost. */
    uint32_t *parents;
    float *costs;
    /* Scratch. */
    uint64_t *cheapest;
    uint32_t *hooks;
    Bridge *bridges;
} Spanning;

/* The penalties start at 0. Clear it either way. */
bool spanning_init(Spanning *tree, const Graph *graph, GError **error);

void spanning_clear(Spanning *tree);

static inline float spanning_cost(const Spanning *tree, const GraphEdge *edge) {
    return edge->distance + tree->penalties[edge->a] + tree->penalties[edge->b];
}

/* Finds the tree for the present penalties. */
void spanning_solve(Spanning *tree);

/* The cost of the dearest edge on the tree's path between two cities. */
float spanning_bottleneck(const Spanning *tree, uint32_t a, uint32_t b);
