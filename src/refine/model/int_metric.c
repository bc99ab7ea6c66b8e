#include "refine/model/int_metric.h"

#include "geometry/bounds.h"

enum { FINEST_GRAIN = 256 };

/* No two cities are further apart, in any norm. */
static double diameter(const Instance *instance) {
    if (metric_is_geographic(instance->metric)) {
        return G_PI;
    }
    Point size = bounds_size(bounds_of(instance->points, instance->count));
    return size.x + size.y;
}

static IntMetric with_rounding(Metric metric) {
    switch (metric) {
    case METRIC_CEIL_2D:
        return (IntMetric){NORM_CEIL, 1, 0, 1};
    case METRIC_ATT:
        return (IntMetric){NORM_ATT, 1, 0, 1};
    case METRIC_MAN_2D:
        return (IntMetric){NORM_MAN, 1, 0.5, 1};
    case METRIC_MAX_2D:
        return (IntMetric){NORM_MAX, 1, 0.5, 1};
    case METRIC_GEO:
    case METRIC_GREAT_CIRCLE:
        return (IntMetric){NORM_ARC, METRIC_GEO_RADIUS, 1, 1};
    case METRIC_GEOM:
        return (IntMetric){NORM_ARC, 1000 * METRIC_GEO_RADIUS, 1, 1};
    default:
    case METRIC_EUC_2D:
    case METRIC_EUCLIDEAN:
        break;
    }
    return (IntMetric){NORM_EUCLID, 1, 0.5, 1};
}

IntMetric int_metric_for(const Instance *instance) {
    IntMetric int_metric = with_rounding(instance->metric);
    double across = diameter(instance);
    double room = (double)INT_METRIC_MAX_COST / (across * int_metric.zoom + 1);
    if (metric_is_rounded(instance->metric) && room >= 1 &&
        !instance_rounding_hides_distances(instance)) {
        int_metric.grain = (int64_t)MIN(room, FINEST_GRAIN);
        return int_metric;
    }
    bool rounds_up = int_metric.norm == NORM_CEIL || int_metric.norm == NORM_ATT;
    double zoom = (double)(INT_METRIC_MAX_COST - 1) / MAX(across, 1e-150);
    return (IntMetric){rounds_up ? NORM_EUCLID : int_metric.norm, zoom, 0.5, 1};
}

double int_metric_unit(const IntMetric *int_metric, Metric metric) {
    double unit = 1 / (int_metric->zoom * (double)int_metric->grain);
    if (metric_is_geographic(metric)) {
        return unit * (metric == METRIC_GEO ? METRIC_GEO_RADIUS : METRIC_EARTH_RADIUS);
    }
    return metric == METRIC_ATT && int_metric->norm != NORM_ATT ? unit / sqrt(10) : unit;
}

Site int_metric_site(const Instance *instance, uint32_t city) {
    KdPoint point = instance_kd_point(instance, city);
    return (Site){.at = {point.at[0], point.at[1], point.at[2]}};
}

double int_metric_rare_norm(Norm norm, const Site *a, const Site *b) {
    double dx = fabs(a->at[0] - b->at[0]);
    double dy = fabs(a->at[1] - b->at[1]);
    if (norm == NORM_ARC) {
        double dz = a->at[2] - b->at[2];
        double half_chord = sqrt(dx * dx + dy * dy + dz * dz) / 2;
        return 2 * asin(MIN(half_chord, 1));
    }
    if (norm == NORM_ATT) {
        return ceil(sqrt((dx * dx + dy * dy) / 10));
    }
    return norm == NORM_MAN ? dx + dy : MAX(dx, dy);
}
