/* How likely a short tour is to use each edge of the sites' Delaunay triangulation. It steers the
 * winding cuts and ranks their portals. */
#pragma once

#include "arora/perturb.h"
#include "geometry/delaunay.h"

typedef struct {
    Triangulation mesh;
    float *odds; /* of each half-edge, above 0 and up to about 1, and the same for its twin */
} EdgeOdds;

/* Needs two sites or more. If the control stops it the odds are incomplete, which is no failure.
 * Clear them either way. */
bool edge_odds_find(const Sites *sites, Control *control, EdgeOdds *edge_odds, GError **error);

void edge_odds_clear(EdgeOdds *edge_odds);
