#include "cache/chain.h"

void chain_init(CacheTable *table, size_t header, size_t extra) {
    ChainTable *chain = (ChainTable *)table;
    chain->buckets = (uint8_t *)table + header;
    chain->nodes = chain->buckets + sizeof(uint32_t) * table->slots;
    chain->extra = extra;
}

uint8_t *chain_find(const CacheTable *table, const void *key) {
    const ChainTable *chain = (const ChainTable *)table;
    uint32_t node = chain_search(chain, chain_shape(chain), key);
    return node ? chain_entry(chain, chain_shape(chain), node) : NULL;
}

void chain_each(const CacheTable *table, CacheVisitor visit, void *data) {
    const ChainTable *chain = (const ChainTable *)table;
    for (uint32_t node = 1; node <= table->entries; node++) {
        const uint8_t *entry = chain_entry(chain, chain_shape(chain), node);
        visit(data, entry, entry + table->shape.key, false);
    }
}

uint32_t chain_inherit(ChainTable *table, const ChainTable *old, uint32_t node, uint32_t left) {
    ChainShape sizes = chain_shape(table);
    const uint8_t *entry = chain_entry(old, sizes, node);
    if (left > table->base.slots) {
        entry_evict(&table->base, entry);
        return 0;
    }
    uint32_t copy = ++table->base.entries;
    chain_store(table, sizes, copy, entry, entry + sizes.shape.key);
    return copy;
}

bool chain_plan_full_age(G_GNUC_UNUSED const CacheConfig *config, CacheStats *plan,
                         G_GNUC_UNUSED GError **error) {
    plan->guaranteed_age = plan->slots;
    return true;
}
