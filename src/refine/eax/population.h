/* Many locally optimal tours of one problem. */
#pragma once

#include "refine/eax/member.h"

typedef struct {
    ArrayTour *members;
    uint32_t size;
} Population;

/* Makes as many different tours as the budget pays for and memory holds, perhaps none, and adds to
 * job->work. A small population gets a copy of `best` too. Clear the population either way. */
bool population_init(Population *population, Job *job, const MemberSource *source,
                     const Budget *budget, const ArrayTour *best, GError **error);

void population_clear(Population *population);

void population_shuffle(Population *population, Random *random);

/* Shortest first. */
void population_sort(Population *population);
