#include "instance/optima.h"

#include "geometry/point_hash.h"

typedef struct {
    uint32_t cities;
    uint64_t fingerprint;
    Optimum optimum;
} Published;

static const Published PUBLISHED[] = {
#include "optima.inc"
};

static uint64_t city_hash(const Instance *instance, uint32_t city) {
    if (!instance->matrix) {
        uint64_t hash = point_hash(instance->points[city]);
        return instance->heights
                   ? random_mix(hash ^ point_hash((Point){instance->heights[city], 0}))
                   : hash;
    }
    uint64_t hash = city;
    for (uint32_t to = 0; to < instance->count; to++) {
        hash = random_mix(hash + point_hash((Point){instance_distance(instance, city, to), 0}));
    }
    return hash;
}

uint64_t optima_fingerprint(const Instance *instance) {
    uint64_t sum = 0;
    for (const char *name = metric_name(instance->metric); *name; name++) {
        sum = random_mix(sum + (unsigned char)*name);
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        sum += city_hash(instance, city);
    }
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        sum += random_mix(city_hash(instance, edge.a) + city_hash(instance, edge.b));
    }
    return sum;
}

bool optima_find(const Instance *instance, Optimum *optimum) {
    for (size_t i = 0; i < G_N_ELEMENTS(PUBLISHED); i++) {
        if (PUBLISHED[i].cities == instance->count &&
            PUBLISHED[i].fingerprint == optima_fingerprint(instance)) {
            *optimum = PUBLISHED[i].optimum;
            return true;
        }
    }
    return false;
}
