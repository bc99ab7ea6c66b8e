/* Lower bounds on the length of every tour, and proofs that a tour is optimal. Every claim is made
 * in whole numbers: floating point and the LP solver only suggest what to check. */
#pragma once

#include "base/control.h"
#include "cache/cache.h"
#include "instance/route.h"

/* Under an unrounded metric, a proof shows that no tour is shorter by more than this share. */
#define PROOF_TOLERANCE 1e-8

enum {
    PROOF_LIKELY_CITIES = 3000, /* beyond it a proof seldom ends within hours */
    PROOF_MAX_CITIES = 20000,   /* beyond it only the Held-Karp bound is offered */
};

typedef struct Proof Proof;

typedef struct {
    unsigned threads; /* 0 is every core */
    uint64_t seed;
    CacheConfig cache; /* the DP sets the key and value sizes; a size of 0 lets it choose */
    bool bound_only;   /* proof_advance will not be called, so its preparation is left out */
    bool keep_edges;
} ProofOptions;

typedef struct {
    bool proven;
    long double lower_bound; /* in the instance's metric; 0 if there was no time to find one */
    uint64_t states, nodes;  /* of the DP, and of the branching tree */
    CacheStats cache;        /* zero if no DP needed one */
    /* If they were asked for and are few enough to list: the edges that a shorter tour could use.
     * To be freed with g_free. */
    Edge *edges;
    size_t edge_count;
} ProofResult;

/* Borrows the instance. Here and below a tour is as refine_tour leaves it: it obeys the route and
 * the fixed edges. After a failure, the proof keeps its tour and its bound, but no longer advances.
 */
Proof *proof_new(const Instance *instance, Route route, const uint32_t *tour,
                 const ProofOptions *options, Control *control, GError **error);

void proof_free(Proof *proof);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, proof_free)

/* Keeps a tour if it is the shortest yet. */
bool proof_offer(Proof *proof, const uint32_t *tour, GError **error);

/* The shortest that was offered or found. */
void proof_write_tour(const Proof *proof, uint32_t *tour);

/* Finds the Held-Karp bound, as closely as about `work` allows, in near-linear time. If the control
 * stops it, there may be none. */
bool proof_bound(Proof *proof, double work, Control *control, GError **error);

/* Goes on with the proof until it is complete, the control stops it, or it has done about `work`.
 * With more than PROOF_MAX_CITIES it does nothing. */
bool proof_advance(Proof *proof, double work, Control *control, GError **error);

/* What proof_bound takes however little work it is given. */
double proof_least_bound_work(uint32_t cities);

/* About what a proof takes on an ordinary instance of this size. */
double proof_expected_work(const Instance *instance);

/* How far the shortest tour is above the bound, in mean lengths of its edges. */
double proof_gap_in_edges(const Proof *proof);

bool proof_is_complete(const Proof *proof);

/* For the shortest tour that was offered or found, whose length is given. */
bool proof_result(const Proof *proof, long double length, ProofResult *result, GError **error);
