/* A cut severs edges of the triangulation, and the likeliest of them get a portal at their middle.
 * A cell's states double with each portal round it, so a cut keeps only as many as its children
 * have room for. Large cells are cut in rounds, side by side; a small one is finished by one
 * thread. A cut depends only on its own cell, so the tree does not depend on the threads. */
#include "arora/winding/dissection.h"

#include "arora/winding/portals.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/random.h"

enum {
    SITES_A_TASK = 2048,
    PORTALS_FORESEEN = 3, /* on a cut, when it is chosen */
    /* Far beyond what cities give. Past these limits straight cuts would be much faster. */
    MOST_OVER_ROOM = 6,
    MOST_DEPTH = 512,
};

/* The portals that a cell has room for at the usual width: so many for one site, and more each time
 * that the sites double, since larger cells are fewer. */
static const double LEAF_ROOM = 6;
static const double ROOM_A_DOUBLING = 0.7;
static const double MOST_ROOM = 10;

/* The range of the noise in a toll, as a part of it. */
static const double JITTER = 0.6;

typedef struct {
    Tract tract;
    unsigned depth;
} Piece;

typedef struct {
    Piece piece;
    Piece children[2]; /* of a large piece, for the next round */
    Point *portals;
    size_t portal_count, portal_capacity;
} Task;

typedef struct {
    Partition *partition;
    Terrain terrain;
    WindingRule rule;
    Control *control;
    Task *tasks;
    Separator *separators; /* one a worker */
    GError **errors;
    atomic_bool abandoned;
} Dissection;

static unsigned boundary_room(const Dissection *dissection, uint32_t sites) {
    double usual = MIN(LEAF_ROOM + ROOM_A_DOUBLING * log2(sites), MOST_ROOM);
    return (unsigned)usual + MAX(dissection->rule.width, WINDING_WIDTH) - WINDING_WIDTH;
}

static unsigned portals_with_room(const Dissection *dissection, const Separator *separator,
                                  uint32_t sites) {
    int left = (int)boundary_room(dissection, separator->left_sites) - (int)separator->left_size;
    int right = (int)boundary_room(dissection, sites - separator->left_sites) -
                (int)(separator->boundary_size - separator->left_size);
    return MIN((unsigned)MAX(MIN(left, right), WINDING_LEAST_PORTALS), dissection->rule.width);
}

static void note_depth(const Dissection *dissection, const Separator *separator, unsigned depth) {
    uint8_t *depths = dissection->partition->edge_depths;
    for (size_t i = 0; depths && i < separator->cut_count; i++) {
        uint32_t half_edge = separator->cut[i];
        depths[half_edge] = depths[dissection->terrain.mesh->half_edges[half_edge].twin] =
            (uint8_t)MIN(depth, UINT8_MAX);
    }
}

/* False on failure, once the control has stopped, or if the cell is beyond the limits. */
static bool cut_once(Dissection *dissection, unsigned worker, Task *task, Piece piece,
                     Piece children[2]) {
    Separator *separator = &dissection->separators[worker];
    GError **error = &dissection->errors[worker];
    const HalfEdge *half_edges = dissection->terrain.mesh->half_edges;
    Tract tract = piece.tract;
    unsigned room = boundary_room(dissection, tract.sites);
    if (!memory_reserve(&task->portals, &task->portal_capacity,
                        task->portal_count + WINDING_MOST_PORTALS, sizeof(Point), error) ||
        !separator_find(separator, &dissection->terrain, tract, room - PORTALS_FORESEEN,
                        dissection->control, error) ||
        separator->cut_count == 0) {
        return false;
    }
    if (separator->boundary_size > boundary_room(dissection, UINT32_MAX) + MOST_OVER_ROOM ||
        piece.depth > MOST_DEPTH) {
        dissection->abandoned = true;
        return false;
    }
    note_depth(dissection, separator, piece.depth);
    unsigned portals = winding_portals_place(&dissection->terrain, separator,
                                             portals_with_room(dissection, separator, tract.sites),
                                             task->portals + task->portal_count);
    task->portal_count += portals;
    uint32_t left = separator->left_sites;
    children[LEFT] =
        (Piece){{tract.cell + 1, tract.first, left, separator->cut[0]}, piece.depth + 1};
    children[RIGHT] = (Piece){{tract.cell + left, tract.first + left, tract.sites - left,
                               half_edges[separator->cut[separator->cut_count - 1]].twin},
                              piece.depth + 1};
    dissection->partition->cells[tract.cell] = (Cell){.left_sites = left,
                                                      .portal_count = (uint16_t)portals,
                                                      .left_start = (uint16_t)separator->left_start,
                                                      .left_size = (uint16_t)separator->left_size};
    return true;
}

