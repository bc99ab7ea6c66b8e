#include "instance/instance.h"

#include "base/memory.h"
#include "geometry/projection.h"
#include "instance/matrix.h"
#include "instance/rows.h"
#include "instance/source.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void instance_clear(Instance *instance) {
    g_free(instance->name);
    g_free(instance->points);
    g_free(instance->display);
    g_free(instance->heights);
    g_free(instance->matrix);
    g_free(instance->ids);
    g_free(instance->fixed_edges);
    rows_free(instance->rows);
    if (instance->source) {
        instance->source->free(instance->source);
    }
    *instance = (Instance){0};
}

double instance_distance(const Instance *instance, uint32_t from, uint32_t to) {
    if (instance->matrix && instance_is_doubled(instance)) {
        size_t departure = (from & 1 ? from : to) / 2;
        size_t arrival = (from & 1 ? to : from) / 2;
        return instance_bars(instance, from, to)
                   ? instance->barred_length
                   : instance->matrix[departure * (instance->count / 2) + arrival];
    }
    if (instance->matrix) {
        return instance->matrix[(size_t)from * instance->count + to];
    }
    double dz = instance->heights ? instance->heights[from] - instance->heights[to] : 0;
    return metric_distance_3d(instance->metric, instance->points[from], instance->points[to], dz);
}

const char *instance_point_fault(Metric metric, Point point) {
    if (!(fabs(point.x) <= INSTANCE_MAX_COORDINATE && fabs(point.y) <= INSTANCE_MAX_COORDINATE)) {
        return isfinite(point.x) && isfinite(point.y)
                   ? "a coordinate is past the limit of " G_STRINGIFY(INSTANCE_MAX_COORDINATE)
                   : "a coordinate is not a finite number";
    }
    /* GEO is left alone: some published instances have their two coordinates swapped. */
    bool in_degrees = metric == METRIC_GREAT_CIRCLE || metric == METRIC_GEOM;
    if (in_degrees && fabs(point.x) > 90) {
        return "the latitude is not between -90 and 90";
    }
    if (in_degrees && fabs(point.y) > 360) {
        return "the longitude is not between -360 and 360";
    }
    return NULL;
}

/* `far_end` maps each end of a path of fixed edges to its other end. */
static bool join_fixed_edges(const Instance *instance, uint32_t *far_end, uint8_t *degree,
                             uint8_t *ways, GError **error) {
    enum { LEAVES = 1, ENTERS = 2 };
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        if (edge.a >= instance->count || edge.b >= instance->count || edge.a == edge.b) {
            return FAIL(error, ERROR_INPUT, "fixed edge %u does not join two cities", i + 1);
        }
        if (instance->asymmetric && ((ways[edge.a] & LEAVES) || (ways[edge.b] & ENTERS))) {
            bool leaves = ways[edge.a] & LEAVES;
            return FAIL(error, ERROR_INPUT,
                        "two fixed edges %s city %" PRId64
                        "; in an asymmetric instance they have a direction",
                        leaves ? "leave" : "enter",
                        instance_id(instance, leaves ? edge.a : edge.b));
        }
        ways[edge.a] |= LEAVES;
        ways[edge.b] |= ENTERS;
        uint32_t first = degree[edge.a]++ ? far_end[edge.a] : edge.a;
        uint32_t last = degree[edge.b]++ ? far_end[edge.b] : edge.b;
        if (degree[edge.a] > 2 || degree[edge.b] > 2) {
            return FAIL(error, ERROR_INPUT, "city %" PRId64 " has more than two fixed edges",
                        instance_id(instance, degree[edge.a] > 2 ? edge.a : edge.b));
        }
        if (first == edge.b && i + 1 != instance->count) {
            return FAIL(error, ERROR_INPUT,
                        "the fixed edge %" PRId64 " %" PRId64
                        " is repeated or closes a loop that leaves cities out",
                        instance_id(instance, edge.a), instance_id(instance, edge.b));
        }
        far_end[first] = last;
        far_end[last] = first;
    }
    return true;
}

bool instance_validate_fixed_edges(const Instance *instance, GError **error) {
    if (instance->fixed_count == 0) {
        return true;
    }
    g_autofree uint32_t *far_end = MEMORY_NEW(uint32_t, instance->count, error);
    g_autofree uint8_t *degree = MEMORY_NEW(uint8_t, instance->count, error);
    g_autofree uint8_t *ways = MEMORY_NEW(uint8_t, instance->count, error);
    return far_end && degree && ways && join_fixed_edges(instance, far_end, degree, ways, error);
}

