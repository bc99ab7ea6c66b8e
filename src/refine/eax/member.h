/* Makes the members of a population. */
#pragma once

#include "refine/coarse/coarse_problem.h"
#include "refine/lk/lin_kernighan.h"

/* What all members are made from. */
typedef struct {
    const Job *job;
    const CoarseProblem *coarse; /* solved, or without cities */
    int depth;                   /* of the Lin-Kernighan search */
    uint64_t seed;
} MemberSource;

/* The room that one thread needs. A zeroed one is ready. */
typedef struct {
    LinKernighan lk, coarse_lk;
    uint64_t work; /* done */
} MemberMaker;

/* Makes a locally optimal tour, which differs from those of other indexes. Clear the member either
 * way. */
bool member_make(MemberMaker *maker, const MemberSource *source, size_t index, ArrayTour *member,
                 GError **error);

void member_maker_clear(MemberMaker *maker);
