/* Alpha-nearness (Helsgaun, "An Effective Implementation of the Lin-Kernighan Traveling Salesman
 * Heuristic", 2000), on a sparse graph. An edge's alpha is how much dearer the minimum spanning
 * tree gets if it must hold that edge: its cost, less that of the dearest edge on the tree's
 * path between its ends. After the ascent, the edges of optimal tours nearly all rank among the
 * first few by alpha at their cities, which they do not by distance. The exceptions join
 * clusters, where a tour needs more long edges than a tree does; so the last place goes to the
 * best edge that points where none of the others does. */
#include "refine/candidates/candidates.h"

#include "base/memory.h"
#include "geometry/dense_graph.h"
#include "geometry/dense_reduce.h"
#include "refine/candidates/ascent.h"

enum { BY_ALPHA = 6, MOST_TRIED = 32, NEAREST_IN_MATRIX = 8, GRAPH_WORK_PER_CITY = 1500 };

/* Two directions are about the same within 50 degrees. */
static const double SAME_DIRECTION_COSINE = 0.65;

/* Of an edge's distance, added to its alpha so that the shorter wins a tie. */
static const float TIE_BREAK = 0.01F;

static void empty(Candidates *candidates) {
    for (int i = 0; i <= MOST_CANDIDATES; i++) {
        candidates->list[i] = NO_CANDIDATE;
    }
}

/* Keeps the lowest `size`, in order. */
static void insert(Candidates *candidates, int size, Candidate candidate) {
    for (int i = 0; i < size; i++) {
        Candidate higher = MAX(candidates->list[i], candidate);
        candidates->list[i] = MIN(candidates->list[i], candidate);
        candidate = higher;
    }
}

/* A city with two fixed edges can take no other. */
static bool can_join(const Problem *problem, uint32_t a, uint32_t b) {
    return !adjacency_has(problem->fixed, a, b) && !adjacency_full(problem->fixed, a) &&
           !adjacency_full(problem->fixed, b);
}

/* Whether one of the first `count` candidates lies in about the same direction as `other`. */
static bool direction_is_covered(const Problem *problem, uint32_t city, const Candidate *list,
                                 int count, uint32_t other) {
    const double *from = problem->sites[city].at;
    const double *to = problem->sites[other].at;
    for (int i = 0; i < count && list[i] != NO_CANDIDATE; i++) {
        const double *known = problem->sites[candidate_city(list[i])].at;
        double product = 0;
        double to_square = 0;
        double known_square = 0;
        for (int axis = 0; axis < 3; axis++) {
            product += (to[axis] - from[axis]) * (known[axis] - from[axis]);
            to_square += (to[axis] - from[axis]) * (to[axis] - from[axis]);
            known_square += (known[axis] - from[axis]) * (known[axis] - from[axis]);
        }
        if (product > SAME_DIRECTION_COSINE * sqrt(to_square * known_square)) {
            return true;
        }
    }
    return false;
}

/* Each city's edges, ranked by alpha in place of a cost. */
typedef struct {
    uint32_t *ends; /* by city: its edges end here, and start at the previous city's end */
    Candidate *edges;
} Ranking;

static void rank_by_alpha(const Problem *problem, const Mst *tree, Ranking *ranking) {
    const NeighbourGraph *graph = tree->graph;
    for (const GraphEdge *edge = graph->edges; edge < graph->edges + graph->count; edge++) {
        ranking->ends[edge->a + 1] += can_join(problem, edge->a, edge->b);
        ranking->ends[edge->b + 1] += can_join(problem, edge->a, edge->b);
    }
    for (uint32_t city = 0; city < graph->cities; city++) {
        ranking->ends[city + 1] += ranking->ends[city];
    }
    for (const GraphEdge *edge = graph->edges; edge < graph->edges + graph->count; edge++) {
        if (can_join(problem, edge->a, edge->b)) {
            float alpha = mst_cost(tree, edge) - mst_bottleneck(tree, edge->a, edge->b);
            int64_t rank =
                (int64_t)MIN(alpha + edge->distance * TIE_BREAK, (float)INT_METRIC_MAX_COST);
            ranking->edges[ranking->ends[edge->a]++] = candidate_new(rank, edge->b);
            ranking->edges[ranking->ends[edge->b]++] = candidate_new(rank, edge->a);
        }
    }
}

/* Removes and returns the lowest of `count`. */
static Candidate take_lowest(Candidate *edges, uint32_t count) {
    Candidate lowest = edges[count - 1];
    for (uint32_t i = 0; i + 1 < count; i++) {
        Candidate higher = MAX(edges[i], lowest);
        lowest = MIN(edges[i], lowest);
        edges[i] = higher;
    }
    return lowest;
}

