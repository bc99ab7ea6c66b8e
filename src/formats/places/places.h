/* The points of a GPX, KML or GeoJSON file and their simple attributes, as a reader finds them. */
#pragma once

#include "base/list.h"
#include "formats/places/place_source.h"
#include "formats/reader.h"

enum { PLACES_MAX_KEYS = 2000 };

typedef struct {
    const char *value; /* NULL for none */
    uint32_t key;      /* a place in `keys` */
} Attribute;

typedef struct {
    Point at; /* longitude and latitude, or easting and northing */
    Origin origin;
    size_t line;
    size_t first_attribute, end_attribute; /* those of its feature */
    Attribute elevation;
} Place;

typedef struct {
    const Reader *reader;
    bool as_tour;
    PlaceSource *source;
    LIST_OF(Place) list;
    LIST_OF(Attribute) attributes;
    GPtrArray *keys;
    const char *name;        /* the file's own, or NULL */
    const char *unknown_crs; /* a coordinate system that is not known to be degrees, or NULL */
    bool open;               /* the file is marked as an open route */
    size_t lost_attributes;  /* for which there was no key left */
    /* The rest is private. */
    GHashTable *key_numbers;
    size_t feature_start;
    size_t *latest; /* by key: one more than the place of its last attribute */
} Places;

/* A format's reader: adds the points in the file's order. Fails if there are none. */
typedef bool PlacesCollector(Places *places, GError **error);

Places places_new(const Reader *reader, bool as_tour);

void places_clear(Places *places);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Places, places_clear)

/* A feature's attributes follow this call, and then its points. */
void places_begin_feature(Places *places);

/* Borrows the value, which should be in the source's pool. If the feature has another value under
 * this key already, the new one goes under KEY_2, KEY_3 and so on. */
bool places_add_attribute(Places *places, const char *key, const char *value, GError **error);

/* `elevation` may be NULL, and is borrowed. */
bool places_add(Places *places, Point at, const char *elevation, Origin origin, size_t line,
                GError **error);

/* Things of one kind that are not read as cities. */
typedef struct {
    size_t count, first_line;
} Skipped;

static inline void skipped_note(Skipped *skipped, size_t line) {
    skipped->first_line = skipped->count++ ? skipped->first_line : line;
}

/* Warns of them, if there are any. `one` and `many` say what they are. */
void places_warn_skipped(const Places *places, Skipped skipped, const char *one, const char *many);
