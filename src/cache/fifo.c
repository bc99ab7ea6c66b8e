/* First in, first out. Nodes are reused in the order of their numbers, so they need no links. */
#include "cache/chain.h"

typedef struct {
    ChainTable chain;
    uint32_t last_reused; /* the oldest node is the one after it */
} FifoTable;

CACHE_INLINE uint32_t node_after(const CacheTable *table, uint32_t node) {
    return node == table->slots ? 1 : node + 1;
}

CACHE_INLINE bool get(CacheTable *table, CacheShape shape, const void *key, void *value) {
    ChainTable *chain = (ChainTable *)table;
    ChainShape sizes = {shape, 0};
    uint32_t node = chain_search(chain, sizes, key);
    return node ? table_hit(table, shape, chain_entry(chain, sizes, node), value)
                : table_miss(table);
}

CACHE_INLINE void put(CacheTable *table, CacheShape shape, const void *key, const void *value,
                      G_GNUC_UNUSED uint32_t cost) {
    FifoTable *fifo = (FifoTable *)table;
    ChainShape sizes = {shape, 0};
    uint32_t node = 0;
    if (table->entries < table->slots) {
        node = ++table->entries;
    } else {
        node = fifo->last_reused = node_after(table, fifo->last_reused);
        chain_evict(&fifo->chain, sizes, node);
    }
    chain_store(&fifo->chain, sizes, node, key, value);
}

CACHE_SPECIALIZE

static void init(CacheTable *table) {
    chain_init(table, sizeof(FifoTable), 0);
}

static void inherit(CacheTable *table, const CacheTable *old) {
    const FifoTable *source = (const FifoTable *)old;
    uint32_t node = source->last_reused;
    for (uint32_t left = old->entries; left; left--) {
        node = node_after(old, node);
        chain_inherit((ChainTable *)table, &source->chain, node, left);
    }
}

const CachePolicy cache_fifo = {
    .plan = chain_plan_full_age,
    .struct_bytes = sizeof(FifoTable),
    .slot_bytes = CHAIN_SLOT_BYTES,
    .init = init,
    .access = specialize,
    .find = chain_find,
    .each = chain_each,
    .inherit = inherit,
};
