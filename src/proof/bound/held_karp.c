/* Held and Karp, "The Traveling-Salesman Problem and Minimum Spanning Trees". Add a penalty for
 * each city to its edges, which adds twice the penalties' sum to every tour. A tour crosses the cut
 * of the minimum spanning tree's dearest edge twice, and without one of those edges it is a tree.
 * So
 *
 *     length >= the tree's cost + its dearest edge - 2 * sum of the penalties.
 *
 * An open route is itself a tree, and has the penalties of its two ends in place of that edge.
 *
 * The penalties are sought in floating point on a sparse graph, and then rounded and judged over
 * all pairs. Where there is work to spare, the edges that the graph turned out to lack are added,
 * and the search goes on. */
#include "proof/bound/held_karp.h"

#include "geometry/dense_graph.h"
#include "geometry/dense_reduce.h"
#include "proof/bound/cluster_ascent.h"
#include "proof/bound/dense_tree.h"

#include <math.h>

enum {
    LEAF_SIZE = 12,
    NEAREST_IN_MATRIX = 6,
    CITIES_PER_THREAD = 2000,
    SET_UP_WORK_PER_CITY = 800,
    EXACT_WORK_PER_CITY = 1200,
    STEP_WORK_PER_EDGE = 10,
    LEAST_STEPS = 8,
    MOST_STEPS = 500,
    LEAST_SHRINKAGE = 20,
    STEPS_PER_EXACT_TREE = 80,
};

/* In moats. The steps shrink evenly, by as many times as there are steps. */
static const double FIRST_STEP = 0.4;
static const double FIRST_STEP_IN_MATRIX = 2; /* its reductions hide the moats round clusters */

#define MOST_PENALTY 0x1p58

typedef struct {
    Arena arena;
    Places places;
    unsigned threads;
    bool open;
    uint32_t ends[2]; /* of an open route, as places; NO_CITY where it is free */
    NeighbourGraph graph;
    double *reductions; /* of a matrix, which the graph's distances lack; or NULL */
    Mst tree;
    ClusterAscent ascent;
    int64_t *penalties;
    Edge *tree_edges;
} Bounder;

static bool note_fixed_edges(Bounder *bounder, const uint32_t *place_of, GError **error) {
    const EdgeLengths *lengths = bounder->places.lengths;
    bounder->open = lengths->dummy_city != NO_CITY;
    for (int side = 0; side < 2; side++) {
        uint32_t end = bounder->open ? lengths->fixed[lengths->dummy_city].to[side] : NO_CITY;
        bounder->ends[side] = end == NO_CITY ? NO_CITY : place_of[end];
        for (uint32_t city = 0; city < lengths->instance->count; city++) {
            uint32_t other = lengths->fixed[city].to[side];
            if (other < city && !LIST_APPEND(&bounder->places.fixed,
                                             ((Edge){place_of[city], place_of[other]}), error)) {
                return false;
            }
        }
    }
    return true;
}

/* Numbers the cities along the k-d tree, so that neighbours in space are neighbours in memory. */
static bool draw_in_space(Bounder *bounder, const uint32_t *tour, Control *control,
                          GError **error) {
    g_auto(Arena) scratch = {0};
    Places *places = &bounder->places;
    const EdgeLengths *lengths = places->lengths;
    uint32_t count = lengths->instance->count;
    KdPoint *points = ARENA_NEW(&bounder->arena, KdPoint, count, error);
    bool in_plane = instance_has_plane(lengths->instance);
    places->points = in_plane ? ARENA_NEW(&bounder->arena, Point, count, error) : NULL;
    uint32_t *city_at = ARENA_NEW(in_plane ? &scratch : &bounder->arena, uint32_t, count, error);
    places->cities = in_plane ? NULL : city_at;
    uint32_t *place_of = ARENA_NEW(&scratch, uint32_t, count + 1, error);
    uint32_t *placed_tour = ARENA_NEW(&scratch, uint32_t, lengths->count, error);
    for (uint32_t city = 0; placed_tour && city < count; city++) {
        points[city] = instance_kd_point(lengths->instance, city);
    }
    if (!placed_tour || !kdtree_init(&places->tree, points, count, LEAF_SIZE, error)) {
        return false;
    }
    place_of[count] = count;
    for (uint32_t place = 0; place < count; place++) {
        city_at[place] = points[place].city;
        place_of[city_at[place]] = points[place].city = place;
        if (in_plane) {
            places->points[place] = lengths->instance->points[city_at[place]];
        }
    }
    for (uint32_t i = 0; i < lengths->count; i++) {
        placed_tour[i] = place_of[tour[i]];
    }
    NeighbourRule rule = {.nearest = 5, .per_quadrant = 1, .threads = bounder->threads};
    if (!note_fixed_edges(bounder, place_of, error) ||
        !neighbour_graph_init(&bounder->graph, &places->tree, rule, placed_tour, lengths->count,
                              control, error)) {
        return false;
    }
    for (uint32_t i = 0; i < bounder->graph.count; i++) {
        GraphEdge *edge = &bounder->graph.edges[i];
        bool fixed = places->fixed.count &&
                     adjacency_has(lengths->fixed, city_at[edge->a], city_at[edge->b]);
        edge->distance = fixed ? -INFINITY : (float)places_length(places, edge->a, edge->b);
    }
    return true;
}

