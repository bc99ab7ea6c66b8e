/* The whole pipeline on an instance in memory: the DP, then refinement. */
#pragma once

#include "arora/arora.h"
#include "refine/refine.h"

typedef struct {
    AroraOptions dp;
    RefineOptions refine;
    const uint32_t *given_tour; /* refined in place of the DP's, or NULL */
} SolveOptions;

typedef struct {
    uint32_t *tour;
    long double length;
    long double first_length; /* of the DP's tour, or of the given one */
    double dp_seconds, refine_seconds;
    StopReason stopped;
    AroraResult dp; /* zero when a tour was given */
} Solution;

/* On failure the solution holds nothing. */
bool solve_instance(const Instance *instance, const SolveOptions *options, Control *control,
                    Solution *solution, GError **error);

void solution_clear(Solution *solution);
