#include "instance/metric.h"

#include <math.h>

static const double GEOM_RADIUS = 6378388;

static const char *const NAMES[] = {
    [METRIC_EUC_2D] = "EUC_2D",
    [METRIC_CEIL_2D] = "CEIL_2D",
    [METRIC_ATT] = "ATT",
    [METRIC_GEO] = "GEO",
    [METRIC_MAN_2D] = "MAN_2D",
    [METRIC_MAX_2D] = "MAX_2D",
    [METRIC_EUCLIDEAN] = "EUCLIDEAN",
    [METRIC_GREAT_CIRCLE] = "GREAT_CIRCLE",
    [METRIC_GEOM] = "GEOM",
    [METRIC_EUC_3D] = "EUC_3D",
    [METRIC_MAN_3D] = "MAN_3D",
    [METRIC_MAX_3D] = "MAX_3D",
    [METRIC_EXPLICIT] = "EXPLICIT",
    [METRIC_EXPLICIT_REAL] = "EXPLICIT",
};

const char *metric_name(Metric metric) {
    return NAMES[metric];
}

bool metric_parse(const char *name, Metric *metric, GError **error) {
    g_autofree char *spelling = g_strdelimit(g_strdup(name), "-", '_');
    g_autoptr(GString) accepted = g_string_new(NULL);
    const char *wanted = g_ascii_strcasecmp(spelling, "EXACT_2D") == 0 ? "EUCLIDEAN" : spelling;
    for (size_t i = 0; i <= METRIC_EXPLICIT; i++) {
        if (g_ascii_strcasecmp(wanted, NAMES[i]) == 0) {
            *metric = (Metric)i;
            return true;
        }
        g_string_append_printf(accepted, "%s%s", i ? ", " : "", NAMES[i]);
    }
    return FAIL(error, ERROR_USAGE, "unknown metric '%s'; accepted: %s", name, accepted->str);
}

bool metric_is_rounded(Metric metric) {
    return metric != METRIC_EUCLIDEAN && metric != METRIC_GREAT_CIRCLE &&
           metric != METRIC_EXPLICIT_REAL;
}

bool metric_is_geographic(Metric metric) {
    return metric == METRIC_GEO || metric == METRIC_GREAT_CIRCLE || metric == METRIC_GEOM;
}

double metric_radius(Metric metric) {
    return metric == METRIC_GEOM  ? GEOM_RADIUS
           : metric == METRIC_GEO ? METRIC_GEO_RADIUS
                                  : METRIC_EARTH_RADIUS;
}

bool metric_is_3d(Metric metric) {
    return metric == METRIC_EUC_3D || metric == METRIC_MAN_3D || metric == METRIC_MAX_3D;
}

/* TSPLIB's document says to round the degrees, but its published lengths truncate them. */
static double degrees_from_minutes(double value) {
    double degrees = trunc(value);
    return degrees + 5 * (value - degrees) / 3;
}

Point metric_degrees(Metric metric, Point point) {
    if (metric == METRIC_GEO) {
        return (Point){degrees_from_minutes(point.x), degrees_from_minutes(point.y)};
    }
    return point;
}

Point metric_radians(Metric metric, Point point) {
    double pi = metric == METRIC_GEO ? 3.141592 : G_PI;
    Point degrees = metric_degrees(metric, point);
    return (Point){pi * degrees.x / 180, pi * degrees.y / 180};
}

static double geo_distance(Point a, Point b) {
    double q1 = cos(a.y - b.y);
    double q2 = cos(a.x - b.x);
    double q3 = cos(a.x + b.x);
    double cosine = ((1 + q1) * q2 - (1 - q1) * q3) / 2;
    return floor(METRIC_GEO_RADIUS * acos(CLAMP(cosine, -1, 1)) + 1);
}

/* The haversine form keeps its precision between near neighbours. */
static double great_circle_distance(Point a, Point b) {
    double north = sin((a.x - b.x) / 2);
    double east = sin((a.y - b.y) / 2);
    double haversine = north * north + cos(a.x) * cos(b.x) * east * east;
    return 2 * METRIC_EARTH_RADIUS * asin(sqrt(CLAMP(haversine, 0, 1)));
}

/* The World TSP's formula, which keeps its precision at every distance. */
static double geom_distance(Point a, Point b) {
    double half_sine = sin((a.y - b.y) / 2);
    double half_cosine = cos((a.y - b.y) / 2);
    double east = cos(b.x) * sin(a.y - b.y);
    double north =
        sin(a.x + b.x) * half_sine * half_sine - sin(a.x - b.x) * half_cosine * half_cosine;
    double up = cos(a.x - b.x) * half_cosine * half_cosine - cos(a.x + b.x) * half_sine * half_sine;
    return floor(GEOM_RADIUS * atan2(sqrt(east * east + north * north), up) + 1);
}

double metric_distance_3d(Metric metric, Point a, Point b, double dz) {
    double dx = fabs(a.x - b.x);
    double dy = fabs(a.y - b.y);
    switch (metric) {
    case METRIC_EUC_2D:
        return floor(sqrt(dx * dx + dy * dy) + 0.5);
    case METRIC_CEIL_2D:
        return ceil(sqrt(dx * dx + dy * dy));
    case METRIC_ATT:
        return ceil(sqrt((dx * dx + dy * dy) / 10));
    case METRIC_GEO:
        return geo_distance(metric_radians(metric, a), metric_radians(metric, b));
    case METRIC_MAN_2D:
        return floor(dx + dy + 0.5);
    case METRIC_MAX_2D:
        return floor(MAX(dx, dy) + 0.5);
    case METRIC_GREAT_CIRCLE:
        return great_circle_distance(metric_radians(metric, a), metric_radians(metric, b));
    case METRIC_GEOM:
        /* In one order, because the formula's rounding is not symmetric. */
        return a.x < b.x || (a.x == b.x && a.y < b.y)
                   ? geom_distance(metric_radians(metric, a), metric_radians(metric, b))
                   : geom_distance(metric_radians(metric, b), metric_radians(metric, a));
    case METRIC_EUC_3D:
        return floor(sqrt(dx * dx + dy * dy + dz * dz) + 0.5);
    case METRIC_MAN_3D:
        return floor(dx + dy + fabs(dz) + 0.5);
    case METRIC_MAX_3D:
        return floor(MAX(MAX(dx, dy), fabs(dz)) + 0.5);
    case METRIC_EUCLIDEAN:
    case METRIC_EXPLICIT:
    case METRIC_EXPLICIT_REAL:
        break;
    }
    return sqrt(dx * dx + dy * dy);
}
