#include "refine/sample.h"

#include "support/permutation.h"

Instance sample_instance(Metric metric, uint32_t count, uint32_t side, Random *random) {
    Instance instance = {.metric = metric, .count = count, .points = g_new(Point, count)};
    bool globe = metric_is_geographic(metric);
    for (Point *point = instance.points; point < instance.points + count; point++) {
        point->x = globe ? random_below(random, 181) - 90.0 : random_below(random, side);
        point->y = globe ? random_below(random, 360) - 180.0 : random_below(random, side);
    }
    return instance;
}

uint32_t *sample_shuffled(uint32_t count, Random *random) {
    uint32_t *tour = g_new0(uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = random_below(random, i + 1);
        tour[i] = tour[other];
        tour[other] = i;
    }
    return tour;
}

void sample_fix_edges(Instance *instance, const uint32_t *path, uint32_t period, Random *random) {
    instance->fixed_edges = g_new(Edge, instance->count);
    for (uint32_t i = 1; i < instance->count; i++) {
        if (random_below(random, period) == 0) {
            instance->fixed_edges[instance->fixed_count++] = (Edge){path[i - 1], path[i]};
        }
    }
}

Problem sample_problem(const Instance *instance) {
    Problem problem;
    GError *error = NULL;
    if (!problem_init(&problem, instance->count, int_metric_for(instance, 0), &error)) {
        g_error("%s", error->message);
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        problem.sites[city] = int_metric_site(instance, city);
    }
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        adjacency_join(problem.fixed, instance->fixed_edges[i].a, instance->fixed_edges[i].b);
    }
    return problem;
}

bool sample_obeys(const Instance *instance, Route route, const uint32_t *tour) {
    uint32_t count = instance->count;
    bool obeys = is_permutation(tour, count) &&
                 (route.start == NO_CITY || tour[0] == route.start) &&
                 (route.end == NO_CITY || tour[count - 1] == route.end);
    uint32_t *ranks = g_new0(uint32_t, count);
    for (uint32_t i = 0; i < count && obeys; i++) {
        ranks[tour[i]] = i;
    }
    for (uint32_t i = 0; i < instance->fixed_count && obeys; i++) {
        uint32_t a = ranks[instance->fixed_edges[i].a];
        uint32_t b = ranks[instance->fixed_edges[i].b];
        uint32_t apart = MAX(a, b) - MIN(a, b);
        obeys = apart == 1 || (!route.open && apart == count - 1);
    }
    g_free(ranks);
    return obeys;
}
