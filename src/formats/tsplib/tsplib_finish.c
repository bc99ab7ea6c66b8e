#include "formats/tsplib/tsplib_file.h"

#include "base/memory.h"
#include "instance/id_index.h"
#include "instance/matrix.h"

#include <inttypes.h>
#include <math.h>

static bool resolve_fixed_edges(const Tsplib *file, const IdIndex *index, GError **error) {
    Instance *instance = file->instance;
    if (file->end_count % 2) {
        return READER_FAIL(file->reader, file->ends[file->end_count - 1].line, error,
                           "a fixed edge needs two ids");
    }
    instance->fixed_count = (uint32_t)(file->end_count / 2);
    instance->fixed_edges = MEMORY_NEW(Edge, instance->fixed_count, error);
    for (size_t i = 0; instance->fixed_edges && i < file->end_count; i++) {
        Edge *edge = &instance->fixed_edges[i / 2];
        uint32_t city = id_index_find(index, file->ends[i].id);
        if (city == NO_CITY) {
            return READER_FAIL(file->reader, file->ends[i].line, error,
                               "a fixed edge names id %" PRId64 ", which no city has",
                               file->ends[i].id);
        }
        *(i % 2 ? &edge->b : &edge->a) = city;
    }
    return instance->fixed_edges;
}

/* Clear the index either way. */
static bool index_nodes(const Tsplib *file, const Nodes *nodes, IdIndex *index, GError **error) {
    const Instance *cities = nodes->cities;
    if (file->dimension >= 0 && file->dimension != cities->count) {
        return READER_FAIL(file->reader, 0, error,
                           "DIMENSION is %" PRId64 ", but the file has coordinates for %u cities",
                           file->dimension, cities->count);
    }
    if (!id_index_build(index, cities, error)) {
        return false;
    }
    return !nodes->id_lines || index->repeated == NO_CITY ||
           READER_FAIL(file->reader, nodes->id_lines[index->repeated], error,
                       "id %" PRId64 " is used twice", cities->ids[index->repeated]);
}

/* The points of a section, in the order of the instance's cities. The rows of a matrix have no ids
 * of their own, so the section may count them from 0. */
static Point *points_by_city(const Tsplib *file, const Nodes *nodes, GError **error) {
    const Instance *instance = file->instance;
    g_auto(IdIndex) index = {0};
    g_autofree Point *points = MEMORY_NEW(Point, instance->count, error);
    if (!points || !index_nodes(file, nodes, &index, error)) {
        return NULL;
    }
    bool from_zero = instance->matrix && id_index_find(&index, 0) != NO_CITY;
    for (uint32_t city = 0; city < instance->count; city++) {
        int64_t id = instance_id(instance, city) - from_zero;
        uint32_t place = id_index_find(&index, id);
        if (place == NO_CITY) {
            lines_set_error(lines_name(file->reader->lines), 0, error,
                            "no coordinates are given for city %" PRId64, id);
            return NULL;
        }
        points[city] = nodes->cities->points[place];
    }
    return g_steal_pointer(&points);
}

/* Coordinates that only pictures use are not worth refusing a file for. */
static Point *take_display(Tsplib *file, const Nodes *nodes) {
    Point *points = file->display_fault ? NULL : points_by_city(file, nodes, &file->display_fault);
    if (file->display_fault) {
        control_warn(file->reader->control, "%s, so the coordinates for pictures are ignored",
                     file->display_fault->message);
    }
    return points;
}

static bool has_display(const Tsplib *file) {
    return file->display.cities->count || file->display_fault;
}

