/* A partition whose cuts wind between the sites, with its portals. */
#pragma once

#include "arora/partition.h"
#include "arora/winding/edge_odds.h"

enum { WINDING_WIDTH = 6 }; /* the usual one */

typedef struct {
    unsigned width;  /* the most portals that a cut keeps */
    uint64_t jitter; /* seeds the noise that makes one copy differ from another; 0 for none */
    bool keep_depths;
} WindingRule;

/* Does the work of partition_build and portalize, and finds each cell's arcs. If the control stops
 * it, the tree is incomplete. If the sites lie so that it would be too deep or its
 * cells too crowded, the partition is left empty. Clear it either way. */
bool dissection_build(const Sites *sites, const EdgeOdds *edge_odds, WindingRule rule,
                      unsigned threads, Control *control, Partition *partition, GError **error);
