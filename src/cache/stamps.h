/* FFRU's clock: a byte for each slot, and the stamps in the order in which they were current. */
#pragma once

#include "cache/ffru_plan.h"
#include "cache/key.h"

enum { STAMP_EMPTY = 0, STAMP_CODES = 256, AGE_EMPTY = STAMP_CODES - 1 };

typedef struct {
    uint8_t *of_slot;
    FfruPlan plan;
    uint8_t order[STAMP_CODES];  /* order[0] is the current stamp; the first d are recent */
    uint8_t age[STAMP_CODES];    /* a stamp's place in that order */
    uint32_t count[STAMP_CODES]; /* of the slots with each stamp */
} Stamps;

void stamps_init(Stamps *stamps, const FfruPlan *plan, uint8_t *of_slot);

/* How many stamps there are besides STAMP_EMPTY. */
CACHE_INLINE unsigned stamps_in_use(const Stamps *stamps) {
    return MIN(stamps->plan.stamps, STAMP_CODES - 1);
}

CACHE_INLINE unsigned stamps_age(const Stamps *stamps, uint32_t slot) {
    return stamps->age[stamps->of_slot[slot]];
}

CACHE_INLINE bool stamps_due(const Stamps *stamps) {
    return stamps->count[stamps->order[0]] >= stamps->plan.quota;
}

/* Makes another stamp current. If the byte has no code left for a stamp that is not recent, the
 * slots that need one are passed to `vacate` and become empty. */
void stamps_advance(Stamps *stamps, void (*vacate)(void *data, uint32_t slot), void *data);
