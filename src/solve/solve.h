/* The whole pipeline on an instance in memory: Arora's DP, then refinement and the proof. */
#pragma once

#include "arora/arora.h"
#include "proof/proof.h"
#include "refine/refine.h"

typedef enum {
    PROOF_NONE,
    PROOF_ATTEMPT, /* a lower bound, and a proof if a small effort finds one */
    PROOF_TO_THE_END,
} ProofMode;

typedef struct {
    AroraOptions dp; /* its cache is the proof's too */
    RefineOptions refine;
    ProofMode proof;
    bool keep_edges;            /* that survive the proof's bound */
    const uint32_t *given_tour; /* taken in place of the DP's, or NULL */
} SolveOptions;

typedef struct {
    uint32_t *tour;
    long double length;
    long double first_length; /* of the tour before refinement */
    double dp_seconds, refine_seconds, proof_seconds;
    StopReason stopped; /* STOP_NONE once the tour is proven */
    AroraResult dp;     /* zero when a tour was given, or the instance has no plane */
    ProofResult proof;  /* zero under PROOF_NONE */
} Solution;

/* On failure the solution holds nothing. */
bool solve_instance(const Instance *instance, const SolveOptions *options, Control *control,
                    Solution *solution, GError **error);

void solution_clear(Solution *solution);
