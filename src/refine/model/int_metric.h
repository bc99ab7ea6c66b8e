/* The instance's metric as whole numbers, so that gains add up exactly. */
#pragma once

#include "instance/instance.h"

#include <math.h>

/* No cost is larger. */
#define INT_METRIC_MAX_COST (INT64_C(1) << 36)

typedef struct {
    union {
        /* In space, in the plane z = 0, or on the unit sphere, where nearness needs no special case
         * for longitude 180 or the poles. */
        double at[3];
        /* In a matrix. */
        struct {
            uint32_t city;
            int64_t reduction; /* see dense_reduce */
        };
    };
    int64_t penalty; /* added to the cost of each of its edges; see ascent.h */
} Site;

typedef enum {
    NORM_EUCLID,
    NORM_CEIL,
    NORM_ATT,
    NORM_MAN,
    NORM_MAX,
    NORM_ARC,
    NORM_EUCLID_3D,
    NORM_MATRIX
} Norm;

/* A cost is floor(norm * zoom + bias) * grain. A rounded metric is kept exactly, with a grain that
 * leaves room for penalties finer than its unit; any other is zoomed to fill the range. */
typedef struct {
    Norm norm;
    double zoom, bias;
    int64_t grain;
    /* For NORM_MATRIX. A longer edge counts as `longest`, so that a few huge ones cost the rest no
     * precision. */
    const Instance *instance;
    double longest;
} IntMetric;

/* Where rounding hides the distances, they are measured unrounded. `tour_length` is that of any
 * tour: no longer edge is of use. */
IntMetric int_metric_for(const Instance *instance, double tour_length);

/* How much of the instance's own length a cost of 1 is. */
double int_metric_unit(const IntMetric *int_metric, Metric metric);

Site int_metric_site(const Instance *instance, uint32_t city);

double int_metric_rare_norm(const IntMetric *int_metric, const Site *a, const Site *b);

/* Without the penalties. */
static inline int64_t int_metric_measure(const IntMetric *int_metric, const Site *a,
                                         const Site *b) {
    double dx = a->at[0] - b->at[0];
    double dy = a->at[1] - b->at[1];
    double norm = G_LIKELY(int_metric->norm <= NORM_CEIL) ? sqrt(dx * dx + dy * dy)
                                                          : int_metric_rare_norm(int_metric, a, b);
    int64_t units = (int64_t)(norm * int_metric->zoom + int_metric->bias);
    if (int_metric->norm == NORM_CEIL) {
        units += (double)units < norm;
    }
    return units * int_metric->grain;
}