static bool cut_subtree(Dissection *dissection, unsigned worker, Task *task, Piece piece) {
    if (piece.tract.sites == 1) {
        dissection->partition->order[piece.tract.first] =
            dissection->terrain.mesh->half_edges[piece.tract.rim].origin;
        return true;
    }
    Piece children[2];
    return cut_once(dissection, worker, task, piece, children) &&
           cut_subtree(dissection, worker, task, children[LEFT]) &&
           cut_subtree(dissection, worker, task, children[RIGHT]);
}

static void run_task(void *data, size_t number, unsigned worker) {
    Dissection *dissection = data;
    Task *task = &dissection->tasks[number];
    Tract tract = task->piece.tract;
    bool whole = tract.sites <= SITES_A_TASK;
    if (dissection->errors[worker] || dissection->abandoned ||
        control_should_stop(dissection->control) ||
        !(whole ? cut_subtree(dissection, worker, task, task->piece)
                : cut_once(dissection, worker, task, task->piece, task->children))) {
        return;
    }
    Cell *cells = &dissection->partition->cells[tract.cell];
    const Point *portals = task->portals;
    for (uint32_t i = 0; i < (whole ? tract.sites - 1 : 1); i++) {
        cells[i].portals = portals;
        portals += cells[i].portal_count;
    }
}

/* Replaces the tasks by their children, and returns how many those are. */
static size_t next_round(Dissection *dissection, size_t count, GError **error) {
    g_autofree Task *done = dissection->tasks;
    dissection->tasks = MEMORY_NEW(Task, 2 * count, error);
    size_t next = 0;
    for (size_t i = 0; i < count; i++) {
        g_ptr_array_add(dissection->partition->portal_blocks, done[i].portals);
        for (unsigned side = LEFT; dissection->tasks && side <= RIGHT; side++) {
            if (done[i].children[side].tract.sites > 0) {
                dissection->tasks[next++].piece = done[i].children[side];
            }
        }
    }
    return next;
}

/* Severs the sites from the far vertices, and returns a half-edge of the root's boundary. */
static uint32_t survey(const Dissection *dissection, float *tolls) {
    const Triangulation *mesh = dissection->terrain.mesh;
    uint64_t jitter = dissection->rule.jitter;
    uint32_t rim = 0;
    for (uint32_t half_edge = 0; half_edge < mesh->half_edge_count; half_edge++) {
        HalfEdge own = mesh->half_edges[half_edge];
        if (!half_edge_joins_points(mesh, half_edge)) {
            dissection->terrain.fates[half_edge] = EDGE_SEVERED;
            rim = own.origin < mesh->point_count ? half_edge : rim;
            continue;
        }
        double noise = jitter ? random_unit(&(Random){jitter + MIN(half_edge, own.twin)}) - 0.5 : 0;
        tolls[half_edge] = (float)(dissection->terrain.odds[half_edge] * (1 + JITTER * noise));
    }
    return rim;
}

bool dissection_build(const Sites *sites, const EdgeOdds *edge_odds, WindingRule rule,
                      unsigned threads, Control *control, Partition *partition, GError **error) {
    const Triangulation *mesh = &edge_odds->mesh;
    rule.width = MIN(rule.width, WINDING_MOST_PORTALS);
    *partition = (Partition){.points = sites->points, .count = sites->count, .mesh = mesh};
    partition->portal_blocks = g_ptr_array_new_with_free_func(g_free);
    partition->order = MEMORY_NEW(uint32_t, sites->count, error);
    partition->cells = MEMORY_NEW(Cell, sites->count - 1, error);
    if (rule.keep_depths) {
        partition->edge_depths = MEMORY_NEW(uint8_t, mesh->half_edge_count, error);
    }
    g_autofree float *tolls = MEMORY_NEW(float, mesh->half_edge_count, error);
    g_autofree uint8_t *fates = MEMORY_NEW(uint8_t, mesh->half_edge_count, error);
    g_autofree Approach *approaches = MEMORY_NEW(Approach, mesh->half_edge_count / 3, error);
    Task *root = MEMORY_NEW(Task, 1, error);
    if (!root) {
        return false;
    }
    g_autofree Separator *separators = g_new0(Separator, threads);
    g_autofree GError **errors = g_new0(GError *, threads);
    Dissection dissection = {
        partition, {mesh, sites->points, edge_odds->odds, tolls, fates, approaches},
        rule,      control,
        root,      separators,
        errors,    false};
    root->piece = (Piece){{0, 0, sites->count, survey(&dissection, tolls)}, 1};
    for (size_t count = 1; count > 0; count = next_round(&dissection, count, errors)) {
        parallel_for(count, threads, run_task, &dissection);
    }
    if (dissection.abandoned) {
        partition_clear(partition);
    }
    g_free(dissection.tasks);
    for (unsigned i = 0; i < threads; i++) {
        separator_clear(&separators[i]);
    }
    return error_take_first(errors, threads, error);
}
