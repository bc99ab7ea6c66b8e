/* Finds one winding cut: a path from triangle to triangle that parts a cell's sites in two. */
#pragma once

#include "arora/winding/edge_odds.h"

/* What has become of a half-edge. */
typedef enum { EDGE_INNER, EDGE_SEVERED, EDGE_PORTAL } EdgeFate;

/* The cheapest way from the cell's boundary to a triangle. */
typedef struct {
    float cost;
    uint32_t entry; /* the triangle's half-edge that it crosses last; NO_HALF_EDGE at a mouth */
    uint32_t mouth; /* where it begins */
    uint32_t cell;  /* the one that this was found for, plus 1 */
} Approach;

/* Shared by the threads. A cell touches only the half-edges out of its sites, and the triangles
 * that have two or three of them. */
typedef struct {
    const Triangulation *mesh;
    const Point *points;
    const float *odds;
    const float *tolls;   /* for severing each half-edge: its odds, with some noise */
    uint8_t *fates;       /* of each half-edge */
    Approach *approaches; /* of each triangle */
} Terrain;

/* A cell that is yet to be cut. Its sites are connected, and so is all that lies outside it. */
typedef struct {
    uint32_t cell, first, sites; /* as in Node */
    uint32_t rim;                /* the severed half-edge out of it where its boundary begins */
} Tract;

/* A triangle on the boundary with two of the cell's sites, where a cut may begin or end. */
typedef struct {
    uint32_t half_edge; /* between those sites */
    uint32_t portals_before;
} Mouth;

typedef struct {
    uint32_t half_edge, sites_before;
} Descent;

/* A thread's scratch space, and the last cut that it found. It begins zeroed. */
typedef struct {
    uint32_t *cut; /* the half-edges from the left child to the right, in order */
    size_t cut_count, cut_capacity;
    uint32_t left_sites;
    uint32_t boundary_size, left_start, left_size; /* as in Cell */

    Mouth *mouths;
    size_t mouth_count, mouth_capacity;
    uint64_t *heap;
    size_t heap_count, heap_capacity;
    Descent *descents;
    size_t descent_capacity;
} Separator;

/* The tract has two sites or more. The cut avoids leaving a child more than `roomy` of the portals
 * round it. If the control stops the search, the cut is empty. */
bool separator_find(Separator *separator, const Terrain *terrain, Tract tract, unsigned roomy,
                    Control *control, GError **error);

void separator_clear(Separator *separator);
