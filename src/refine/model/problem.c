#include "refine/model/problem.h"

#include "base/memory.h"
#include "instance/matrix.h"

bool problem_init(Problem *problem, uint32_t count, IntMetric int_metric, GError **error) {
    *problem = (Problem){.count = count, .dummy_city = NO_CITY, .int_metric = int_metric};
    problem->sites = MEMORY_NEW(Site, count, error);
    problem->fixed = adjacency_new(count, error);
    return problem->sites && problem->fixed;
}

void problem_clear(Problem *problem) {
    g_free(problem->sites);
    g_free(problem->fixed);
    *problem = (Problem){0};
}

int64_t problem_length(const Problem *problem, const uint32_t *tour) {
    int64_t length = 0;
    for (uint32_t i = 0, last = problem->count - 1; i < problem->count; last = i++) {
        if (!adjacency_has(problem->fixed, tour[last], tour[i])) {
            length += problem_distance(problem, tour[last], tour[i]);
        }
    }
    return length;
}

static void measure_row(const void *data, uint32_t city, double *lengths) {
    const Problem *problem = data;
    const IntMetric *metric = &problem->int_metric;
    double scale = metric->zoom * (double)metric->grain;
    matrix_row(metric->instance, city, problem->fixed[city], scale, scale * metric->longest,
               lengths);
}

DenseLengths problem_dense_lengths(const Problem *problem) {
    return (DenseLengths){problem_placed(problem), measure_row, problem,
                          problem_is_doubled(problem)};
}

bool problem_neighbour_graph(const Problem *problem, const uint32_t *tour, Control *control,
                             NeighbourGraph *graph, GError **error) {
    enum { LEAF_SIZE = 12 };
    const NeighbourRule rule = {.nearest = 6, .per_quadrant = 2};
    uint32_t count = problem_placed(problem);
    g_autofree KdPoint *points = MEMORY_NEW(KdPoint, count, error);
    g_auto(KdTree) tree = {0};
    for (uint32_t city = 0; points && city < count; city++) {
        points[city] = problem_kd_point(problem, city);
    }
    if (!points || !kdtree_init(&tree, points, count, LEAF_SIZE, error) ||
        !neighbour_graph_init(graph, &tree, rule, tour, problem->count, control, error)) {
        return false;
    }
    for (uint32_t i = 0; i < graph->count; i++) {
        GraphEdge *edge = &graph->edges[i];
        bool fixed = adjacency_has(problem->fixed, edge->a, edge->b);
        edge->distance = fixed ? -INFINITY : (float)problem_distance(problem, edge->a, edge->b);
    }
    return true;
}
