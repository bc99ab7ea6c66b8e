/* Cities and their metric. A city is an index from 0; a tour is an array of `count` of them. */
#pragma once

#include "instance/metric.h"

#include <stdint.h>

#define NO_CITY UINT32_MAX

typedef struct {
    uint32_t a, b;
} Edge;

/* {.metric, .count, .points} with the rest zero is a valid instance. */
typedef struct {
    char *name;
    Metric metric;
    uint32_t count;
    Point *points;     /* the original coordinates */
    int64_t *ids;      /* as in the file; NULL means 1 to count */
    Edge *fixed_edges; /* that a tour must hold: disjoint paths, or one whole tour */
    uint32_t fixed_count;
} Instance;

/* The length in the instance's own metric, without the closing edge if `open`. Exact for a rounded
 * metric: the limits keep it below 2^63. */
long double instance_tour_length(const Instance *instance, const uint32_t *tour, bool open);

/* Flat coordinates for the DP and for maps, `count` of them: the points themselves, or for a
 * geographic metric a projection with north up that does not tear the cities apart. */
void instance_project(const Instance *instance, Point *plane);
