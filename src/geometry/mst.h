/* The minimum spanning tree of a sparse graph whose cities carry penalties. */
#pragma once

#include "geometry/neighbour_graph.h"

typedef struct ComponentEdge ComponentEdge;

typedef struct {
    const NeighbourGraph *graph;
    float *penalties; /* of each city; the caller's to set */
    int32_t *degrees; /* of each city in the tree */
    /* The hierarchy of components, the cities first: what each joined, and at what cost. */
    uint32_t *parents;
    float *costs;
    const GraphEdge *dearest; /* of the tree's edges */
    /* Scratch. */
    uint64_t *cheapest;
    uint32_t *hooks;
    ComponentEdge *crossing;
} Mst;

/* The penalties start at 0. Clear it either way. */
bool mst_init(Mst *tree, const NeighbourGraph *graph, GError **error);

/* To be called after the graph has gained edges. */
bool mst_regrow(Mst *tree, GError **error);

/* Frees most of the memory. The penalties stay, but it cannot be solved until it has regrown. */
void mst_shrink(Mst *tree);

void mst_clear(Mst *tree);

static inline float mst_cost(const Mst *tree, const GraphEdge *edge) {
    return edge->distance + tree->penalties[edge->a] + tree->penalties[edge->b];
}

/* Finds the tree for the present penalties. */
void mst_solve(Mst *tree);

/* The cost of the dearest edge on the tree's path between two cities. */
float mst_bottleneck(const Mst *tree, uint32_t a, uint32_t b);
