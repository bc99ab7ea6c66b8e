#include "instance/generate.h"

#include "base/memory.h"
#include "base/random.h"

#include <inttypes.h>
#include <math.h>

enum { SIDE = 1000000 };

static Point uniform_point(Random *random) {
    double x = random_below(random, SIDE);
    return (Point){x, random_below(random, SIDE)};
}

/* The sum of twelve uniform values is near enough to normal, and needs no log or cos, whose last
 * digits differ between C libraries. */
static double normal(Random *random) {
    double sum = -6;
    for (int i = 0; i < 12; i++) {
        sum += random_unit(random);
    }
    return sum;
}

static double near(Random *random, double centre, double spread) {
    double value = -1;
    while (value < 0 || value >= SIDE) {
        value = floor(centre + spread * normal(random));
    }
    return value;
}

/* The spread is a tenth of the distance between centres, so most clusters stand apart. */
static Point clustered_point(Random *random, uint32_t clusters, uint64_t seed) {
    Random of_cluster = {random_mix(seed ^ random_mix(1 + random_below(random, clusters)))};
    Point centre = uniform_point(&of_cluster);
    double spread = SIDE / (10 * sqrt(clusters));
    double x = near(random, centre.x, spread);
    return (Point){x, near(random, centre.y, spread)};
}

bool instance_generate(uint64_t cities, uint64_t clusters, uint64_t seed, Instance *instance,
                       GError **error) {
    *instance = (Instance){0};
    if (cities < 1 || cities > INSTANCE_MAX_CITIES) {
        return FAIL(error, ERROR_USAGE, "the number of cities must be from 1 to %u",
                    INSTANCE_MAX_CITIES);
    }
    if (clusters > cities) {
        return FAIL(error, ERROR_USAGE, "there cannot be more clusters than cities");
    }
    instance->points = MEMORY_NEW(Point, cities, error);
    if (!instance->points) {
        return false;
    }
    instance->metric = METRIC_EUC_2D;
    instance->count = (uint32_t)cities;
    instance->name = clusters ? g_strdup_printf("clustered%" PRIu64 "-k%" PRIu64 "-seed%" PRIu64,
                                                cities, clusters, seed)
                              : g_strdup_printf("uniform%" PRIu64 "-seed%" PRIu64, cities, seed);
    Random random = {random_mix(seed)};
    for (uint32_t city = 0; city < instance->count; city++) {
        instance->points[city] =
            clusters ? clustered_point(&random, (uint32_t)clusters, seed) : uniform_point(&random);
    }
    return true;
}
