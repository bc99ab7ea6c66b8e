/* An edge's alpha is its cost less that of the dearest edge on the minimum spanning tree's path
 * between its ends. With the cities in the order in which Prim's algorithm took them, that dearest
 * edge follows from the parent's, so all pairs take quadratic time and linear memory (Helsgaun, "An
 * Effective Implementation of the Lin-Kernighan Traveling Salesman Heuristic", 2000). */
#include "geometry/dense_graph.h"

#include "base/arena.h"
#include "base/list.h"
#include "base/random.h"

#include <float.h>
#include <math.h>

#define NO_PARENT UINT32_MAX

/* Of an edge's distance, added to its alpha so that the shorter wins a tie. */
static const double TIE_BREAK = 0.01;

typedef struct {
    const DenseLengths *lengths;
    const double *reductions;
    Control *control;
    double *shifts;    /* by city: what it adds to a length to make a cost */
    double *row;       /* of lengths */
    uint32_t *order;   /* in which the tree took the cities */
    uint32_t *parents; /* by city */
    double *costs;     /* by city, of the edge to its parent */
    double *dearest;   /* by city, on the tree's path from the present one */
    uint32_t *marks;   /* by city: one more than the last city whose way to the root it was on */
    LIST_OF(GraphEdge) edges;
} Builder;

static void grow_tree(Builder *builder) {
    uint32_t cities = builder->lengths->cities;
    uint32_t *order = builder->order;
    for (uint32_t city = 0; city < cities; city++) {
        order[city] = city;
        builder->parents[city] = city ? 0 : NO_PARENT;
        builder->costs[city] = INFINITY;
    }
    for (uint32_t size = 1; size < cities && !dense_should_stop(builder->control, size); size++) {
        uint32_t last = order[size - 1];
        uint32_t best = size;
        double least = INFINITY;
        builder->lengths->measure(builder->lengths->data, last, builder->row);
        for (uint32_t i = size; i < cities; i++) {
            uint32_t city = order[i];
            double cost = builder->row[city] + builder->shifts[city] + builder->shifts[last];
            if (cost < builder->costs[city]) {
                builder->costs[city] = cost;
                builder->parents[city] = last;
            }
            if (builder->costs[city] < least) {
                least = builder->costs[city];
                best = i;
            }
        }
        uint32_t taken = order[best];
        order[best] = order[size];
        order[size] = taken;
    }
}

static void find_dearest(Builder *builder, uint32_t from) {
    double *dearest = builder->dearest;
    dearest[from] = -INFINITY;
    builder->marks[from] = from + 1;
    for (uint32_t city = from; builder->parents[city] != NO_PARENT; city = builder->parents[city]) {
        dearest[builder->parents[city]] = MAX(dearest[city], builder->costs[city]);
        builder->marks[builder->parents[city]] = from + 1;
    }
    for (uint32_t i = 1; i < builder->lengths->cities; i++) {
        uint32_t city = builder->order[i];
        if (builder->marks[city] != from + 1) {
            dearest[city] = MAX(dearest[builder->parents[city]], builder->costs[city]);
        }
    }
}

static double distance_to(const Builder *builder, uint32_t from, uint32_t to) {
    return builder->row[to] - builder->reductions[from] - builder->reductions[to];
}

/* The row is that of `from`. */
static bool add_edge(Builder *builder, uint32_t from, uint32_t to, GError **error) {
    double distance = distance_to(builder, from, to);
    GraphEdge edge = {MIN(from, to), MAX(from, to),
                      (float)(distance == -INFINITY ? distance : CLAMP(distance, 0, FLT_MAX / 4))};
    return LIST_APPEND(&builder->edges, edge, error);
}

