/* Boruvka's algorithm on a k-d tree: each component takes its cheapest edge to another, round after
 * round. A search skips a box that lies within its own component, or whose nearest corner and least
 * penalty already cost too much. A city remembers how dear its way out was, which can only rise, so
 * in later rounds few cities search at all. */
#include "proof/bound/exact_tree.h"

#include "base/arena.h"
#include "base/disjoint_sets.h"
#include "base/parallel.h"

#include <math.h>

enum { POLL_INTERVAL = 32, MOST_DEPTH = 32, TASK_DEPTH = 6 };

/* No edge is shorter than slope * d + offset, rounded down, where d is the straight distance
 * between its ends in the k-d tree. */
typedef struct {
    double slope, offset;
} LengthFloor;

/* The margins are thousands of times any rounding error. On the globe, an arc is longer than its
 * chord. */
static LengthFloor length_floor(const EdgeLengths *lengths) {
    const double shade = 1 - 1e-12;
    switch (lengths->instance->metric) {
    case METRIC_EUC_2D:
    case METRIC_MAN_2D:
    case METRIC_EUC_3D:
    case METRIC_MAN_3D:
        return (LengthFloor){shade, 0.5 * shade};
    case METRIC_MAX_2D:
        return (LengthFloor){shade / G_SQRT2, 0.5 * shade};
    case METRIC_MAX_3D:
        return (LengthFloor){shade / sqrt(3), 0.5 * shade};
    case METRIC_GEOM:
        return (LengthFloor){metric_radius(METRIC_GEOM) * shade, -1e-3};
    case METRIC_EXPLICIT:
    case METRIC_EXPLICIT_REAL:
        return (LengthFloor){0, 0};
    case METRIC_ATT:
        return (LengthFloor){shade / sqrt(10), 0};
    case METRIC_GEO:
        return (LengthFloor){METRIC_GEO_RADIUS, 0.5};
    case METRIC_GREAT_CIRCLE:
        return (LengthFloor){METRIC_EARTH_RADIUS * (1 - 1e-5) * lengths->zoom,
                             -1e-8 * lengths->zoom};
    case METRIC_CEIL_2D:
    case METRIC_EUCLIDEAN:
        break;
    }
    return (LengthFloor){shade * lengths->zoom, 0};
}

/* The cheapest edge out of a component, from a city or from a whole component. */
typedef struct {
    int64_t cost;
    uint32_t from, to; /* `to` is NO_CITY where the cost is only a lower bound */
} WayOut;

typedef struct {
    const Places *places;
    const int64_t *penalties;
    Control *control;
    LengthFloor floor;
    uint32_t *leaders;        /* by city; between rounds, the city that names its component */
    uint32_t *box_components; /* by node: of all its cities, or NO_CITY */
    int64_t *box_penalties;   /* by node: the least */
    WayOut *of_cities, *of_components;
    _Atomic int64_t *limits; /* by component: the cost of a way out that some city has found */
    unsigned task_depth;
} Forest;

/* Without the penalties. */
static inline int64_t least_cost(const Forest *forest, const double apart[3]) {
    double distance = sqrt(apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2]);
    double length = forest->floor.slope * distance + forest->floor.offset;
    return EXACT_TREE_SCALE * (int64_t)MAX(length, 0);
}

static inline int64_t least_cost_to_box(const Forest *forest, const double low[3],
                                        const double high[3], uint32_t index) {
    const KdNode *box = &forest->places->tree.nodes[index];
    double apart[3];
    for (int axis = 0; axis < 3; axis++) {
        double outside = MAX(box->low[axis] - high[axis], low[axis] - box->high[axis]);
        apart[axis] = (outside + fabs(outside)) / 2;
    }
    return least_cost(forest, apart) + forest->box_penalties[index];
}

/* One thread's way down to a leaf. */
typedef struct {
    KdSubtree siblings[MOST_DEPTH]; /* the boxes beside it */
    uint32_t leaves_seen;
    bool stopped;
} Descent;

/* A search from one city. Nothing that it passed over costs less than `passed`. */
typedef struct {
    WayOut best;
    int64_t passed;
    uint32_t component;
} Query;

static int64_t cost_to_box(const Forest *forest, const Query *query, KdSubtree box) {
    const KdTree *tree = &forest->places->tree;
    const double *at = tree->points[query->best.from].at;
    if (forest->box_components[box.index] == query->component) {
        return INT64_MAX;
    }
    return least_cost_to_box(forest, at, at, box.index) + forest->penalties[query->best.from];
}

