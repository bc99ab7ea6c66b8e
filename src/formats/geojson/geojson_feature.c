#include "formats/geojson/geojson_feature.h"

#include "formats/geojson/crs.h"
#include "formats/geojson/json_stream.h"
#include "io/number.h"

#include <math.h>
#include <string.h>

#define FEATURES_FAIL(features, error, ...)                                                        \
    READER_FAIL((features)->places->reader, (features)->line, (error), __VA_ARGS__)

typedef struct {
    json_object *object;  /* NULL for a bare geometry */
    GeojsonFeature *kept; /* from its first point on */
} Feature;

/* NULL if it is null, missing, or asked of something that is no object. */
static json_object *member(json_object *object, const char *key) {
    json_object *value = NULL;
    json_object_object_get_ex(object, key, &value);
    return value;
}

static const char *string_member(json_object *object, const char *key) {
    json_object *value = member(object, key);
    return json_object_is_type(value, json_type_string) ? json_object_get_string(value) : "";
}

static bool has_type(json_object *object, const char *type) {
    return g_ascii_strcasecmp(string_member(object, "type"), type) == 0;
}

static bool is_line(json_object *geometry) {
    return has_type(geometry, "LineString") || has_type(geometry, "MultiLineString");
}

static bool keep_string(const Features *features, const char *text, const char **kept,
                        GError **error) {
    *kept = text ? pool_string(&features->places->source->pool, text, error) : NULL;
    return *kept;
}

/* Leaves *kept alone for null. */
static bool keep_json(const Features *features, json_object *value, const char **kept,
                      GError **error) {
    return !value || keep_string(features, json_compact(value, error), kept, error);
}

/* An object of the members that the writer does not make anew, if there are any. */
static bool keep_other_members(const Features *features, json_object *object, const char **kept,
                               GError **error) {
    static const char *const MADE[] = {"type", "bbox", "crs", "geometry", "properties", "id", NULL};
    bool collection = has_type(object, "FeatureCollection");
    g_autoptr(json_object) others = json_object_new_object();
    if (!others) {
        return FAIL(error, ERROR_MEMORY, "out of memory");
    }
    json_object_object_foreach(object, key, value) {
        bool foreign_here =
            collection && (strcmp(key, "properties") == 0 || strcmp(key, "id") == 0);
        if (foreign_here || (!g_strv_contains(MADE, key) && strcmp(key, "features") != 0)) {
            json_object_object_add(others, key, json_object_get(value));
        }
    }
    return json_object_object_length(others) == 0 || keep_json(features, others, kept, error);
}

static bool note_crs(Features *features, json_object *object, GError **error) {
    json_object *crs = member(object, "crs");
    if (!crs) {
        return true;
    }
    const char *name = crs_name(crs);
    if (features->crs) {
        return strcmp(name, features->crs) == 0 ||
               (crs_is_degrees(name) && crs_is_degrees(features->crs)) ||
               FEATURES_FAIL(features, error, "the crs '%.80s' differs from the earlier '%.80s'",
                             name, features->crs);
    }
    if (!keep_string(features, name, &features->crs, error)) {
        return false;
    }
    features->places->unknown_crs = crs_is_degrees(name) ? NULL : features->crs;
    return keep_json(features, crs, &features->document->crs, error);
}

/* A cell holds a string as itself, null as nothing, and any other value as JSON. */
static bool add_attribute(const Features *features, const char *key, json_object *value,
                          GError **error) {
    bool string = json_object_is_type(value, json_type_string);
    const char *text = string ? json_object_get_string(value) : json_compact(value, error);
    return keep_string(features, !string && g_strcmp0(text, "null") == 0 ? "" : text, &text,
                       error) &&
           places_add_attribute(features->places, key, text, error);
}

/* The output has a `visit` of its own. */
static void make_way_for_visit(const Features *features, json_object *properties) {
    json_object *visit = NULL;
    if (json_object_object_get_ex(properties, "visit", &visit) && !features->after_route) {
        char key[32];
        int number = 2;
        do {
            g_snprintf(key, sizeof key, "visit_%d", number++);
        } while (json_object_object_get_ex(properties, key, NULL));
        json_object_object_add(properties, key, json_object_get(visit));
    }
    json_object_object_del(properties, "visit");
}

static bool keep_properties(const Features *features, json_object *properties, const char **kept,
                            GError **error) {
    if (features->after_route) {
        json_object_object_del(properties, "visit");
    }
    json_object_object_foreach(properties, key, value) {
        if (!add_attribute(features, key, value, error)) {
            return false;
        }
    }
    make_way_for_visit(features, properties);
    return keep_json(features, properties, kept, error);
}

static bool keep_feature(const Features *features, Feature *feature, GError **error) {
    GeojsonFeature *kept = POOL_NEW(&features->places->source->pool, GeojsonFeature, error);
    feature->kept = kept;
    places_begin_feature(features->places);
    if (!kept || !feature->object) {
        return kept;
    }
    json_object *id = member(feature->object, "id");
    json_object *properties = member(feature->object, "properties");
    features->document->has_ids |= id != NULL;
    return (!id || add_attribute(features, "id", id, error)) &&
           keep_json(features, id, &kept->id, error) &&
           (!json_object_is_type(properties, json_type_object) ||
            keep_properties(features, properties, &kept->properties, error)) &&
           keep_other_members(features, feature->object, &kept->members, error);
}

