/* A genetic algorithm over edge assembly crossover. */
#pragma once

#include "refine/job.h"
#include "refine/ring.h"

/* Breeds one population, as large as the rest of the job's budget allows, and merges the outcome
 * with `best`, which gets no longer. Returns early if the population stops improving. False
 * if there was too little time or memory for one, which leaves `best` as it was. */
bool evolve(Job *job, Ring *best);
