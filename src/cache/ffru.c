/* Garrett's "far from recently used" policies. Each entry has a one-byte stamp, an entry with one
 * of the d most recent stamps is never evicted, and a new key takes the oldest of its four slots.
 * The three variants differ only in which hits renew a stamp: none (FFRI), all (absolute), or those
 * of a stamp outside the newer half of the recent ones (relative). */
#include "cache/cuckoo.h"

CACHE_INLINE void restamp(Stamps *stamps, uint32_t slot, uint8_t stamp) {
    stamps->count[stamps->of_slot[slot]]--;
    stamps->count[stamp]++;
    stamps->of_slot[slot] = stamp;
}

CACHE_INLINE void keep_time(Cuckoo *table) {
    if (G_UNLIKELY(stamps_due(&table->stamps))) {
        stamps_advance(&table->stamps, cuckoo_vacate, table);
    }
}

CACHE_INLINE uint8_t *use(CacheTable *base, CacheShape shape, const void *key) {
    Cuckoo *table = (Cuckoo *)base;
    uint32_t slot = cuckoo_search(table, shape, key);
    if (slot == CUCKOO_NONE) {
        return NULL;
    }
    if (stamps_age(&table->stamps, slot) >= table->renew_from) {
        restamp(&table->stamps, slot, table->stamps.order[0]);
        keep_time(table);
    }
    return cuckoo_entry(table, shape, slot);
}

CACHE_INLINE void store(Cuckoo *table, CacheShape shape, const void *key, const void *value,
                        uint8_t stamp) {
    Nests nests = cuckoo_nests(table, shape, key);
    uint64_t oldest = 0;
    for (unsigned way = 0; way < FFRU_WAYS; way++) {
        uint64_t aged =
            (uint64_t)stamps_age(&table->stamps, nests.slot[way]) << 32 | nests.slot[way];
        oldest = MAX(oldest, aged);
    }
    uint32_t slot = (uint32_t)oldest;
    if (oldest >> 32 < table->stamps.plan.recent) {
        slot = cuckoo_make_room(table, key);
    } else if (oldest >> 32 != AGE_EMPTY) {
        cuckoo_vacate(table, slot);
    }
    table->base.entries++;
    entry_write(cuckoo_entry(table, shape, slot), shape, key, value);
    restamp(&table->stamps, slot, stamp);
}

CACHE_INLINE void put(CacheTable *base, CacheShape shape, const void *key, const void *value,
                      G_GNUC_UNUSED uint32_t cost) {
    Cuckoo *table = (Cuckoo *)base;
    store(table, shape, key, value, table->stamps.order[0]);
    keep_time(table);
}

CACHE_INLINE void prefetch(const CacheTable *base, CacheShape shape, const void *key) {
    const Cuckoo *table = (const Cuckoo *)base;
    Nests nests = cuckoo_nests(table, shape, key);
    for (unsigned way = 0; way < FFRU_WAYS; way++) {
        __builtin_prefetch(cuckoo_entry(table, shape, nests.slot[way]));
        __builtin_prefetch(&table->stamps.of_slot[nests.slot[way]]);
    }
}

CACHE_SPECIALIZE

static uint8_t *find(const CacheTable *base, const void *key) {
    const Cuckoo *table = (const Cuckoo *)base;
    uint32_t slot = cuckoo_search_carefully(table, key);
    return slot == CUCKOO_NONE ? NULL : cuckoo_entry(table, base->shape, slot);
}

static void each(const CacheTable *base, CacheVisitor visit, void *data) {
    const Cuckoo *table = (const Cuckoo *)base;
    for (uint32_t slot = 0; slot < base->slots; slot++) {
        unsigned age = stamps_age(&table->stamps, slot);
        const uint8_t *entry = cuckoo_entry(table, base->shape, slot);
        if (age != AGE_EMPTY) {
            visit(data, entry, entry + base->shape.key, age < table->stamps.plan.recent);
        }
    }
}

static void inherit(CacheTable *base, const CacheTable *old) {
    const Cuckoo *source = (const Cuckoo *)old;
    for (unsigned age = stamps_in_use(&source->stamps); age--;) {
        for (uint32_t slot = 0; slot < old->slots; slot++) {
            const uint8_t *entry = cuckoo_entry(source, old->shape, slot);
            if (stamps_age(&source->stamps, slot) == age) {
                put_any(base, entry, entry + old->shape.key, 1);
            }
        }
    }
}

static void init_absolute(CacheTable *base) {
    Cuckoo *table = (Cuckoo *)base;
    FfruPlan plan = {0};
    ffru_plan(base->config, base->slots, &plan, NULL);
    table->way_size = plan.slots / FFRU_WAYS;
    stamps_init(&table->stamps, &plan, (uint8_t *)(table + 1));
    table->entries = table->stamps.of_slot + plan.slots;
    table->renew_from = 1;
}

static void init_relative(CacheTable *base) {
    init_absolute(base);
    ((Cuckoo *)base)->renew_from = (((Cuckoo *)base)->stamps.plan.recent + 1) / 2;
}

static void init_ffri(CacheTable *base) {
    init_absolute(base);
    ((Cuckoo *)base)->renew_from = STAMP_CODES;
}

static bool plan_share(const CacheConfig *config, CacheStats *stats, double share, GError **error) {
    FfruPlan plan = {0};
    if (!ffru_plan(config, stats->slots, &plan, error)) {
        return false;
    }
    stats->slots = plan.slots;
    stats->guaranteed_age = (uint64_t)MAX(share * ffru_age(&plan), 1);
    return true;
}

static bool plan_whole(const CacheConfig *config, CacheStats *stats, GError **error) {
    return plan_share(config, stats, 1, error);
}

static bool plan_half(const CacheConfig *config, CacheStats *stats, GError **error) {
    return plan_share(config, stats, 0.5, error);
}

#define FFRU_POLICY(plan_variant, init_variant)                                                    \
    {                                                                                              \
        .check = ffru_check, .plan = (plan_variant), .fixed_bytes = sizeof(Cuckoo),                \
        .slot_bytes = 1, .init = (init_variant), .access = specialize, .find = find, .each = each, \
        .inherit = inherit                                                                         \
    }

const CachePolicy cache_ffru_absolute = FFRU_POLICY(plan_whole, init_absolute);
const CachePolicy cache_ffru_relative = FFRU_POLICY(plan_half, init_relative);
const CachePolicy cache_ffri = FFRU_POLICY(plan_whole, init_ffri);
