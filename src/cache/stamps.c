/* When the current stamp has its quota q, the old stamp with the fewest entries takes over, and
 * those entries become recent without having been used. The guarantee needs them to be at most
 * (N - dq)/(κ - d). The dissertation ensures that by promoting an arbitrary old entry whenever a
 * hit takes one from a recent stamp, which costs a search on each hit and fails while the table
 * has no old entry. Here the debt is settled once for each change of stamp: if the new stamp has
 * too many entries, the excess moves to the stamp that has just expired. */
#include "cache/stamps.h"

void stamps_init(Stamps *stamps, const FfruPlan *plan, uint8_t *of_slot) {
    stamps->plan = *plan;
    stamps->of_slot = of_slot;
    for (unsigned age = 0; age < stamps_in_use(stamps); age++) {
        stamps->order[age] = (uint8_t)(age + 1);
        stamps->age[age + 1] = (uint8_t)age;
    }
    stamps->age[STAMP_EMPTY] = AGE_EMPTY;
    stamps->count[STAMP_EMPTY] = plan->slots;
}

static unsigned age_of_emptiest(const Stamps *stamps) {
    unsigned best = stamps_in_use(stamps) - 1;
    for (unsigned age = best; age >= stamps->plan.recent; age--) {
        if (stamps->count[stamps->order[age]] < stamps->count[stamps->order[best]]) {
            best = age;
        }
    }
    return best;
}

void stamps_advance(Stamps *stamps, void (*vacate)(void *data, uint32_t slot), void *data) {
    const FfruPlan *plan = &stamps->plan;
    unsigned from = age_of_emptiest(stamps);
    uint8_t next = stamps->order[from];
    memmove(stamps->order + 1, stamps->order, from);
    stamps->order[0] = next;
    for (unsigned age = 0; age <= from; age++) {
        stamps->age[stamps->order[age]] = (uint8_t)age;
    }
    uint32_t allowed = (plan->slots - plan->recent * plan->quota) / (plan->stamps - plan->recent);
    uint8_t expired = stamps->order[plan->recent]; /* STAMP_EMPTY past the last stamp */
    uint8_t *end = stamps->of_slot + plan->slots;
    for (uint8_t *at = stamps->of_slot; stamps->count[next] > allowed; at++) {
        at = memchr(at, next, (size_t)(end - at));
        if (expired == STAMP_EMPTY) {
            vacate(data, (uint32_t)(at - stamps->of_slot));
        }
        *at = expired;
        stamps->count[next]--;
        stamps->count[expired]++;
    }
}