/* The graph's distances are reduced, as the ascent's moats must be. */
static bool draw_in_matrix(Bounder *bounder, const uint32_t *tour, Control *control,
                           GError **error) {
    Places *places = &bounder->places;
    DenseLengths dense = edge_lengths_dense(places->lengths);
    uint64_t work = 0;
    places->cities = ARENA_NEW(&bounder->arena, uint32_t, dense.cities, error);
    bounder->reductions = ARENA_NEW(&bounder->arena, double, dense.cities, error);
    if (!bounder->reductions) {
        return false;
    }
    for (uint32_t city = 0; city < dense.cities; city++) {
        places->cities[city] = city;
    }
    return note_fixed_edges(bounder, places->cities, error) &&
           dense_reduce(&dense, control, bounder->reductions, &work, error) &&
           dense_graph_init(&bounder->graph, &dense, bounder->reductions, NULL, NEAREST_IN_MATRIX,
                            tour, places->lengths->count, control, &work, error);
}

static double reduction_of(const Bounder *bounder, uint32_t city) {
    return bounder->reductions ? bounder->reductions[city] : 0;
}

/* On the lengths themselves. */
static double penalty_of(const Bounder *bounder, uint32_t city) {
    return bounder->tree.penalties[city] - reduction_of(bounder, city);
}

/* The given ends of an open route, and for a free end the city of least penalty. */
static void choose_ends(const Bounder *bounder, uint32_t ends[2]) {
    ends[0] = bounder->ends[0];
    ends[1] = bounder->ends[1];
    for (int side = 0; side < 2; side++) {
        for (uint32_t city = 0; city < bounder->graph.cities && bounder->ends[side] == NO_CITY;
             city++) {
            if (city != ends[!side] &&
                (ends[side] == NO_CITY ||
                 penalty_of(bounder, city) < penalty_of(bounder, ends[side]))) {
                ends[side] = city;
            }
        }
    }
}

static void take_step(Bounder *bounder, double size) {
    Mst *tree = &bounder->tree;
    mst_solve(tree);
    uint32_t ends[] = {tree->dearest->a, tree->dearest->b};
    if (bounder->open) {
        choose_ends(bounder, ends);
    }
    tree->degrees[ends[0]]++;
    tree->degrees[ends[1]]++;
    cluster_ascent_step(&bounder->ascent, tree, (float)size);
}

/* Rounding keeps the order of the penalties, so the ends chosen in floating point are still the
 * least. */
static bool judge(Bounder *bounder, unsigned threads, Control *control, ExactTree *exact,
                  int64_t *bound, GError **error) {
    __int128 sum = 0;
    for (uint32_t city = 0; city < bounder->graph.cities; city++) {
        double penalty = penalty_of(bounder, city) * EXACT_TREE_SCALE;
        sum += bounder->penalties[city] = (int64_t)CLAMP(penalty, -MOST_PENALTY, MOST_PENALTY);
    }
    *exact = (ExactTree){.edges = bounder->tree_edges};
    if (!(bounder->reductions
              ? dense_tree_solve(&bounder->places, bounder->penalties, control, exact, error)
              : exact_tree_solve(&bounder->places, bounder->penalties, threads, control, exact,
                                 error))) {
        return false;
    }
    int64_t closing = exact->dearest;
    if (bounder->open) {
        uint32_t ends[2];
        choose_ends(bounder, ends);
        closing = bounder->penalties[ends[0]] + bounder->penalties[ends[1]];
    }
    if (exact->complete) {
        __int128 scaled = MAX(exact->cost + closing - 2 * sum, 0);
        *bound = MAX(*bound, (int64_t)((scaled + EXACT_TREE_SCALE - 1) / EXACT_TREE_SCALE));
    }
    return true;
}

