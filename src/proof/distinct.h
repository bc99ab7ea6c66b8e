/* An instance without the coincident cities that no optimal tour needs to visit apart. Their
 * symmetry would multiply the cuts and the states of a proof. */
#pragma once

#include "base/arena.h"
#include "base/control.h"
#include "instance/route.h"

typedef struct {
    Arena arena;
    Instance instance; /* borrows from the whole one, or from the arena */
    Route route;
    int64_t merged_length; /* what the cities that were left out add to a tour */
    /* NULL without merging. */
    uint32_t *originals; /* by city of `instance` */
    uint32_t *numbers;   /* by city of the whole: its number in `instance`, or NO_CITY */
    uint32_t *next;      /* by city of the whole: the next to visit on its spot, or NO_CITY */
    uint32_t whole_count;
} Distinct;

/* Without `merge`, or without a plane, it keeps every city. With it, a rounded metric takes up to
 * quadratic time for each spot with several cities. Once the control says stop, it merges no more.
 * Clear the arena either way. */
bool distinct_init(Distinct *distinct, const Instance *whole, Route route, bool merge,
                   Control *control, GError **error);

/* Between tours of the whole and of `instance`. Shrinking and expanding makes no tour longer. */
void distinct_shrink(const Distinct *distinct, const uint32_t *whole, uint32_t *tour);

/* In place: `tour` has room for the whole. */
void distinct_expand(const Distinct *distinct, uint32_t *tour);
