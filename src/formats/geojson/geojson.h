/* GeoJSON. In its PlaceSource the document is a GeojsonDocument, a feature is a GeojsonFeature, and
 * a point is the text of its coordinates. All text is JSON. */
#pragma once

#include "formats/places/places.h"

#include <stdio.h>

typedef struct {
    const char *members; /* an object of the collection's other members, or NULL */
    const char *crs;     /* or NULL */
    bool has_ids;
} GeojsonDocument;

typedef struct {
    const char *id;         /* or NULL */
    const char *properties; /* an object without `visit`, or NULL */
    const char *members;    /* an object of its other members, or NULL */
} GeojsonFeature;

PlacesCollector geojson_collect;

void geojson_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