static void select_edges(const Problem *problem, uint32_t city, Candidate *edges, uint32_t count,
                         Candidates *candidates) {
    for (int size = 0, tried = 0; count && size < MOST_CANDIDATES && tried < MOST_TRIED; tried++) {
        uint32_t other = candidate_city(take_lowest(edges, count--));
        if (size < BY_ALPHA || !problem_has_coordinates(problem) ||
            !direction_is_covered(problem, city, candidates->list, size, other)) {
            insert(candidates, ++size, candidate_new(problem_cost(problem, city, other), other));
        }
    }
}

/* Any city may become an end of an open route. */
static void add_dummy_city(const Problem *problem, Candidates *candidates) {
    for (uint32_t city = 0; city < problem->dummy_city; city++) {
        if (can_join(problem, city, problem->dummy_city)) {
            int64_t cost = problem_cost(problem, city, problem->dummy_city);
            insert(&candidates[city], MOST_CANDIDATES, candidate_new(cost, problem->dummy_city));
            insert(&candidates[problem->dummy_city], MOST_CANDIDATES, candidate_new(cost, city));
        }
    }
}

static bool choose(Problem *problem, const Mst *tree, Candidates *candidates, GError **error) {
    const NeighbourGraph *graph = tree->graph;
    g_autofree uint32_t *ends = MEMORY_NEW(uint32_t, graph->cities + 1, error);
    g_autofree Candidate *edges = MEMORY_NEW(Candidate, 2 * (size_t)graph->count, error);
    if (!edges) {
        return false;
    }
    for (uint32_t city = 0; city < graph->cities; city++) {
        problem->sites[city].penalty =
            (int64_t)tree->penalties[city] - problem_reduction(problem, city);
        problem->sites[city].penalty =
            CLAMP(problem->sites[city].penalty, -INT_METRIC_MAX_COST / 2, INT_METRIC_MAX_COST / 2);
    }
    rank_by_alpha(problem, tree, &(Ranking){ends, edges});
    for (uint32_t city = 0, first = 0; city < graph->cities; first = ends[city++]) {
        select_edges(problem, city, edges + first, ends[city] - first, &candidates[city]);
    }
    if (problem->dummy_city != NO_CITY) {
        add_dummy_city(problem, candidates);
    }
    return true;
}

/* Without coordinates the graph is drawn twice: for the ascent, and by its penalties. */
static bool ascend_in_matrix(Problem *problem, const uint32_t *tour, const Budget *budget,
                             NeighbourGraph *graph, Mst *tree, uint64_t *work, GError **error) {
    DenseLengths lengths = problem_dense_lengths(problem);
    Control *control = budget->control;
    g_autofree double *reductions = MEMORY_NEW(double, lengths.cities, error);
    if (!reductions || !dense_reduce(&lengths, control, reductions, work, error)) {
        return false;
    }
    for (uint32_t city = 0; city < lengths.cities; city++) {
        problem->sites[city].reduction = (int64_t)reductions[city];
    }
    for (int pass = 0; pass < 2; pass++) {
        g_clear_pointer(&graph->edges, g_free);
        if (!dense_graph_init(graph, &lengths, reductions, tree->penalties, NEAREST_IN_MATRIX, tour,
                              problem->count, control, work, error)) {
            return false;
        }
        if (!graph->count) {
            return true;
        }
        if (!(pass ? mst_regrow(tree, error)
                   : mst_init(tree, graph, error) && ascent_run(tree, budget, work, error))) {
            return false;
        }
    }
    mst_solve(tree);
    return true;
}

static bool ascend_in_space(const Problem *problem, const uint32_t *tour, const Budget *budget,
                            NeighbourGraph *graph, Mst *tree, uint64_t *work, GError **error) {
    return problem_neighbour_graph(problem, tour, budget->control, graph, error) &&
           (!graph->count ||
            (mst_init(tree, graph, error) && ascent_run(tree, budget, work, error)));
}

Candidates *candidates_new(Problem *problem, const uint32_t *tour, const Budget *budget,
                           uint64_t *work, GError **error) {
    NeighbourGraph graph = {0};
    Mst tree = {0};
    Candidates *candidates = MEMORY_NEW(Candidates, problem->count, error);
    bool ok =
        candidates && (problem_has_coordinates(problem)
                           ? ascend_in_space(problem, tour, budget, &graph, &tree, work, error)
                           : ascend_in_matrix(problem, tour, budget, &graph, &tree, work, error));
    for (uint32_t city = 0; ok && city < problem->count; city++) {
        empty(&candidates[city]);
    }
    if (ok && graph.count && !control_should_stop(budget->control)) {
        ok = choose(problem, &tree, candidates, error);
    }
    *work += (uint64_t)GRAPH_WORK_PER_CITY * problem->count;
    mst_clear(&tree);
    g_free(graph.edges);
    if (!ok) {
        g_clear_pointer(&candidates, g_free);
    }
    return candidates;
}