static size_t array_length(json_object *array) {
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

static bool is_empty(json_object *array) {
    return !array || (json_object_is_type(array, json_type_array) && array_length(array) == 0);
}

static bool read_number(json_object *array, size_t index, double *number) {
    json_object *value =
        index < array_length(array) ? json_object_array_get_idx(array, index) : NULL;
    if (!json_object_is_type(value, json_type_double) &&
        !json_object_is_type(value, json_type_int)) {
        return false;
    }
    *number = json_object_get_double(value);
    return isfinite(*number);
}

/* Files made from a spreadsheet often have their coordinates in quotes. */
static void unquote_numbers(json_object *position) {
    for (size_t i = 0; i < array_length(position); i++) {
        json_object *item = json_object_array_get_idx(position, i);
        double number = 0;
        const char *end = json_object_is_type(item, json_type_string)
                              ? number_parse(json_object_get_string(item), '.', &number)
                              : NULL;
        if (end && !*end && isfinite(number)) {
            char text[NUMBER_TEXT_SIZE];
            number_format(text, number);
            json_object_array_put_idx(position, i, json_object_new_double_s(number, text));
        }
    }
}

static bool add_point(Features *features, Feature *feature, json_object *position, GError **error) {
    if (is_empty(position)) {
        skipped_note(&features->unplaced, features->line);
        return true;
    }
    Point at;
    double height = 0;
    const char *text = NULL;
    const char *elevation = NULL;
    unquote_numbers(position);
    if (!keep_json(features, position, &text, error)) {
        return false;
    }
    if (!read_number(position, 0, &at.x) || !read_number(position, 1, &at.y)) {
        return FEATURES_FAIL(features, error,
                             "%.60s is not a point's [longitude, latitude] in numbers", text);
    }
    return (feature->kept || keep_feature(features, feature, error)) &&
           (!read_number(position, 2, &height) ||
            keep_json(features, json_object_array_get_idx(position, 2), &elevation, error)) &&
           places_add(features->places, at, elevation, (Origin){feature->kept, text},
                      features->line, error);
}

static bool refuse(const Features *features, json_object *object, GError **error) {
    const char *type = string_member(object, "type");
    if (has_type(object, "Topology")) {
        return FEATURES_FAIL(features, error, "this is TopoJSON, not GeoJSON; convert it first");
    }
    if (*type) {
        return FEATURES_FAIL(features, error,
                             "this is JSON, but not GeoJSON: the type '%.40s' is not expected here",
                             type);
    }
    return FEATURES_FAIL(features, error,
                         "this is JSON, but not GeoJSON: a value has no \"type\" such as Feature "
                         "or Point; convert it to GeoJSON or CSV");
}

static bool add_geometry(Features *features, Feature *feature, json_object *geometry,
                         GError **error) {
    if (!geometry) {
        skipped_note(&features->unplaced, features->line);
        return true;
    }
    if (is_line(geometry) || has_type(geometry, "Polygon") || has_type(geometry, "MultiPolygon")) {
        skipped_note(&features->shapes, features->line);
        return true;
    }
    if (!note_crs(features, geometry, error)) {
        return false;
    }
    if (has_type(geometry, "Point")) {
        return add_point(features, feature, member(geometry, "coordinates"), error);
    }
    bool collection = has_type(geometry, "GeometryCollection");
    if (!collection && !has_type(geometry, "MultiPoint")) {
        return refuse(features, geometry, error);
    }
    json_object *parts = member(geometry, collection ? "geometries" : "coordinates");
    if (array_length(parts) == 0) {
        skipped_note(&features->unplaced, features->line);
    }
    for (size_t i = 0; i < array_length(parts); i++) {
        json_object *part = json_object_array_get_idx(parts, i);
        if (!(collection ? add_geometry : add_point)(features, feature, part, error)) {
            return false;
        }
    }
    return true;
}

static bool is_own_route(json_object *object) {
    json_object *properties = member(object, "properties");
    return is_line(member(object, "geometry")) && member(properties, "cities") &&
           member(properties, "metric") && member(properties, "length") &&
           member(properties, "open");
}

bool features_add(Features *features, json_object *object, GError **error) {
    /* Some writers leave out a feature's type. */
    if (!has_type(object, "Feature") && !member(member(object, "geometry"), "type")) {
        return add_geometry(features, &(Feature){0}, object, error);
    }
    if (is_own_route(object)) {
        json_object *properties = member(object, "properties");
        features->after_route = true;
        features->places->open = json_object_get_boolean(member(properties, "open"));
        return keep_string(features, string_member(properties, "name"), &features->places->name,
                           error);
    }
    return note_crs(features, object, error) &&
           add_geometry(features, &(Feature){.object = object}, member(object, "geometry"), error);
}

bool features_end_collection(Features *features, json_object *members, GError **error) {
    Places *places = features->places;
    features->after_route = false;
    return note_crs(features, members, error) &&
           (places->name ||
            keep_string(features, string_member(members, "name"), &places->name, error)) &&
           (features->document->members ||
            keep_other_members(features, members, &features->document->members, error));
}
