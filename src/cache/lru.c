/* Least recently used, exactly. The entries form a ring in order of use. An eviction overwrites the
 * oldest and turns the ring by one, which makes it the newest without touching a link. */
#include "cache/ring.h"

typedef struct {
    ChainTable chain;
    uint32_t oldest;
} LruTable;

CACHE_INLINE bool get(CacheTable *table, CacheShape shape, const void *key, void *value) {
    LruTable *lru = (LruTable *)table;
    ChainShape sizes = {shape, RING_BYTES};
    uint32_t node = chain_search(&lru->chain, sizes, key);
    if (!node) {
        return table_miss(table);
    }
    ring_renew(&lru->chain, sizes, &lru->oldest, node);
    return table_hit(table, shape, chain_entry(&lru->chain, sizes, node), value);
}

CACHE_INLINE void put(CacheTable *table, CacheShape shape, const void *key, const void *value,
                      G_GNUC_UNUSED uint32_t cost) {
    LruTable *lru = (LruTable *)table;
    ChainShape sizes = {shape, RING_BYTES};
    uint32_t node = lru->oldest;
    if (table->entries < table->slots) {
        node = ++table->entries;
        ring_append(&lru->chain, sizes, &lru->oldest, node);
    } else {
        lru->oldest = ring_newer(&lru->chain, sizes, node);
        chain_evict(&lru->chain, sizes, node);
    }
    chain_store(&lru->chain, sizes, node, key, value);
}

CACHE_SPECIALIZE

static void init(CacheTable *table) {
    chain_init(table, sizeof(LruTable), RING_BYTES);
}

static void inherit(CacheTable *table, const CacheTable *old) {
    LruTable *lru = (LruTable *)table;
    const LruTable *source = (const LruTable *)old;
    ChainShape sizes = chain_shape(&lru->chain);
    uint32_t node = source->oldest;
    for (uint32_t left = old->entries; left; left--) {
        uint32_t copy = chain_inherit(&lru->chain, &source->chain, node, left);
        if (copy) {
            ring_append(&lru->chain, sizes, &lru->oldest, copy);
        }
        node = ring_newer(&source->chain, sizes, node);
    }
}

const CachePolicy cache_lru = {
    .plan = chain_plan_full_age,
    .struct_bytes = sizeof(LruTable),
    .slot_bytes = CHAIN_SLOT_BYTES + RING_BYTES,
    .init = init,
    .access = specialize,
    .find = chain_find,
    .each = chain_each,
    .inherit = inherit,
};
