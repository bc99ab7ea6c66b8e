/* A binary tree of cells with one site in each leaf. Straight cuts make them rectangles. */
#pragma once

#include "arora/arora.h"
#include "arora/short_edges.h"
#include "geometry/delaunay.h"

enum { LEFT, RIGHT };

/* A cell that is not a leaf. Its boundary is the list of the portals round it, anticlockwise,
 * beginning with those on its parent's cut. */
typedef struct {
    Point from, to;      /* the cut, if it is straight */
    uint32_t left_sites; /* how many of its sites are in the left child */
    uint16_t portal_count;
    uint16_t boundary_size;
    uint16_t left_start, left_size; /* the arc of the boundary that the left child takes */
    const Point *portals;           /* on the cut, in order */
} Cell;

/* A place in the tree. */
typedef struct {
    uint32_t cell;  /* in preorder; meaningless for a leaf */
    uint32_t first; /* it holds Partition.order[first] onward */
    uint32_t sites;
} Node;

typedef struct {
    const Point *points;
    uint32_t count;
    uint32_t *order; /* the sites, leaf by leaf */
    Cell *cells;     /* count - 1 of them */
    Point corners[4];
    GPtrArray *portal_blocks; /* owns the cells' portals */
    /* Only with winding cuts: */
    const Triangulation *mesh;
    uint8_t *edge_depths; /* of the cut that severs each half-edge, if kept for a drawing */
} Partition;

/* How one shifted and rotated copy is cut. */
typedef struct {
    Cuts cuts;
    double angle; /* of the cuts, in radians */
    Point shift;  /* of the root cell, as a fraction of its size */
} RandomShift;

/* Makes straight cuts. Needs two sites or more. If the control stops it, the tree is incomplete. */
bool partition_build(const Sites *sites, const ShortEdges *short_edges, RandomShift random_shift,
                     unsigned threads, Control *control, Partition *partition, GError **error);

void partition_clear(Partition *partition);

static inline Node partition_root(const Partition *partition) {
    return (Node){0, 0, partition->count};
}

static inline bool node_is_leaf(Node node) {
    return node.sites == 1;
}

static inline Node partition_child(const Partition *partition, Node node, unsigned side) {
    uint32_t left = partition->cells[node.cell].left_sites;
    return side == LEFT ? (Node){node.cell + 1, node.first, left}
                        : (Node){node.cell + left, node.first + left, node.sites - left};
}

static inline Point partition_leaf_point(const Partition *partition, Node leaf) {
    return partition->points[partition->order[leaf.first]];
}
