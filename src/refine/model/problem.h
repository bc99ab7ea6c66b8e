/* What a search works on: a closed tour problem with fixed edges. A region of a problem is a
 * problem too. */
#pragma once

#include "geometry/dense_lengths.h"
#include "geometry/neighbour_graph.h"
#include "instance/adjacency.h"
#include "refine/model/int_metric.h"

/* What removing a fixed edge gains: so little that no move can pay for it. */
#define FIXED_COST (-(INT64_C(1) << 59))

_Static_assert(2 * INT_METRIC_MAX_COST * (INSTANCE_MAX_CITIES + 1) < INT64_MAX,
               "a tour's length must fit, with its penalties");

typedef struct {
    uint32_t count;
    uint32_t dummy_city; /* the last city, if it is at no distance from any other; or NO_CITY */
    IntMetric int_metric;
    Site *sites;
    Adjacency *fixed;
} Problem;

/* Allocates sites at the origin, with no fixed edges and no dummy city. Clear it either way. */
bool problem_init(Problem *problem, uint32_t count, IntMetric int_metric, GError **error);

void problem_clear(Problem *problem);

/* How many cities have a place in space: all but the dummy city. */
static inline uint32_t problem_placed(const Problem *problem) {
    return MIN(problem->count, problem->dummy_city);
}

/* Otherwise its lengths come from a matrix, and it is searched whole. */
static inline bool problem_has_coordinates(const Problem *problem) {
    return problem->int_metric.norm != NORM_MATRIX;
}

static inline bool problem_is_doubled(const Problem *problem) {
    return !problem_has_coordinates(problem) && instance_is_doubled(problem->int_metric.instance);
}

/* Whether an edge between two cities of a matrix may be added to a tour. */
static inline bool problem_allows(const Problem *problem, uint32_t a, uint32_t b) {
    return a != b && !instance_bars(problem->int_metric.instance, a, b);
}

/* What to take off the distances at a city, to compare them with those at others. */
static inline int64_t problem_reduction(const Problem *problem, uint32_t city) {
    return problem_has_coordinates(problem) ? 0 : problem->sites[city].reduction;
}

static inline KdPoint problem_kd_point(const Problem *problem, uint32_t city) {
    const double *at = problem->sites[city].at;
    return (KdPoint){{at[0], at[1], at[2]}, city};
}

static inline int64_t problem_distance(const Problem *problem, uint32_t a, uint32_t b) {
    if (G_UNLIKELY(MAX(a, b) == problem->dummy_city)) {
        return 0;
    }
    return int_metric_measure(&problem->int_metric, &problem->sites[a], &problem->sites[b]);
}

/* With the penalties, which add the same to every tour. */
static inline int64_t problem_cost(const Problem *problem, uint32_t a, uint32_t b) {
    return problem_distance(problem, a, b) + problem->sites[a].penalty + problem->sites[b].penalty;
}

/* What removing the edge gains. */
static inline int64_t problem_removal_gain(const Problem *problem, uint32_t a, uint32_t b) {
    return adjacency_has(problem->fixed, a, b) ? FIXED_COST : problem_cost(problem, a, b);
}

/* The distances of the tour's edges that are not fixed. */
int64_t problem_length(const Problem *problem, const uint32_t *tour);

/* For a problem without coordinates. It borrows the problem. */
DenseLengths problem_dense_lengths(const Problem *problem);

/* The edges from which candidates are chosen, with their distances. As neighbour_graph_init. */
bool problem_neighbour_graph(const Problem *problem, const uint32_t *tour, Control *control,
                             NeighbourGraph *graph, GError **error);