static void search(const Forest *forest, Query *query, KdSubtree box, int64_t least) {
    uint32_t from = query->best.from;
    if (least >= query->best.cost) {
        query->passed = MIN(query->passed, least);
        return;
    }
    if (box.index < forest->places->tree.leaves) {
        KdSubtree halves[] = {kdtree_half(box, false), kdtree_half(box, true)};
        int64_t costs[] = {cost_to_box(forest, query, halves[0]),
                           cost_to_box(forest, query, halves[1])};
        bool near = costs[1] < costs[0];
        search(forest, query, halves[near], costs[near]);
        search(forest, query, halves[!near], costs[!near]);
        return;
    }
    const KdPoint *points = forest->places->tree.points;
    for (uint32_t to = box.first; to < box.first + box.count; to++) {
        double apart[3];
        for (int axis = 0; axis < 3; axis++) {
            apart[axis] = points[to].at[axis] - points[from].at[axis];
        }
        int64_t penalties = forest->penalties[from] + forest->penalties[to];
        int64_t cost = least_cost(forest, apart) + penalties;
        cost = forest->leaders[to] == query->component ? INT64_MAX : cost;
        if (cost < query->best.cost) {
            cost = EXACT_TREE_SCALE * places_length(forest->places, from, to) + penalties;
            query->best = cost < query->best.cost ? (WayOut){cost, from, to} : query->best;
        }
        query->passed = MIN(query->passed, cost);
    }
}

/* What it costs at least to reach a sibling from a leaf, and any from that one up. */
typedef struct {
    int64_t own, upwards;
} SiblingCost;

static WayOut search_from_city(const Forest *forest, const Descent *descent, unsigned depth,
                               const SiblingCost *to_siblings, KdSubtree leaf, Query query) {
    uint32_t city = query.best.from;
    search(forest, &query, leaf, INT64_MIN);
    while (depth-- > 0) {
        int64_t least = to_siblings[depth].upwards + forest->penalties[city];
        if (least >= query.best.cost) {
            query.passed = MIN(query.passed, least);
            break;
        }
        least = to_siblings[depth].own + forest->penalties[city];
        KdSubtree sibling = descent->siblings[depth];
        search(forest, &query, sibling,
               least >= query.best.cost ? least : cost_to_box(forest, &query, sibling));
    }
    return query.best.to != NO_CITY ? query.best : (WayOut){query.passed, city, NO_CITY};
}

static void search_from_leaf(const Forest *forest, const Descent *descent, unsigned depth,
                             KdSubtree leaf) {
    const KdNode *box = &forest->places->tree.nodes[leaf.index];
    SiblingCost to_siblings[MOST_DEPTH];
    bool measured = false;
    for (uint32_t city = leaf.first; city < leaf.first + leaf.count; city++) {
        uint32_t component = forest->leaders[city];
        int64_t limit = atomic_load_explicit(&forest->limits[component], memory_order_relaxed);
        if (forest->of_cities[city].cost >= limit) {
            continue;
        }
        for (unsigned i = 0; i < depth && !measured; i++) {
            int64_t own =
                least_cost_to_box(forest, box->low, box->high, descent->siblings[i].index);
            to_siblings[i] = (SiblingCost){own, i ? MIN(own, to_siblings[i - 1].upwards) : own};
        }
        measured = true;
        Query query = {{limit, city, NO_CITY}, INT64_MAX, component};
        WayOut way = search_from_city(forest, descent, depth, to_siblings, leaf, query);
        forest->of_cities[city] = way;
        if (way.to != NO_CITY) { /* overwriting another thread's lower limit only loses time */
            atomic_store_explicit(&forest->limits[component], way.cost, memory_order_relaxed);
        }
    }
}

static void search_from_box(const Forest *forest, Descent *descent, unsigned depth, KdSubtree box) {
    if (box.index >= forest->places->tree.leaves) {
        search_from_leaf(forest, descent, depth, box);
        descent->stopped =
            descent->leaves_seen++ % POLL_INTERVAL == 0 && control_should_stop(forest->control);
        return;
    }
    for (int second = 0; second < 2 && !descent->stopped; second++) {
        descent->siblings[depth] = kdtree_half(box, !second);
        search_from_box(forest, descent, depth + 1, kdtree_half(box, second));
    }
}

/* The task's bits are the way down to its box. */
static void search_task(void *data, size_t task, unsigned worker G_GNUC_UNUSED) {
    const Forest *forest = data;
    Descent descent = {0};
    KdSubtree box = kdtree_whole(&forest->places->tree);
    for (unsigned depth = 0; depth < forest->task_depth; depth++) {
        bool second = task >> (forest->task_depth - 1 - depth) & 1;
        descent.siblings[depth] = kdtree_half(box, !second);
        box = kdtree_half(box, second);
    }
    search_from_box(forest, &descent, forest->task_depth, box);
}

