/* A stock of alternating cycles, none of which helps alone, to be drafted several at a time. */
#pragma once

#include "base/random.h"
#include "refine/draft.h"

enum { STOCK_CAPACITY = 64 };

/* Its first edge, and every second one, is the ring's. */
typedef struct {
    const uint32_t *cities;
    uint32_t size;
    int64_t gain; /* of swapping its edges, before any subtours are merged */
} Swap;

typedef struct {
    uint32_t count;
    Swap swaps[STOCK_CAPACITY];
    uint32_t *cities; /* the owner's; room for two entries for each city of the problem */
} Stock;

/* Joins the ports that the swap's new edges connect. */
void swap_draft(const Swap *swap, Draft *draft);

/* Copies a swap that shares no edge with those in stock, if there is room. */
void stock_add(Stock *stock, const Swap *swap);

/* Drafts the swap at index `first`, and then others that reach from its smallest subtour to the
 * rest. Returns what they gain together, or 0 if there were no others. */
int64_t stock_draft_block(const Stock *stock, uint32_t first, Draft *draft, Random *random);
