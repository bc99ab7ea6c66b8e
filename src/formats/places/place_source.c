#include "formats/places/place_source.h"

static void free_source(Source *source) {
    arena_clear(&((PlaceSource *)source)->pool.arena);
    g_free(source);
}

PlaceSource *place_source_new(void) {
    PlaceSource *source = g_new0(PlaceSource, 1);
    source->source.free = free_source;
    return source;
}

const PlaceSource *place_source_of(const Instance *instance) {
    const Source *source = instance->source;
    return source && source->free == free_source ? (const PlaceSource *)source : NULL;
}

const PlaceSource *place_source_in(const Instance *instance, PlacesFormat format) {
    const PlaceSource *source = place_source_of(instance);
    return source && source->format == format ? source : NULL;
}
