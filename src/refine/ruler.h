/* The instance's metric as whole numbers, so that gains add up exactly. */
#pragma once

#include "instance/instance.h"

#include <math.h>

/* No cost is larger. */
#define RULER_MAX_COST (INT64_C(1) << 36)

/* A city in space: in the plane z = 0, or on the unit sphere, where nearness needs no special case
 * for longitude 180 or the poles. */
typedef struct {
    double at[3];
    int64_t penalty; /* added to the cost of each of its edges; see ascent.h */
} Site;

typedef enum { NORM_EUCLID, NORM_CEIL, NORM_ATT, NORM_MAN, NORM_MAX, NORM_ARC } Norm;

/* A cost is floor(norm * zoom + bias) * grain. A rounded metric is kept exactly, with a grain that
 * leaves room for penalties finer than its unit; any other is zoomed to fill the range. */
typedef struct {
    Norm norm;
    double zoom, bias;
    int64_t grain;
} Ruler;

/* Where rounding hides the distances, the ruler measures them unrounded. */
Ruler ruler_for(const Instance *instance);

/* How much of the instance's own length a cost of 1 is. */
double ruler_unit(const Ruler *ruler, Metric metric);

Site ruler_site(const Instance *instance, uint32_t city);

double ruler_rare_norm(Norm norm, const Site *a, const Site *b);

/* Without the penalties. */
static inline int64_t ruler_measure(const Ruler *ruler, const Site *a, const Site *b) {
    double dx = a->at[0] - b->at[0];
    double dy = a->at[1] - b->at[1];
    double norm = G_LIKELY(ruler->norm <= NORM_CEIL) ? sqrt(dx * dx + dy * dy)
                                                     : ruler_rare_norm(ruler->norm, a, b);
    int64_t units = (int64_t)(norm * ruler->zoom + ruler->bias);
    if (ruler->norm == NORM_CEIL) {
        units += (double)units < norm;
    }
    return units * ruler->grain;
}