/* Those of the exact tree that are cheaper than the sparse tree's way between their ends. */
static bool add_missing_edges(Bounder *bounder, const ExactTree *exact, GError **error) {
    NeighbourGraph *graph = &bounder->graph;
    size_t capacity = graph->count;
    mst_solve(&bounder->tree);
    for (const Edge *edge = exact->edges; edge < exact->edges + exact->count; edge++) {
        double length = (double)places_length(&bounder->places, edge->a, edge->b);
        GraphEdge found = {
            edge->a, edge->b,
            (float)(length - reduction_of(bounder, edge->a) - reduction_of(bounder, edge->b))};
        if (mst_cost(&bounder->tree, &found) < mst_bottleneck(&bounder->tree, found.a, found.b)) {
            if (!memory_reserve(&graph->edges, &capacity, graph->count + 1, sizeof found, error)) {
                return false;
            }
            graph->edges[graph->count++] = found;
        }
    }
    return mst_regrow(&bounder->tree, error);
}

static bool ascend(Bounder *bounder, double work, Control *control, int64_t *bound,
                   GError **error) {
    double cities = bounder->graph.cities;
    double step_work = (double)STEP_WORK_PER_EDGE * bounder->graph.count +
                       EXACT_WORK_PER_CITY * cities / STEPS_PER_EXACT_TREE;
    double affordable =
        (work - (SET_UP_WORK_PER_CITY + EXACT_WORK_PER_CITY / 2.0) * cities) / step_work;
    int steps = (int)CLAMP(affordable, LEAST_STEPS, MOST_STEPS);
    double first = bounder->reductions ? FIRST_STEP_IN_MATRIX : FIRST_STEP;
    int phases = 1 + steps / STEPS_PER_EXACT_TREE;
    /* The reductions of a matrix can be better than any step from them, so phase 0 takes none. */
    for (int phase = !bounder->reductions, step = 0; phase <= phases; phase++) {
        for (; step < steps * phase / phases; step++) {
            if (control_should_stop(control)) {
                return true;
            }
            control_progress(control, "bound", (double)step / steps, 0);
            take_step(bounder, first * pow(FIRST_STEP / first / MAX(steps, LEAST_SHRINKAGE),
                                           (double)step / steps));
        }
        if (phase == phases) { /* the exact tree needs about as much memory again */
            mst_shrink(&bounder->tree);
            g_clear_pointer(&bounder->graph.edges, g_free);
        }
        ExactTree exact;
        /* Only the last tree's edges are not used, so only it may leave ties to chance. */
        if (!judge(bounder, phase < phases ? 1 : bounder->threads, control, &exact, bound, error) ||
            (phase < phases && !add_missing_edges(bounder, &exact, error))) {
            return false;
        }
    }
    return true;
}

bool held_karp_bound(const EdgeLengths *lengths, const uint32_t *tour, double work,
                     unsigned threads, Control *control, int64_t *bound, GError **error) {
    uint32_t count = lengths->instance->count;
    Bounder bounder = {.places.lengths = lengths,
                       .threads = MIN(threads, 1 + count / CITIES_PER_THREAD)};
    bool ok = lengths->instance->matrix ? draw_in_matrix(&bounder, tour, control, error)
                                        : draw_in_space(&bounder, tour, control, error);
    if (ok && bounder.graph.count) {
        bounder.penalties = ARENA_NEW(&bounder.arena, int64_t, count, error);
        bounder.tree_edges = ARENA_NEW(&bounder.arena, Edge, count, error);
        ok = bounder.tree_edges &&
             cluster_ascent_init(&bounder.ascent, &bounder.graph, &bounder.arena, error) &&
             mst_init(&bounder.tree, &bounder.graph, error) &&
             ascend(&bounder, work, control, bound, error);
    }
    mst_clear(&bounder.tree);
    g_free(bounder.graph.edges);
    g_free(bounder.places.fixed.items);
    kdtree_clear(&bounder.places.tree);
    arena_clear(&bounder.arena);
    return ok;
}

double held_karp_least_work(uint32_t cities) {
    enum { EDGES_PER_CITY = 4 };
    return (double)cities * (SET_UP_WORK_PER_CITY + EXACT_WORK_PER_CITY +
                             LEAST_STEPS * STEP_WORK_PER_EDGE * EDGES_PER_CITY);
}