static bool finish_matrix(Tsplib *file, GError **error) {
    Instance *instance = file->instance;
    if (!file->matrix.first_line) {
        return READER_FAIL(file->reader, 0, error,
                           "the metric is EXPLICIT, but there is no EDGE_WEIGHT_SECTION");
    }
    if (!tsplib_close_matrix(file, error)) {
        return false;
    }
    Instance coordinates = {.count = instance->count,
                            .points = g_steal_pointer(&instance->points),
                            .heights = g_steal_pointer(&instance->heights),
                            .ids = g_steal_pointer(&instance->ids)};
    Nodes nodes = {.cities = &coordinates, .id_lines = file->nodes.id_lines};
    matrix_adopt(instance, g_steal_pointer(&file->matrix.lengths), file->matrix.size);
    if (has_display(file) || coordinates.count) {
        instance->points = take_display(file, has_display(file) ? &file->display : &nodes);
    }
    instance_clear(&coordinates);
    if (instance->asymmetric && file->says_symmetric) {
        reader_warn(file->reader, file->matrix.first_line,
                    "TYPE is TSP, but the matrix is not symmetric; it is solved as an ATSP, in "
                    "which a row is the city where an edge starts");
    }
    return true;
}

/* GEO is often declared for coordinates that are something else. */
static void warn_of_false_geo(const Tsplib *file) {
    const Instance *instance = file->instance;
    uint32_t odd_minutes = 0;
    for (uint32_t city = 0; city < instance->count; city++) {
        Point at = instance->points[city];
        if (fabs(at.x) > 90 || fabs(at.y) > 360) {
            reader_warn(file->reader, 0,
                        "under GEO a city is a latitude up to 90 and then a longitude up to 360, "
                        "but city %" PRId64
                        " is at %g %g; swap the coordinates, or for a plane give --metric EUC_2D",
                        instance_id(instance, city), at.x, at.y);
            return;
        }
        odd_minutes += MAX(fabs(at.x - trunc(at.x)), fabs(at.y - trunc(at.y))) > 0.6 - 1e-9;
    }
    if (odd_minutes) {
        reader_warn(file->reader, 0,
                    "GEO reads DDD.MM, degrees and minutes, but %u of the %u cities have 60 "
                    "minutes or more; for decimal degrees give --metric GREAT_CIRCLE",
                    odd_minutes, instance->count);
    }
}

static bool finish_nodes(Tsplib *file, IdIndex *index, GError **error) {
    Instance *instance = file->instance;
    if (file->matrix.first_line && !file->reader->metric_given) {
        return READER_FAIL(
            file->reader, file->matrix.first_line, error,
            "EDGE_WEIGHT_SECTION needs the EDGE_WEIGHT_TYPE EXPLICIT, not %s; --metric chooses",
            metric_name(instance->metric));
    }
    if (file->matrix.first_line && !instance->count) {
        return READER_FAIL(
            file->reader, 0, error,
            "%s needs a NODE_COORD_SECTION, and this file has a matrix; leave out --metric",
            metric_name(instance->metric));
    }
    if (!index_nodes(file, &file->nodes, index, error)) {
        return false;
    }
    if (instance->heights && !file->has_metric && !file->reader->metric_given) {
        instance->metric = METRIC_EUC_3D;
    }
    if (!file->has_metric && !file->reader->metric_given) {
        reader_warn(file->reader, 0, "no EDGE_WEIGHT_TYPE, so %s is used; --metric chooses",
                    metric_name(instance->metric));
    }
    if (instance->heights && !metric_is_3d(instance->metric)) {
        reader_warn(file->reader, 0, "%s ignores the third coordinate",
                    metric_name(instance->metric));
        g_clear_pointer(&instance->heights, g_free);
    }
    if (instance->metric == METRIC_GEO) {
        warn_of_false_geo(file);
    }
    if (has_display(file)) {
        instance->display = take_display(file, &file->display);
    }
    return true;
}

bool tsplib_finish(Tsplib *file, GError **error) {
    g_auto(IdIndex) index = {.instance = file->instance};
    bool unnamed = !file->has_metric && !file->reader->metric_given;
    bool explicit =
        metric_is_explicit(file->instance->metric) || (unnamed && file->matrix.first_line);
    return (explicit ? finish_matrix(file, error) : finish_nodes(file, &index, error)) &&
           (file->end_count == 0 || resolve_fixed_edges(file, &index, error));
}
