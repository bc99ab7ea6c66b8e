/* GreedyDual, which keeps what is dear to compute again. An entry's worth is its cost plus the
 * floor at its last use; the entry of least worth is evicted, and its worth becomes the floor.
 * Costs are cut to their three leading bits, which leaves 124 grades. The floor only rises, so a
 * grade's entries in order of use are in order of worth too: a ring for each grade replaces the
 * heap, a hit takes constant time, and with equal costs this is LRU. */
#include "cache/ring.h"

enum { GRADE_BITS = 7, GRADES = 1 << GRADE_BITS, EXTRA_BYTES = RING_BYTES + sizeof(uint64_t) };

/* A worth, then a grade in the low bits, so that the cheaper loses a tie. It may wrap around, so it
 * is compared by its distance from the floor. */
typedef uint64_t Priority;

typedef struct {
    uint32_t oldest[GRADES];
    Priority least[GRADES];       /* of each ring's oldest node */
    uint64_t in_use[GRADES / 64]; /* a bit for each ring that is not empty */
    Priority floor;
} Rings;

typedef struct {
    ChainTable chain;
    Rings rings;
} CostTable;

CACHE_INLINE unsigned grade_of(uint32_t cost) {
    unsigned dropped = 29 - (unsigned)__builtin_clz(cost | 4);
    return 4 * dropped + (cost >> dropped);
}

CACHE_INLINE Priority priority_now(const Rings *rings, unsigned grade) {
    uint64_t cost = grade < 4 ? grade : (uint64_t)(4 + grade % 4) << (grade / 4 - 1);
    return rings->floor + (cost << GRADE_BITS) + grade;
}

CACHE_INLINE Priority priority_read(const ChainTable *chain, ChainShape sizes, uint32_t node) {
    return key_word(chain_extra(chain, sizes, node), EXTRA_BYTES, RING_BYTES);
}

CACHE_INLINE void priority_write(const ChainTable *chain, ChainShape sizes, uint32_t node,
                                 Priority priority) {
    memcpy(chain_extra(chain, sizes, node) + RING_BYTES, &priority, sizeof priority);
}

/* Follows a change to the ring of a grade. */
CACHE_INLINE void note_oldest(Rings *rings, const ChainTable *chain, ChainShape sizes,
                              unsigned grade) {
    uint64_t bit = UINT64_C(1) << grade % 64;
    if (rings->oldest[grade]) {
        rings->least[grade] = priority_read(chain, sizes, rings->oldest[grade]);
        rings->in_use[grade / 64] |= bit;
    } else {
        rings->in_use[grade / 64] &= ~bit;
    }
}

CACHE_INLINE Priority least_priority(const Rings *rings) {
    uint64_t least = UINT64_MAX;
    for (unsigned word = 0; word < G_N_ELEMENTS(rings->in_use); word++) {
        for (uint64_t bits = rings->in_use[word]; bits; bits &= bits - 1) {
            uint64_t above =
                rings->least[64 * word + (unsigned)__builtin_ctzll(bits)] - rings->floor;
            least = MIN(least, above);
        }
    }
    return rings->floor + least;
}

CACHE_INLINE void enqueue(CostTable *table, ChainShape sizes, uint32_t node, Priority priority) {
    unsigned grade = priority % GRADES;
    priority_write(&table->chain, sizes, node, priority);
    ring_append(&table->chain, sizes, &table->rings.oldest[grade], node);
    note_oldest(&table->rings, &table->chain, sizes, grade);
}

CACHE_INLINE bool get(CacheTable *table, CacheShape shape, const void *key, void *value) {
    CostTable *self = (CostTable *)table;
    ChainShape sizes = {shape, EXTRA_BYTES};
    uint32_t node = chain_search(&self->chain, sizes, key);
    if (!node) {
        return table_miss(table);
    }
    unsigned grade = priority_read(&self->chain, sizes, node) % GRADES;
    priority_write(&self->chain, sizes, node, priority_now(&self->rings, grade));
    ring_renew(&self->chain, sizes, &self->rings.oldest[grade], node);
    note_oldest(&self->rings, &self->chain, sizes, grade);
    return table_hit(table, shape, chain_entry(&self->chain, sizes, node), value);
}

CACHE_INLINE void put(CacheTable *table, CacheShape shape, const void *key, const void *value,
                      uint32_t cost) {
    CostTable *self = (CostTable *)table;
    ChainShape sizes = {shape, EXTRA_BYTES};
    uint32_t node = 0;
    if (table->entries < table->slots) {
        node = ++table->entries;
    } else {
        Priority least = least_priority(&self->rings);
        unsigned grade = least % GRADES;
        node = self->rings.oldest[grade];
        self->rings.floor = least - grade;
        ring_drop_oldest(&self->chain, sizes, &self->rings.oldest[grade]);
        note_oldest(&self->rings, &self->chain, sizes, grade);
        chain_evict(&self->chain, sizes, node);
    }
    chain_store(&self->chain, sizes, node, key, value);
    enqueue(self, sizes, node, priority_now(&self->rings, grade_of(cost)));
}

CACHE_SPECIALIZE

static void init(CacheTable *table) {
    chain_init(table, sizeof(CostTable), EXTRA_BYTES);
}

/* Merges the old rings in order of priority. */
static void inherit(CacheTable *table, const CacheTable *old) {
    CostTable *self = (CostTable *)table;
    const CostTable *source = (const CostTable *)old;
    ChainShape sizes = chain_shape(&self->chain);
    Rings unread = source->rings;
    self->rings.floor = unread.floor;
    for (uint32_t left = old->entries; left; left--) {
        Priority least = least_priority(&unread);
        unsigned grade = least % GRADES;
        uint32_t copy = chain_inherit(&self->chain, &source->chain, unread.oldest[grade], left);
        if (copy) {
            enqueue(self, sizes, copy, least);
        } else {
            self->rings.floor = least - grade;
        }
        uint32_t next = ring_newer(&source->chain, sizes, unread.oldest[grade]);
        unread.oldest[grade] = next == source->rings.oldest[grade] ? 0 : next;
        note_oldest(&unread, &source->chain, sizes, grade);
    }
}

const CachePolicy cache_cost = {
    .struct_bytes = sizeof(CostTable),
    .slot_bytes = CHAIN_SLOT_BYTES + EXTRA_BYTES,
    .init = init,
    .access = specialize,
    .find = chain_find,
    .each = chain_each,
    .inherit = inherit,
};
