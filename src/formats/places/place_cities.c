#include "formats/places/place_cities.h"

#include "formats/places/place_rows.h"

#include <math.h>

static Point latitude_first(Point at) {
    return (Point){at.y, at.x};
}

static const char *fault_as_degrees(const Place *place) {
    return instance_point_fault(METRIC_GREAT_CIRCLE, latitude_first(place->at));
}

/* NULL if every place could be in degrees. */
static const Place *first_off_the_globe(const Places *places) {
    for (size_t i = 0; i < places->list.count; i++) {
        if (fault_as_degrees(&places->list.items[i])) {
            return &places->list.items[i];
        }
    }
    return NULL;
}

static bool refuse_as_degrees(const Places *places, const Place *place, GError **error) {
    const char *hint = "";
    if (fabs(place->at.x) > 360 || fabs(place->at.y) > 360) {
        hint = "; for projected coordinates, give --metric EUCLIDEAN";
    } else if (places->source->format != PLACES_GPX) {
        hint = "; the longitude must come first";
    }
    return READER_FAIL(places->reader, place->line, error, "%s%s", fault_as_degrees(place), hint);
}

static bool choose_metric(const Places *places, Instance *instance, GError **error) {
    const Reader *reader = places->reader;
    const char *crs = places->unknown_crs;
    const Place *off = first_off_the_globe(places);
    if (!reader->metric_given) {
        if (crs && !off) {
            return READER_FAIL(reader, 0, error,
                               "the crs '%.80s' may be degrees or a plane; give --metric "
                               "GREAT_CIRCLE or --metric EUCLIDEAN",
                               crs);
        }
        if (crs) {
            reader_warn(reader, 0,
                        "the crs '%.80s' is not degrees, so the points are measured as a plane, "
                        "in its units",
                        crs);
        }
        instance->metric = crs ? METRIC_EUCLIDEAN : METRIC_GREAT_CIRCLE;
    }
    if (instance->metric == METRIC_GEO) {
        reader_warn(reader, 0,
                    "GEO measures these decimal degrees as if they were degrees and minutes; "
                    "GREAT_CIRCLE and GEOM take them as they are");
    }
    bool geographic = metric_is_geographic(instance->metric);
    places->source->in_degrees = geographic || !(crs || off);
    return !geographic || !off || refuse_as_degrees(places, off, error);
}

static bool take_points(const Places *places, Instance *instance, GError **error) {
    PlaceSource *source = places->source;
    instance->count = (uint32_t)places->list.count;
    instance->points = MEMORY_NEW(Point, instance->count, error);
    source->origins = ARENA_NEW(&source->pool.arena, Origin, instance->count, error);
    if (!instance->points || !source->origins) {
        return false;
    }
    bool geographic = metric_is_geographic(instance->metric);
    for (uint32_t city = 0; city < instance->count; city++) {
        const Place *place = &places->list.items[city];
        instance->points[city] = geographic ? latitude_first(place->at) : place->at;
        source->origins[city] = place->origin;
        const char *fault = instance_point_fault(instance->metric, instance->points[city]);
        if (fault) {
            return READER_FAIL(places->reader, place->line, error, "%s", fault);
        }
    }
    return true;
}

bool place_cities_read(const Reader *reader, PlacesCollector *collect, Instance *instance,
                       GError **error) {
    g_auto(Places) places = places_new(reader, false);
    if (!collect(&places, error) || !choose_metric(&places, instance, error) ||
        !take_points(&places, instance, error) || !place_rows_build(&places, instance, error)) {
        return false;
    }
    if (reader->columns) {
        reader_warn(reader, 0, "--columns is ignored, because this is not a table");
    }
    if (places.lost_attributes) {
        reader_warn(reader, 0,
                    "too many different attributes: %zu values are kept only in the same format",
                    places.lost_attributes);
    }
    instance->name = g_strdup(places.name);
    instance->source = &g_steal_pointer(&places.source)->source;
    return true;
}
