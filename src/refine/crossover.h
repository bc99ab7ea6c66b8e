/* Edge assembly crossover: improves one tour with the edges of another. */
#pragma once

#include "refine/alternation.h"
#include "refine/census.h"
#include "refine/job.h"
#include "refine/stock.h"

typedef struct {
    EdgeChange *items; /* to be freed with g_free */
    size_t count, capacity;
} EdgeChanges;

/* The room that one thread needs. */
typedef struct {
    Alternation alternation;
    Draft draft;
    Ring scratch;
    Stock stock;
    Span *spans;          /* of the best child so far */
    EdgeChange *changes;  /* that it makes */
    EdgeChange *proposed; /* by the present child */
} Crossover;

typedef struct {
    Ring *receiver;
    const Ring *donor;
    /* With a census, a child is judged by what it gains for the diversity that it costs, and its
     * changes are appended to `log`. Without, every child that gains is taken. */
    const Census *census;
    EdgeChanges *log;
    Random random;
    Control *control;
    uint64_t work; /* done */
} Mating;

/* Clear it either way. */
bool crossover_init(Crossover *crossover, const Problem *problem, const Candidates *candidates,
                    GError **error);

void crossover_clear(Crossover *crossover);

/* Goes once over the cities. The receiver only ever gets shorter. */
bool crossover_run(Crossover *crossover, Mating *mating, GError **error);

/* Takes whatever of the donor's makes the receiver shorter, at the job's expense. */
void crossover_absorb(Crossover *crossover, Ring *receiver, const Ring *donor, Job *job);
