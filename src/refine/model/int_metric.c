#include "refine/model/int_metric.h"

#include "geometry/bounds.h"

enum { FINEST_GRAIN = 256 };

/* No two cities are further apart, in any norm. */
static double diameter(const Instance *instance) {
    if (metric_is_geographic(instance->metric)) {
        return G_PI;
    }
    Point size = bounds_size(bounds_of(instance->points, instance->count));
    double low = instance->heights ? instance->heights[0] : 0;
    double high = low;
    for (uint32_t city = 1; instance->heights && city < instance->count; city++) {
        low = MIN(low, instance->heights[city]);
        high = MAX(high, instance->heights[city]);
    }
    return size.x + size.y + (high - low);
}

static IntMetric of_norm(Norm norm, double zoom, double bias) {
    return (IntMetric){.norm = norm, .zoom = zoom, .bias = bias, .grain = 1};
}

static IntMetric with_rounding(Metric metric) {
    switch (metric) {
    case METRIC_CEIL_2D:
        return of_norm(NORM_CEIL, 1, 0);
    case METRIC_ATT:
        return of_norm(NORM_ATT, 1, 0);
    case METRIC_MAN_2D:
    case METRIC_MAN_3D:
        return of_norm(NORM_MAN, 1, 0.5);
    case METRIC_MAX_2D:
    case METRIC_MAX_3D:
        return of_norm(NORM_MAX, 1, 0.5);
    case METRIC_GEO:
    case METRIC_GEOM:
    case METRIC_GREAT_CIRCLE:
        return of_norm(NORM_ARC, metric_radius(metric), 1);
    case METRIC_EUC_3D:
        return of_norm(NORM_EUCLID_3D, 1, 0.5);
    case METRIC_EXPLICIT:
    case METRIC_EXPLICIT_REAL:
        return of_norm(NORM_MATRIX, 1, 0.5);
    case METRIC_EUC_2D:
    case METRIC_EUCLIDEAN:
        break;
    }
    return of_norm(NORM_EUCLID, 1, 0.5);
}

IntMetric int_metric_for(const Instance *instance, double tour_length) {
    IntMetric int_metric = with_rounding(instance->metric);
    bool rounded = metric_is_rounded(instance->metric);
    if (instance->matrix) {
        int_metric.instance = instance;
        int_metric.longest = rounded || tour_length == 0 ? tour_length + 1 : 2 * tour_length;
    }
    double across = instance->matrix ? int_metric.longest : diameter(instance);
    double room = (double)INT_METRIC_MAX_COST / (across * int_metric.zoom + 1);
    if (rounded && room >= 1 && !instance_rounding_hides_distances(instance)) {
        int_metric.grain = (int64_t)MIN(room, FINEST_GRAIN);
        return int_metric;
    }
    bool rounds_up = int_metric.norm == NORM_CEIL || int_metric.norm == NORM_ATT;
    int_metric.norm = rounds_up ? NORM_EUCLID : int_metric.norm;
    int_metric.zoom = (double)(INT_METRIC_MAX_COST - 1) / MAX(across, 1e-150);
    int_metric.bias = 0.5;
    return int_metric;
}

double int_metric_unit(const IntMetric *int_metric, Metric metric) {
    double unit = 1 / (int_metric->zoom * (double)int_metric->grain);
    if (metric_is_geographic(metric)) {
        return unit * metric_radius(metric);
    }
    return metric == METRIC_ATT && int_metric->norm != NORM_ATT ? unit / sqrt(10) : unit;
}

Site int_metric_site(const Instance *instance, uint32_t city) {
    if (instance->matrix) {
        return (Site){.city = city};
    }
    KdPoint point = instance_kd_point(instance, city);
    return (Site){.at = {point.at[0], point.at[1], point.at[2]}};
}

double int_metric_rare_norm(const IntMetric *int_metric, const Site *a, const Site *b) {
    Norm norm = int_metric->norm;
    if (norm == NORM_MATRIX) {
        double length = instance_distance(int_metric->instance, a->city, b->city);
        return MIN(length, int_metric->longest);
    }
    double dx = fabs(a->at[0] - b->at[0]);
    double dy = fabs(a->at[1] - b->at[1]);
    double dz = fabs(a->at[2] - b->at[2]);
    if (norm == NORM_ARC || norm == NORM_EUCLID_3D) {
        double chord = sqrt(dx * dx + dy * dy + dz * dz);
        return norm == NORM_ARC ? 2 * asin(MIN(chord / 2, 1)) : chord;
    }
    if (norm == NORM_ATT) {
        return ceil(sqrt((dx * dx + dy * dy) / 10));
    }
    return norm == NORM_MAN ? dx + dy + dz : MAX(MAX(dx, dy), dz);
}
