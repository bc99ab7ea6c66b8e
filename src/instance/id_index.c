#include "instance/id_index.h"

#include "base/memory.h"
#include "base/random.h"

/* The slot that holds the id, or the empty one where it belongs. */
static uint32_t *find_slot(const IdIndex *index, int64_t id) {
    size_t at = (index->dense ? (uint64_t)id : random_mix((uint64_t)id)) & index->mask;
    while (index->slots[at] && index->instance->ids[index->slots[at] - 1] != id) {
        at = (at + 1) & index->mask;
    }
    return &index->slots[at];
}

bool id_index_build(IdIndex *index, const Instance *instance, GError **error) {
    *index = (IdIndex){.instance = instance, .dense = true, .repeated = NO_CITY};
    if (!instance->ids) {
        return true;
    }
    index->mask = ((size_t)1 << g_bit_storage(instance->count + instance->count / 2)) - 1;
    index->slots = MEMORY_NEW(uint32_t, index->mask + 1, error);
    if (!index->slots) {
        return false;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        index->dense = index->dense && (uint64_t)instance->ids[city] <= index->mask;
    }
    for (uint32_t city = 0; city < instance->count && index->repeated == NO_CITY; city++) {
        uint32_t *slot = find_slot(index, instance->ids[city]);
        index->repeated = *slot ? city : NO_CITY;
        *slot = city + 1;
    }
    return true;
}

void id_index_clear(IdIndex *index) {
    g_free(index->slots);
}

uint32_t id_index_find(const IdIndex *index, int64_t id) {
    if (!index->slots) {
        return id >= 1 && id <= index->instance->count ? (uint32_t)(id - 1) : NO_CITY;
    }
    return index->dense && (uint64_t)id > index->mask ? NO_CITY : *find_slot(index, id) - 1;
}