bool instance_validate(const Instance *instance, GError **error) {
    if (instance->count == 0 || !(instance->points || instance->matrix)) {
        return FAIL(error, ERROR_INPUT, "there are no cities");
    }
    if (instance->count > INSTANCE_MAX_CITIES) {
        return FAIL(error, ERROR_INPUT, "%u cities are past the limit of %u", instance->count,
                    INSTANCE_MAX_CITIES);
    }
    if ((unsigned)instance->metric > METRIC_EXPLICIT_REAL) {
        return FAIL(error, ERROR_INPUT, "there is no metric number %u", (unsigned)instance->metric);
    }
    if (metric_is_explicit(instance->metric) && !instance->matrix) {
        return FAIL(error, ERROR_INPUT, "the metric EXPLICIT needs a matrix, not coordinates");
    }
    if (metric_is_3d(instance->metric) && !instance->heights) {
        return FAIL(error, ERROR_INPUT, "the metric %s needs three coordinates for each city",
                    metric_name(instance->metric));
    }
    for (uint32_t city = 0; instance->points && city < instance->count; city++) {
        const char *fault = instance_point_fault(instance->metric, instance->points[city]);
        if (!fault && instance->heights) {
            fault = instance_point_fault(instance->metric, (Point){instance->heights[city], 0});
        }
        if (fault) {
            return FAIL(error, ERROR_INPUT, "the point at index %u: %s", city, fault);
        }
    }
    return (!instance->matrix || matrix_validate(instance, error)) &&
           instance_validate_fixed_edges(instance, error);
}

long double instance_tour_length(const Instance *instance, const uint32_t *tour, bool open) {
    enum { LOOK_AHEAD = 16 };
    const Point *points = instance->points;
    uint32_t count = instance->count;
    uint32_t edges = count < 2 ? 0 : count - open;
    long double length = 0;
    for (uint32_t i = 0; i < edges; i++) {
        if (!instance->matrix && i + LOOK_AHEAD < count) {
            __builtin_prefetch(&points[tour[i + LOOK_AHEAD]]);
        }
        uint32_t next = tour[i + 1 < count ? i + 1 : 0];
        length += instance_distance(instance, tour[i], next);
    }
    return length;
}

const char *instance_length_text(Metric metric, long double length, char text[LENGTH_TEXT_SIZE]) {
    if (metric_is_rounded(metric)) {
        snprintf(text, LENGTH_TEXT_SIZE, "%" PRId64, (int64_t)length);
        return text;
    }
    return g_ascii_formatd(text, LENGTH_TEXT_SIZE, length < 100 ? "%.6g" : "%.3f", (double)length);
}

/* Where a city lies from the first one, in units of the metric. */
static Point offset_in_units(const Instance *instance, uint32_t city) {
    Point from = instance->points[0];
    Point to = instance->points[city];
    if (metric_is_geographic(instance->metric)) {
        double radius = metric_radius(instance->metric);
        from = metric_radians(instance->metric, from);
        to = metric_radians(instance->metric, to);
        return (Point){radius * (to.x - from.x),
                       radius * remainder(to.y - from.y, 2 * G_PI) * cos(to.x)};
    }
    double scale = instance->metric == METRIC_ATT ? sqrt(0.1) : 1;
    return (Point){scale * (to.x - from.x), scale * (to.y - from.y)};
}

bool instance_rounding_hides_distances(const Instance *instance) {
    if (!metric_is_rounded(instance->metric) || !instance_has_plane(instance)) {
        return false;
    }
    Point low = {0, 0};
    Point high = {0, 0};
    bool on_unit_grid = true; /* then different points are a whole unit apart */
    for (uint32_t city = 1; city < instance->count; city++) {
        Point at = offset_in_units(instance, city);
        low = (Point){MIN(low.x, at.x), MIN(low.y, at.y)};
        high = (Point){MAX(high.x, at.x), MAX(high.y, at.y)};
        on_unit_grid = on_unit_grid && at.x == floor(at.x) && at.y == floor(at.y);
    }
    double width = high.x - low.x;
    double height = high.y - low.y;
    return !on_unit_grid && MAX(width * height, MAX(width, height)) < instance->count;
}

void instance_project(const Instance *instance, Point *plane) {
    if (!metric_is_geographic(instance->metric)) {
        memcpy(plane, instance->points, instance->count * sizeof *plane);
        return;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        plane[city] = metric_radians(instance->metric, instance->points[city]);
    }
    projection_flatten(plane, instance->count, METRIC_EARTH_RADIUS);
}

bool instance_check_fixed_edges(const Instance *instance, const uint32_t *tour, bool open,
                                GError **error) {
    if (instance->fixed_count == 0) {
        return true;
    }
    g_autofree uint32_t *after = MEMORY_NEW(uint32_t, instance->count, error);
    if (!after) {
        return false;
    }
    for (uint32_t i = 0; i < instance->count; i++) {
        after[tour[i]] = i + 1 < instance->count ? tour[i + 1] : open ? NO_CITY : tour[0];
    }
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        if (after[edge.a] != edge.b && (instance->asymmetric || after[edge.b] != edge.a)) {
            return FAIL(error, ERROR_INPUT,
                        "the tour leaves out the fixed edge %" PRId64 " %" PRId64,
                        instance_id(instance, edge.a), instance_id(instance, edge.b));
        }
    }
    return true;
}

KdPoint instance_kd_point(const Instance *instance, uint32_t city) {
    Point point = instance->points[city];
    if (!metric_is_geographic(instance->metric)) {
        return (KdPoint){{point.x, point.y, instance->heights ? instance->heights[city] : 0}, city};
    }
    Point angle = metric_radians(instance->metric, point);
    return (KdPoint){{cos(angle.x) * cos(angle.y), cos(angle.x) * sin(angle.y), sin(angle.x)},
                     city};
}
