/* Held-Karp penalties for the sites. */
#pragma once

#include "geometry/mst.h"

/* A site, or a component of the tree's hierarchy. */
typedef struct {
    float spacing; /* summed over its sites */
    uint32_t sites;
    int32_t excess; /* of their degrees over 2 */
    float move;
} Cluster;

typedef struct {
    Mst tree;
    float *spacing;  /* of each site: the mean length of its edges */
    float *velocity; /* of each site's penalty */
    Cluster *clusters;
} PenaltyAscent;

/* The graph is connected and has two sites or more. Clear it either way. */
bool penalty_ascent_init(PenaltyAscent *ascent, const NeighbourGraph *graph, GError **error);

/* Moves the penalties after mst_solve. The size is in units of the local spacing. */
void penalty_ascent_step(PenaltyAscent *ascent, float size);

void penalty_ascent_clear(PenaltyAscent *ascent);
