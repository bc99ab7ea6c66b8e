/* Takes the points of one parsed GeoJSON object at a time. */
#pragma once

#include "formats/geojson/geojson.h"

#include <json.h>

typedef struct {
    Places *places;
    GeojsonDocument *document;
    size_t line;      /* where the current object starts */
    const char *crs;  /* the name of the first one, or NULL */
    bool after_route; /* one that a100 wrote; then `visit` is a100's too */
    Skipped shapes, unplaced;
} Features;

/* A Feature or a bare geometry, which it may change. Anything else is refused by name. */
bool features_add(Features *features, json_object *object, GError **error);

/* The members of a FeatureCollection, apart from its features. */
bool features_end_collection(Features *features, json_object *members, GError **error);
