/* A file is any number of GeoJSON objects, one after another or in an array. That covers a
 * FeatureCollection, a feature on each line, and the text sequences of RFC 8142. */
#include "formats/geojson/geojson_feature.h"
#include "formats/geojson/json_stream.h"

#include <string.h>

typedef bool ItemReader(JsonStream *stream, Features *features, GError **error);

/* The opening bracket has been taken. */
static bool read_array(JsonStream *stream, Features *features, ItemReader *read_item,
                       GError **error) {
    for (bool first = true; !json_stream_take(stream, ']'); first = false) {
        if ((!first && !json_stream_expect(stream, ',', error)) ||
            !read_item(stream, features, error)) {
            return false;
        }
    }
    return true;
}

static bool read_feature(JsonStream *stream, Features *features, GError **error) {
    g_autoptr(json_object) object = NULL;
    json_stream_peek(stream);
    features->line = stream->line;
    return json_stream_value(stream, &object, error) && features_add(features, object, error);
}

/* Features are taken as they come, and any other member is added to `members`. */
static bool read_member(JsonStream *stream, Features *features, json_object *members,
                        bool *has_features, GError **error) {
    g_autoptr(json_object) name = NULL;
    json_object *value = NULL;
    if (json_stream_peek(stream) != '"') {
        return json_stream_expect(stream, '"', error);
    }
    if (!json_stream_value(stream, &name, error) || !json_stream_expect(stream, ':', error)) {
        return false;
    }
    const char *key = json_object_get_string(name);
    if (strcmp(key, "features") == 0 && json_stream_take(stream, '[')) {
        *has_features = true;
        return read_array(stream, features, read_feature, error);
    }
    return json_stream_value(stream, &value, error) &&
           (json_object_object_add(members, key, value) == 0 ||
            FAIL(error, ERROR_MEMORY, "out of memory"));
}

static bool read_object(JsonStream *stream, Features *features, GError **error) {
    if (!json_stream_take(stream, '{')) {
        return read_feature(stream, features, error);
    }
    size_t line = stream->line;
    bool has_features = false;
    g_autoptr(json_object) members = json_object_new_object();
    if (!members) {
        return FAIL(error, ERROR_MEMORY, "out of memory");
    }
    for (bool first = true; !json_stream_take(stream, '}'); first = false) {
        if ((!first && !json_stream_expect(stream, ',', error)) ||
            !read_member(stream, features, members, &has_features, error)) {
            return false;
        }
    }
    features->line = line;
    return has_features ? features_end_collection(features, members, error)
                        : features_add(features, members, error);
}

bool geojson_collect(Places *places, GError **error) {
    g_auto(JsonStream) stream = {0};
    Features features = {.places = places,
                         .document = POOL_NEW(&places->source->pool, GeojsonDocument, error)};
    places->source->format = PLACES_GEOJSON;
    places->source->document = features.document;
    bool ok = features.document && json_stream_open(&stream, places->reader, error);
    while (ok && json_stream_peek(&stream)) {
        ok = json_stream_take(&stream, '[') ? read_array(&stream, &features, read_object, error)
                                            : read_object(&stream, &features, error);
        json_stream_take(&stream, ',');
    }
    if (!ok) {
        return false;
    }
    if (places->list.count == 0) {
        return READER_FAIL(places->reader, 0, error, "the GeoJSON has no points%s",
                           features.shapes.count ? ", only lines or polygons" : "");
    }
    places_warn_skipped(places, features.shapes, "line or polygon", "lines or polygons");
    places_warn_skipped(places, features.unplaced, "feature without coordinates",
                        "features without coordinates");
    return true;
}
