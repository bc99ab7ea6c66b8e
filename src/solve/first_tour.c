#include "solve/first_tour.h"

#include "base/memory.h"

enum { LEAF_SIZE = 2 };

static void visit_nearest(const Instance *instance, uint32_t *tour) {
    for (uint32_t i = 0; i < instance->count; i++) {
        tour[i] = i;
    }
    for (uint32_t size = 1; size < instance->count; size++) {
        const double *row = instance->matrix + (size_t)tour[size - 1] * instance->count;
        uint32_t nearest = size;
        for (uint32_t i = size + 1; i < instance->count; i++) {
            nearest = row[tour[i]] < row[tour[nearest]] ? i : nearest;
        }
        uint32_t city = tour[nearest];
        tour[nearest] = tour[size];
        tour[size] = city;
    }
}

bool first_tour_without_plane(const Instance *instance, uint32_t *tour, GError **error) {
    if (instance->matrix) {
        visit_nearest(instance, tour);
        return true;
    }
    g_autofree KdPoint *points = MEMORY_NEW(KdPoint, instance->count, error);
    for (uint32_t city = 0; points && city < instance->count; city++) {
        points[city] = instance_kd_point(instance, city);
    }
    g_auto(KdTree) tree = {0};
    if (!points || !kdtree_init(&tree, points, instance->count, LEAF_SIZE, error)) {
        return false;
    }
    for (uint32_t i = 0; i < instance->count; i++) {
        tour[i] = points[i].city;
    }
    return true;
}
