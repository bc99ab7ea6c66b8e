/* The table under FFRU: four ways, and for each key one slot in each. A slot is available if it is
 * empty or its stamp is not recent. */
#pragma once

#include "cache/policy.h"
#include "cache/stamps.h"

#define CUCKOO_NONE UINT32_MAX

typedef struct {
    CacheTable base;
    uint8_t *entries;
    uint32_t way_size;
    uint32_t strays, reach; /* entries outside their slots, and how far after their first */
    uint32_t turn;          /* varies the walks */
    unsigned renew_from;    /* the least age at which a hit renews a stamp */
    Stamps stamps;
} Cuckoo;

typedef struct {
    uint32_t slot[FFRU_WAYS];
} Nests;

CACHE_INLINE uint8_t *cuckoo_entry(const Cuckoo *table, CacheShape shape, uint32_t slot) {
    return table->entries + slot * (shape.key + shape.value);
}

CACHE_INLINE Nests cuckoo_nests(const Cuckoo *table, CacheShape shape, const void *key) {
    uint64_t hash = key_hash(key, shape.key);
    Nests nests;
    for (unsigned way = 0; way < FFRU_WAYS; way++) {
        nests.slot[way] = way * table->way_size + key_scale((uint32_t)hash, table->way_size);
        hash = hash << 16 | hash >> 48;
    }
    return nests;
}

uint32_t cuckoo_search_carefully(const Cuckoo *table, const void *key);

/* The slot of a key, or CUCKOO_NONE. */
CACHE_INLINE uint32_t cuckoo_search(const Cuckoo *table, CacheShape shape, const void *key) {
    Nests nests = cuckoo_nests(table, shape, key);
    uint32_t found = CUCKOO_NONE;
    for (unsigned way = 0; way < FFRU_WAYS; way++) {
        uint32_t slot = nests.slot[way];
        found = key_equal(cuckoo_entry(table, shape, slot), key, shape.key) ? slot : found;
    }
    bool doubtful =
        found == CUCKOO_NONE ? table->strays : table->stamps.of_slot[found] == STAMP_EMPTY;
    return G_UNLIKELY(doubtful) ? cuckoo_search_carefully(table, key) : found;
}

/* Evicts the entry in a slot. The caller stamps the slot. */
void cuckoo_vacate(void *table, uint32_t slot);

/* Makes room for a key by moving recent entries, and returns the slot, which is then empty. */
uint32_t cuckoo_make_room(Cuckoo *table, const void *key);
