/* A swap that splits the tour is often one half of a good change, whose other half lies far away
 * and joins the parts again. Such blocks are what a population still differs in when single swaps
 * have run out. */
#include "refine/stock.h"

#include <string.h>

enum { LARGEST_BLOCK = 6, WORK_PER_EDGE = 5 };

static Port port_towards(const Draft *draft, uint32_t city, uint32_t neighbour) {
    return draft_port(draft, city, ring_neighbour(draft->ring, city, true) == neighbour);
}

void swap_draft(const Swap *swap, Draft *draft) {
    const uint32_t *cities = swap->cities;
    Port loose = port_towards(draft, cities[swap->size - 1], cities[swap->size - 2]);
    for (uint32_t i = 0; i < swap->size; i += 2) {
        Port port = port_towards(draft, cities[i], cities[i + 1]);
        draft_join(draft, loose, port);
        loose = port ^ 1;
    }
}

void stock_add(Stock *stock, const Swap *swap) {
    if (stock->count == STOCK_CAPACITY) {
        return;
    }
    uint32_t *copy = stock->cities;
    if (stock->count) {
        const Swap *last = &stock->swaps[stock->count - 1];
        copy += last->cities + last->size - stock->cities;
    }
    memcpy(copy, swap->cities, swap->size * sizeof *copy);
    stock->swaps[stock->count++] = (Swap){copy, swap->size, swap->gain};
}

static bool straddles(const Swap *swap, Draft *draft, uint32_t subtour) {
    uint32_t inside = 0;
    for (uint32_t i = 0; i < swap->size; i += 2) {
        inside += draft_cycle_at(draft, draft->ring->positions[swap->cities[i]]) == subtour;
    }
    draft->work += (uint64_t)WORK_PER_EDGE * swap->size;
    return inside > 0 && inside < swap->size / 2;
}

/* The index of a random swap that is not `taken`, leaves some of `gain`, and may mend the draft;
 * or the stock's count. */
static uint32_t find_partner(const Stock *stock, uint64_t taken, int64_t gain, Draft *draft,
                             Random *random) {
    uint32_t subtour = draft_find_cycles(draft);
    uint32_t start = random_below(random, stock->count);
    for (uint32_t i = 0; i < stock->count && subtour != NO_CYCLE; i++) {
        uint32_t index = (start + i) % stock->count;
        const Swap *swap = &stock->swaps[index];
        if (!(taken >> index & 1) && gain + swap->gain > 0 && straddles(swap, draft, subtour)) {
            return index;
        }
    }
    return stock->count;
}

int64_t stock_draft_block(const Stock *stock, uint32_t first, Draft *draft, Random *random) {
    uint64_t taken = 0;
    int64_t gain = 0;
    int size = 0;
    for (uint32_t next = first; next < stock->count;) {
        taken |= UINT64_C(1) << next;
        gain += stock->swaps[next].gain;
        swap_draft(&stock->swaps[next], draft);
        if (++size == LARGEST_BLOCK) {
            break;
        }
        next = find_partner(stock, taken, gain, draft, random);
    }
    return size > 1 ? gain : 0;
}
