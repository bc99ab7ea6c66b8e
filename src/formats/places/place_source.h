/* What GPX, KML and GeoJSON keep of a file, to write each city back as it came. */
#pragma once

#include "formats/places/pool.h"
#include "instance/source.h"

typedef enum { PLACES_GPX, PLACES_KML, PLACES_GEOJSON } PlacesFormat;

/* Each format's header says what these point to. */
typedef struct {
    const void *feature; /* which may have several points */
    const void *point;
} Origin;

typedef struct {
    Source source;
    PlacesFormat format;
    bool in_degrees; /* whatever the metric is */
    const void *document;
    Origin *origins; /* by city */
    Pool pool;       /* owns all of it */
} PlaceSource;

PlaceSource *place_source_new(void);

/* NULL if the instance came from another kind of file. */
const PlaceSource *place_source_of(const Instance *instance);

/* NULL unless it came from this format. */
const PlaceSource *place_source_in(const Instance *instance, PlacesFormat format);
