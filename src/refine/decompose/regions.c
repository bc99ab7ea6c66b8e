/* Cells are the leaves of a k-d tree over a sample of the cities, as in Karp's partitioning
 * ("Probabilistic Analysis of Partitioning Algorithms for the Traveling-Salesman Problem in the
 * Plane", 1977). */
#include "refine/decompose/regions.h"

#include "base/memory.h"
#include "geometry/kdtree.h"

enum { SAMPLES_PER_CELL = 128, POLL_INTERVAL = 1 << 14 };

typedef struct {
    double cosine, sine;
} Rotation;

/* From a random slope rather than an angle, so that every C library gives the same. */
static Rotation random_rotation(Random *random) {
    double slope = 2 * random_unit(random) - 1;
    double cosine = 1 / sqrt(1 + slope * slope);
    return (Rotation){cosine, slope * cosine};
}

/* About the z axis, and on the sphere about the x axis too. */
static KdPoint rotated(const Problem *problem, uint32_t city, Rotation rotation) {
    const double *at = problem->sites[city].at;
    double x = rotation.cosine * at[0] - rotation.sine * at[1];
    double y = rotation.sine * at[0] + rotation.cosine * at[1];
    if (problem->int_metric.norm != NORM_ARC) {
        return (KdPoint){{x, y, at[2]}, city};
    }
    return (KdPoint){{x, rotation.cosine * y - rotation.sine * at[2],
                      rotation.sine * y + rotation.cosine * at[2]},
                     city};
}

/* The dummy city goes with one end of the route, which can then move within its cell. */
static void place_dummy_city(Regions *regions, const Problem *problem, const uint32_t *tour,
                             Random *random) {
    uint32_t at = 0;
    while (tour[at] != problem->dummy_city) {
        at++;
    }
    uint32_t ends[] = {tour[(at + 1) % problem->count], tour[(at ? at : problem->count) - 1]};
    uint32_t end = ends[random_below(random, 2)];
    end = adjacency_has(problem->fixed, end, problem->dummy_city) ? ends[0] ^ ends[1] ^ end : end;
    regions->labels[problem->dummy_city] = regions->labels[end];
}

bool regions_draw_cells(Regions *regions, const Problem *problem, const uint32_t *tour,
                        uint32_t size, Random *random, Control *control, GError **error) {
    uint32_t cities = problem_placed(problem);
    uint32_t samples = (uint32_t)((uint64_t)cities * SAMPLES_PER_CELL / size) + 1;
    g_autofree KdPoint *points = MEMORY_NEW(KdPoint, samples, error);
    if (!points) {
        return false;
    }
    Rotation rotation = random_rotation(random);
    for (uint32_t i = 0; i < samples; i++) {
        points[i] = rotated(problem, random_below(random, cities), rotation);
    }
    KdTree tree;
    if (!kdtree_init(&tree, points, samples, SAMPLES_PER_CELL, error)) {
        return false;
    }
    regions->count = tree.leaves;
    for (uint32_t city = 0; city < cities && regions->count; city++) {
        regions->labels[city] = kdtree_leaf(&tree, rotated(problem, city, rotation).at);
        if (city % POLL_INTERVAL == 0 && control_should_stop(control)) {
            regions->count = 0;
        }
    }
    if (problem->dummy_city != NO_CITY) {
        place_dummy_city(regions, problem, tour, random);
    }
    kdtree_clear(&tree);
    return true;
}

void regions_pick_long_edges(Regions *regions, const Problem *problem, const uint32_t *tour,
                             uint32_t size, Control *control) {
    uint32_t count = problem->count;
    uint32_t stretch = (uint32_t)(2 * (uint64_t)count / size) + 1;
    regions->count = 1;
    for (uint32_t city = 0; city < count; city++) {
        regions->labels[city] = 1;
    }
    for (uint32_t first = 0; first < count && regions->count; first += stretch) {
        Edge longest = {tour[first], tour[first]};
        int64_t most = -1;
        for (uint32_t at = first; at < MIN(first + stretch, count); at++) {
            Edge edge = {tour[at], tour[at + 1 < count ? at + 1 : 0]};
            int64_t distance = problem_distance(problem, edge.a, edge.b);
            if (MAX(edge.a, edge.b) == problem->dummy_city) {
                regions->labels[edge.a] = regions->labels[edge.b] = 0;
            } else if (distance > most && !adjacency_has(problem->fixed, edge.a, edge.b)) {
                most = distance;
                longest = edge;
            }
        }
        regions->labels[longest.a] = regions->labels[longest.b] = 0;
        regions->count = !control_should_stop(control);
    }
}

uint32_t *regions_offsets(const Regions *regions, uint32_t cities, GError **error) {
    uint32_t *offsets = MEMORY_NEW(uint32_t, regions->count + 3, error);
    for (uint32_t city = 0; offsets && city < cities; city++) {
        offsets[regions->labels[city] + 2]++;
    }
    for (uint32_t region = 0; offsets && region < regions->count; region++) {
        offsets[region + 2] += offsets[region + 1];
    }
    return offsets;
}
