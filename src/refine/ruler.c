#include "refine/ruler.h"

#include "base/bounds.h"

enum { FINEST_GRAIN = 256 };

/* No two cities are further apart, in any norm. */
static double diameter(const Instance *instance) {
    if (metric_is_geographic(instance->metric)) {
        return G_PI;
    }
    Point size = bounds_size(bounds_of(instance->points, instance->count));
    return size.x + size.y;
}

static Ruler exact_ruler(Metric metric) {
    switch (metric) {
    case METRIC_CEIL_2D:
        return (Ruler){NORM_CEIL, 1, 0, 1};
    case METRIC_ATT:
        return (Ruler){NORM_ATT, 1, 0, 1};
    case METRIC_MAN_2D:
        return (Ruler){NORM_MAN, 1, 0.5, 1};
    case METRIC_MAX_2D:
        return (Ruler){NORM_MAX, 1, 0.5, 1};
    case METRIC_GEO:
    case METRIC_GREAT_CIRCLE:
        return (Ruler){NORM_ARC, METRIC_GEO_RADIUS, 1, 1};
    case METRIC_EUC_2D:
    case METRIC_EUCLIDEAN:
        break;
    }
    return (Ruler){NORM_EUCLID, 1, 0.5, 1};
}

Ruler ruler_for(const Instance *instance) {
    Ruler ruler = exact_ruler(instance->metric);
    double across = diameter(instance);
    double room = (double)RULER_MAX_COST / (across * ruler.zoom + 1);
    if (metric_is_rounded(instance->metric) && room >= 1 &&
        !instance_rounding_hides_distances(instance)) {
        ruler.grain = (int64_t)MIN(room, FINEST_GRAIN);
        return ruler;
    }
    bool rounds_up = ruler.norm == NORM_CEIL || ruler.norm == NORM_ATT;
    double zoom = (double)(RULER_MAX_COST - 1) / MAX(across, 1e-150);
    return (Ruler){rounds_up ? NORM_EUCLID : ruler.norm, zoom, 0.5, 1};
}

double ruler_unit(const Ruler *ruler, Metric metric) {
    double unit = 1 / (ruler->zoom * (double)ruler->grain);
    if (metric_is_geographic(metric)) {
        return unit * (metric == METRIC_GEO ? METRIC_GEO_RADIUS : METRIC_EARTH_RADIUS);
    }
    return metric == METRIC_ATT && ruler->norm != NORM_ATT ? unit / sqrt(10) : unit;
}

Site ruler_site(const Instance *instance, uint32_t city) {
    Point point = instance->points[city];
    if (!metric_is_geographic(instance->metric)) {
        return (Site){.at = {point.x, point.y}};
    }
    Point angle = metric_radians(instance->metric, point);
    return (Site){.at = {cos(angle.x) * cos(angle.y), cos(angle.x) * sin(angle.y), sin(angle.x)}};
}

double ruler_rare_norm(Norm norm, const Site *a, const Site *b) {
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
