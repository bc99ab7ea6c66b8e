/* A sparse, connected graph that holds nearly every edge that a good tour could want. */
#pragma once

#include "base/control.h"
#include "refine/problem.h"

typedef struct {
    uint32_t a, b;
    float distance; /* minus infinity for a fixed edge */
} GraphEdge;

typedef struct {
    uint32_t cities; /* the hub is left out */
    uint32_t count;
    GraphEdge *edges; /* each once */
} Graph;

/* Joins each city to its nearest neighbours, to the nearest in each quadrant, which reach across
 * the gaps between clusters, and to its neighbours in `tour`. If the control stops it, the graph
 * has no edges. Free the edges with g_free. */
bool graph_init(Graph *graph, const Problem *problem, const uint32_t *tour, Control *control,
                GError **error);
