/* Lin-Kernighan search on one tour: descent to a local optimum, and kicks out of it. */
#pragma once

#include "base/random.h"
#include "refine/move.h"

enum { DESCENT_MAX_CHANGES = 64 };

typedef struct {
    const Problem *problem;
    const Candidates *candidates;
    Ring ring; /* the tour */
    uint64_t work;
    /* The rest is private. */
    int depth;
    Ring saved, scratch;
    uint32_t *queue; /* of the active cities, circular */
    bool *active;
    uint32_t queue_first, queue_size;
    uint32_t change_count;
    Span changes[DESCENT_MAX_CHANGES]; /* where `ring` differs from `saved` */
} Descent;

/* A chain takes up to `depth` steps, at most MOVE_MAX_STEPS. Clear it either way. */
bool descent_init(Descent *descent, const Problem *problem, const Candidates *candidates, int depth,
                  GError **error);

void descent_clear(Descent *descent);

/* Takes a tour and improves it until no city gives a move, or the control stops it. */
void descent_run(Descent *descent, const uint32_t *tour, Control *control);

/* Kicks the ring, a local optimum, and repairs it, keeping what is no worse, until the budget
 * ends. */
void descent_kick(Descent *descent, Random *random, const Budget *budget);
