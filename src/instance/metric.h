/* The ways to measure an edge. */
#pragma once

#include "base/error.h"
#include "geometry/point.h"

#include <stdbool.h>

typedef enum {
    METRIC_EUC_2D,
    METRIC_CEIL_2D,
    METRIC_ATT,
    METRIC_GEO, /* x is the latitude and y the longitude, as DDD.MM */
    METRIC_MAN_2D,
    METRIC_MAX_2D,
    METRIC_EUCLIDEAN,    /* unrounded */
    METRIC_GREAT_CIRCLE, /* kilometres; x is the latitude and y the longitude, in degrees */
    METRIC_GEOM,         /* whole metres, from degrees as for GREAT_CIRCLE */
    METRIC_EUC_3D,
    METRIC_MAN_3D,
    METRIC_MAX_3D,
    METRIC_EXPLICIT,      /* a matrix of whole numbers */
    METRIC_EXPLICIT_REAL, /* any other matrix; it has the same name */
} Metric;

/* The radius of the sphere in kilometres, for GEO and for GREAT_CIRCLE. */
#define METRIC_GEO_RADIUS 6378.388
#define METRIC_EARTH_RADIUS 6371.0088

const char *metric_name(Metric metric);

/* Ignores case, takes - for _, and EXACT_2D for EUCLIDEAN. Fails with ERROR_USAGE and lists the
 * names. */
bool metric_parse(const char *name, Metric *metric, GError **error);

/* Whether every distance is a whole number. */
bool metric_is_rounded(Metric metric);

bool metric_is_geographic(Metric metric);

/* For a geographic metric: the radius of its sphere, in its own unit. */
double metric_radius(Metric metric);

/* Whether a city has a third coordinate. */
bool metric_is_3d(Metric metric);

static inline bool metric_is_explicit(Metric metric) {
    return metric == METRIC_EXPLICIT || metric == METRIC_EXPLICIT_REAL;
}

/* For a geographic metric: the latitude (x) and longitude (y) of a point, in radians. */
Point metric_radians(Metric metric, Point point);

/* The same in decimal degrees. */
Point metric_degrees(Metric metric, Point point);

/* For a metric that is not explicit. `dz` is the difference in the third coordinate, if any. */
double metric_distance_3d(Metric metric, Point a, Point b, double dz);

static inline double metric_distance(Metric metric, Point a, Point b) {
    return metric_distance_3d(metric, a, b, 0);
}
