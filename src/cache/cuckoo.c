#include "cache/cuckoo.h"

enum { SEARCH_LIMIT = 512 };

static bool holds(const Cuckoo *table, uint32_t slot, const void *key) {
    CacheShape shape = table->base.shape;
    return table->stamps.of_slot[slot] != STAMP_EMPTY &&
           key_equal(cuckoo_entry(table, shape, slot), key, shape.key);
}

static uint32_t slot_after(const Cuckoo *table, uint32_t slot) {
    return slot + 1 == table->base.slots ? 0 : slot + 1;
}

uint32_t cuckoo_search_carefully(const Cuckoo *table, const void *key) {
    Nests nests = cuckoo_nests(table, table->base.shape, key);
    for (unsigned way = 0; way < FFRU_WAYS; way++) {
        if (holds(table, nests.slot[way], key)) {
            return nests.slot[way];
        }
    }
    uint32_t slot = nests.slot[0];
    for (uint32_t step = 0; step < table->reach; step++) {
        slot = slot_after(table, slot);
        if (holds(table, slot, key)) {
            return slot;
        }
    }
    return CUCKOO_NONE;
}

static void note_leaving(Cuckoo *table, uint32_t slot) {
    if (!table->strays) {
        return;
    }
    CacheShape shape = table->base.shape;
    Nests nests = cuckoo_nests(table, shape, cuckoo_entry(table, shape, slot));
    if (nests.slot[slot / table->way_size] != slot && !--table->strays) {
        table->reach = 0;
    }
}

void cuckoo_vacate(void *data, uint32_t slot) {
    Cuckoo *table = data;
    note_leaving(table, slot);
    entry_evict(&table->base, cuckoo_entry(table, table->base.shape, slot));
    table->base.entries--;
}

static void clear(Cuckoo *table, uint32_t slot) {
    uint8_t *stamp = &table->stamps.of_slot[slot];
    if (*stamp != STAMP_EMPTY) {
        cuckoo_vacate(table, slot);
        table->stamps.count[*stamp]--;
        table->stamps.count[STAMP_EMPTY]++;
        *stamp = STAMP_EMPTY;
    }
}

static void move(Cuckoo *table, uint32_t from, uint32_t to) {
    CacheShape shape = table->base.shape;
    note_leaving(table, from);
    memcpy(cuckoo_entry(table, shape, to), cuckoo_entry(table, shape, from),
           shape.key + shape.value);
    table->stamps.of_slot[to] = table->stamps.of_slot[from];
    table->stamps.of_slot[from] = STAMP_EMPTY;
}

static bool available(const Cuckoo *table, uint32_t slot) {
    return stamps_age(&table->stamps, slot) >= table->stamps.plan.recent;
}

static uint32_t stray(Cuckoo *table, const Nests *nests) {
    uint32_t slot = nests->slot[0];
    uint32_t distance = 0;
    for (; !available(table, slot); distance++) {
        slot = slot_after(table, slot);
    }
    clear(table, slot);
    table->strays++;
    table->reach = MAX(table->reach, distance);
    return slot;
}

uint32_t cuckoo_make_room(Cuckoo *table, const void *key) {
    CacheShape shape = table->base.shape;
    Nests own = cuckoo_nests(table, shape, key);
    uint32_t slot[SEARCH_LIMIT + FFRU_WAYS];
    uint16_t parent[SEARCH_LIMIT + FFRU_WAYS];
    memcpy(slot, own.slot, sizeof own.slot);
    unsigned count = FFRU_WAYS;
    for (unsigned at = 0; count < SEARCH_LIMIT; at++) {
        Nests nests = cuckoo_nests(table, shape, cuckoo_entry(table, shape, slot[at]));
        for (unsigned way = 0; way < FFRU_WAYS; way++) {
            uint32_t to = nests.slot[way];
            if (available(table, to)) {
                clear(table, to);
                for (;; at = parent[at]) {
                    move(table, slot[at], to);
                    to = slot[at];
                    if (at < FFRU_WAYS) {
                        return to;
                    }
                }
            }
            if (to != slot[at]) {
                parent[count] = (uint16_t)at;
                slot[count++] = to;
            }
        }
    }
    return stray(table, &own);
}