/* The search starts at a random city, or ties would make the first few everyone's neighbours. */
static bool add_nearest(Builder *builder, uint32_t from, uint32_t nearest, GError **error) {
    uint32_t cities = builder->lengths->cities;
    struct {
        double rank;
        uint32_t city;
    } best[DENSE_GRAPH_MOST_NEAREST + 1] = {0};
    uint32_t count = 0;
    double limit = INFINITY;
    uint32_t to = random_below(&(Random){from}, cities);
    for (uint32_t i = 0; i < cities; i++, to = to + 1 < cities ? to + 1 : 0) {
        double cost = builder->row[to] + builder->shifts[from] + builder->shifts[to];
        double rank = cost - builder->dearest[to] + TIE_BREAK * distance_to(builder, from, to);
        if (!(rank < limit)) { /* a fixed edge's is not a number */
            continue;
        }
        uint32_t at = count;
        for (; at > 0 && best[at - 1].rank > rank; at--) {
            best[at] = best[at - 1];
        }
        best[at].rank = rank;
        best[at].city = to;
        count = MIN(count + 1, nearest);
        limit = count && count == nearest ? best[count - 1].rank : INFINITY;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!add_edge(builder, from, best[i].city, error)) {
            return false;
        }
    }
    return true;
}

static int compare_edges(const void *first, const void *second) {
    const GraphEdge *a = first;
    const GraphEdge *b = second;
    return a->a != b->a   ? COMPARE(a->a, b->a)
           : a->b != b->b ? COMPARE(a->b, b->b)
                          : COMPARE(a->distance, b->distance);
}

static bool add_edges(Builder *builder, uint32_t nearest, const uint32_t *tour, uint32_t tour_size,
                      GError **error) {
    uint32_t cities = builder->lengths->cities;
    for (uint32_t i = 0; i < tour_size && !dense_should_stop(builder->control, i); i++) {
        uint32_t from = tour[i];
        uint32_t next = tour[i + 1 < tour_size ? i + 1 : 0];
        if (from >= cities) {
            continue;
        }
        uint32_t parent = builder->parents[from];
        builder->lengths->measure(builder->lengths->data, from, builder->row);
        find_dearest(builder, from);
        if (!add_nearest(builder, from, nearest, error) ||
            (parent != NO_PARENT && !add_edge(builder, from, parent, error)) ||
            (next < cities && next != from && !add_edge(builder, from, next, error))) {
            return false;
        }
    }
    return true;
}

bool dense_graph_init(NeighbourGraph *graph, const DenseLengths *lengths, const double *reductions,
                      const float *penalties, uint32_t nearest, const uint32_t *tour,
                      uint32_t tour_size, Control *control, uint64_t *work, GError **error) {
    g_auto(Arena) arena = {0};
    uint32_t cities = lengths->cities;
    Builder builder = {.lengths = lengths, .reductions = reductions, .control = control};
    *graph = (NeighbourGraph){.cities = cities};
    builder.shifts = ARENA_NEW(&arena, double, cities, error);
    builder.row = ARENA_NEW(&arena, double, cities, error);
    builder.order = ARENA_NEW(&arena, uint32_t, cities, error);
    builder.parents = ARENA_NEW(&arena, uint32_t, cities, error);
    builder.costs = ARENA_NEW(&arena, double, cities, error);
    builder.dearest = ARENA_NEW(&arena, double, cities, error);
    builder.marks = ARENA_NEW(&arena, uint32_t, cities, error);
    if (!builder.marks) {
        return false;
    }
    for (uint32_t city = 0; city < cities; city++) {
        builder.shifts[city] = (penalties ? penalties[city] : 0) - reductions[city];
    }
    grow_tree(&builder);
    bool ok = add_edges(&builder, nearest, tour, tour_size, error);
    *work += 3 * (uint64_t)DENSE_WORK_PER_PAIR * cities * cities;
    LIST_SORT(&builder.edges, compare_edges);
    graph->edges = builder.edges.items;
    for (size_t i = 0; ok && !control_reason(control) && i < builder.edges.count; i++) {
        GraphEdge edge = builder.edges.items[i];
        const GraphEdge *last = graph->count ? &graph->edges[graph->count - 1] : NULL;
        if (!last || last->a != edge.a || last->b != edge.b) {
            graph->edges[graph->count++] = edge;
        }
    }
    return ok;
}
