#include "formats/excellon/drill.h"

static void drill_free(Source *source) {
    Drill *drill = (Drill *)source;
    g_free(drill->text.items);
    g_free(drill->sites.items);
    g_free(drill->groups.of_city);
    g_free(drill);
}

Drill *drill_attach(Instance *instance, GError **error) {
    Drill *drill = MEMORY_NEW(Drill, 1, error);
    if (drill) {
        drill->source.free = drill_free;
        instance->source = &drill->source;
    }
    return drill;
}

const Drill *drill_of(const Instance *instance) {
    const Source *source = instance->source;
    return source && source->free == drill_free ? (const Drill *)source : NULL;
}

bool drill_is_one_tour(const Drill *drill) {
    for (size_t city = 0; city < drill->sites.count; city++) {
        if (drill->groups.of_city[city] != 0) {
            return false;
        }
    }
    return true;
}
