#include "formats/visits.h"

#include "base/memory.h"
#include "instance/id_index.h"

#include <inttypes.h>

bool visits_check_count(const Reader *reader, size_t count, const Instance *instance,
                        GError **error) {
    return count == instance->count ||
           READER_FAIL(reader, 0, error, "the tour has %zu cities, but the instance has %u", count,
                       instance->count);
}

bool visits_resolve(const Reader *reader, const Visit *visits, bool places,
                    const Instance *instance, uint32_t *tour, GError **error) {
    uint32_t cities = instance->count;
    g_auto(IdIndex) index = {0};
    g_autofree bool *seen = MEMORY_NEW(bool, cities, error);
    if (!seen || !id_index_build(&index, instance, error)) {
        return false;
    }
    bool zero_is_id = id_index_find(&index, 0) != NO_CITY;
    for (uint32_t i = 0; !zero_is_id && !places && i < cities; i++) {
        places = visits[i].id == 0;
    }
    for (uint32_t i = 0; i < cities; i++) {
        Visit visit = visits[i];
        uint32_t place = (uint64_t)visit.id < cities ? (uint32_t)visit.id : NO_CITY;
        tour[i] = places ? place : id_index_find(&index, visit.id);
        if (tour[i] == NO_CITY) {
            return READER_FAIL(reader, visit.line, error, "the instance has no city %" PRId64 "%s",
                               visit.id, places ? " (the list has a 0, so it counts from 0)" : "");
        }
        if (seen[tour[i]]) {
            return READER_FAIL(reader, visit.line, error, "city %" PRId64 " is visited twice",
                               visit.id);
        }
        seen[tour[i]] = true;
    }
    return true;
}