static void label_boxes(Forest *forest, KdSubtree box) {
    uint32_t component = forest->leaders[box.first];
    int64_t penalty = INT64_MAX;
    if (box.index >= forest->places->tree.leaves) {
        for (uint32_t city = box.first; city < box.first + box.count; city++) {
            component = forest->leaders[city] == component ? component : NO_CITY;
            penalty = MIN(penalty, forest->penalties[city]);
        }
    }
    for (int second = 0; second < 2 && box.index < forest->places->tree.leaves; second++) {
        KdSubtree half = kdtree_half(box, second);
        label_boxes(forest, half);
        component = forest->box_components[half.index] == component ? component : NO_CITY;
        penalty = MIN(penalty, forest->box_penalties[half.index]);
    }
    forest->box_components[box.index] = component;
    forest->box_penalties[box.index] = penalty;
}

/* Gives each component the cheapest way out that its cities know. */
static void gather_ways_out(Forest *forest) {
    uint32_t count = forest->places->tree.count;
    for (uint32_t city = 0; city < count; city++) {
        WayOut *own = &forest->of_cities[city];
        WayOut *known = &forest->of_components[forest->leaders[city]];
        if (forest->leaders[city] == city) { /* the first of its component */
            *known = (WayOut){INT64_MAX, city, NO_CITY};
        }
        if (own->to != NO_CITY && forest->leaders[own->to] == forest->leaders[city]) {
            own->to = NO_CITY;
        }
        *known = own->to != NO_CITY && own->cost < known->cost ? *own : *known;
        atomic_store_explicit(&forest->limits[forest->leaders[city]], known->cost,
                              memory_order_relaxed);
    }
}

static void find_ways_out(Forest *forest, unsigned threads) {
    for (uint32_t city = 0; city < forest->places->tree.count; city++) {
        forest->leaders[city] = disjoint_sets_find(forest->leaders, city);
        forest->of_components[city].to = NO_CITY;
    }
    gather_ways_out(forest);
    label_boxes(forest, kdtree_whole(&forest->places->tree));
    parallel_for((size_t)1 << forest->task_depth, threads, search_task, forest);
    gather_ways_out(forest);
}

/* Ways out can close a cycle only if they all cost the same, so any of them may be left out. */
static void join_components(Forest *forest, ExactTree *result) {
    for (uint32_t city = 0; city < forest->places->tree.count; city++) {
        WayOut way = forest->of_components[city];
        if (way.to != NO_CITY && disjoint_sets_join(forest->leaders, way.from, way.to)) {
            result->edges[result->count++] = (Edge){way.from, way.to};
            result->cost += way.cost;
            result->dearest = MAX(result->dearest, way.cost);
        }
    }
}

bool exact_tree_solve(const Places *places, const int64_t *penalties, unsigned threads,
                      Control *control, ExactTree *result, GError **error) {
    g_auto(Arena) arena = {0};
    uint32_t count = places->tree.count;
    Forest forest = {.places = places, .penalties = penalties, .control = control};
    forest.floor = length_floor(places->lengths);
    forest.leaders = ARENA_NEW(&arena, uint32_t, count, error);
    forest.box_components = ARENA_NEW(&arena, uint32_t, 2 * (size_t)places->tree.leaves, error);
    forest.box_penalties = ARENA_NEW(&arena, int64_t, 2 * (size_t)places->tree.leaves, error);
    forest.task_depth = MIN(g_bit_storage(places->tree.leaves) - 1, TASK_DEPTH);
    forest.limits = ARENA_NEW(&arena, _Atomic int64_t, count, error);
    forest.of_cities = ARENA_NEW(&arena, WayOut, count, error);
    forest.of_components = ARENA_NEW(&arena, WayOut, count, error);
    if (!forest.of_components) {
        return false;
    }
    *result = (ExactTree){.dearest = INT64_MIN, .edges = result->edges};
    for (uint32_t city = 0; city < count; city++) {
        forest.leaders[city] = city;
        forest.of_cities[city] = (WayOut){INT64_MIN, city, NO_CITY};
    }
    for (size_t i = 0; i < places->fixed.count; i++) {
        Edge edge = places->fixed.items[i];
        disjoint_sets_join(forest.leaders, edge.a, edge.b);
        result->cost += EXACT_TREE_SCALE * places_length(places, edge.a, edge.b) +
                        penalties[edge.a] + penalties[edge.b];
    }
    while (result->count + places->fixed.count + 1 < count) {
        find_ways_out(&forest, threads);
        if (control_should_stop(control)) {
            return true;
        }
        join_components(&forest, result);
    }
    result->complete = true;
    return true;
}
