/* Edge assembly crossover (EAX): improves one tour with the edges of another. */
#pragma once

#include "refine/eax/ab_cycle.h"
#include "refine/eax/edge_frequency.h"
#include "refine/eax/eset.h"
#include "refine/model/job.h"

typedef struct {
    EdgeChange *items; /* to be freed with g_free */
    size_t count, capacity;
} EdgeChanges;

/* The room that one thread needs. */
typedef struct {
    AbCycleFinder finder;
    Intermediate intermediate;
    ArrayTour scratch;
    AbCyclePool pool;
    Span *spans;          /* of the best child so far */
    EdgeChange *changes;  /* that it makes */
    EdgeChange *proposed; /* by the present child */
} Eax;

typedef struct {
    ArrayTour *parent_a;
    const ArrayTour *parent_b;
    /* With edge frequencies, a child is scored by what it gains for the entropy that it costs, and
     * its changes are appended to `log`. Without, every child that gains is taken. */
    const EdgeFrequency *frequency;
    EdgeChanges *log;
    bool is_global; /* tries large changes too, once the small ones are mostly settled */
    Random random;
    Control *control;
    uint64_t work; /* done */
} Crossover;

/* Clear it either way. */
bool eax_init(Eax *eax, const Problem *problem, const Candidates *candidates, GError **error);

void eax_clear(Eax *eax);

/* Goes once over the cities. Parent A only ever gets shorter. */
bool eax_run(Eax *eax, Crossover *crossover, GError **error);

/* Takes whichever of parent B's edges make parent A shorter, at the job's expense. */
void eax_improve(Eax *eax, ArrayTour *parent_a, const ArrayTour *parent_b, Job *job);
