#include "proof/proof.h"

#include "base/machine.h"
#include "proof/bound/held_karp.h"
#include "proof/branch_tree.h"
#include "proof/distinct.h"

#include <inttypes.h>
#include <string.h>

/* The threads meet after this much work each, or this share of all so far if that is more. */
static const double LEAST_SLICE = 5e7;
static const double SLICE_SHARE = 0.05;

/* The lengths and the LP are scaled to a tour, and are too coarse for one this many times shorter.
 * That happens when the first tour has an edge that a matrix forbids by a huge length. */
enum { RESCALING_RATIO = 32 };

struct Proof {
    Distinct distinct; /* all the rest is about its instance */
    uint64_t seed;
    Circuit circuit;
    EdgeLengths lengths;
    Prover prover;
    BranchTree tree;
    bool has_failed; /* and so may have lost nodes */
    int64_t bound, first_bound;
    int64_t first_length; /* of the tour that the lengths are scaled to */
};

static long double bound_of_whole(const Proof *proof) {
    return proof->bound / (long double)proof->lengths.zoom +
           (long double)proof->distinct.merged_length;
}

/* Clear the circuit either way. */
static bool circuit_of_whole(const Distinct *distinct, const uint32_t *whole, Circuit *circuit,
                             GError **error) {
    g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, distinct->instance.count, error);
    if (tour) {
        distinct_shrink(distinct, whole, tour);
    }
    return tour && circuit_init(circuit, &distinct->instance, distinct->route, tour, error);
}

static void raise_bound(Proof *proof, int64_t bound, Control *control) {
    const Incumbent *incumbent = &proof->prover.incumbent;
    proof->bound = MAX(proof->bound, MIN(bound, incumbent->longest_sought + 1));
    proof->first_bound = proof->first_bound ? proof->first_bound : proof->bound;
    proof->prover.progress = (double)(proof->bound - proof->first_bound) /
                             (double)MAX(incumbent->length - proof->first_bound, 1);
    control_note_bound(control, (double)bound_of_whole(proof));
}

static bool has_one_tour(const Circuit *circuit) {
    uint32_t open_ends = 0;
    for (uint32_t city = 0; city < circuit->count; city++) {
        open_ends += circuit->fixed[city].to[0] == NO_CITY;
        open_ends += circuit->fixed[city].to[1] == NO_CITY;
    }
    return circuit->count <= 3 || open_ends <= 2;
}

Proof *proof_new(const Instance *instance, Route route, const uint32_t *tour,
                 const ProofOptions *options, Control *control, GError **error) {
    g_autoptr(Proof) proof = MEMORY_NEW(Proof, 1, error);
    bool merge = !options->bound_only && instance->count <= PROOF_MAX_CITIES;
    if (!proof || !distinct_init(&proof->distinct, instance, route, merge, control, error) ||
        !circuit_of_whole(&proof->distinct, tour, &proof->circuit, error)) {
        return NULL;
    }
    proof->seed = options->seed;
    proof->lengths = edge_lengths_new(&proof->distinct.instance, &proof->circuit);
    proof->prover = (Prover){.lengths = &proof->lengths,
                             .cache = options->cache,
                             .threads = options->threads ? options->threads : machine_threads()};
    proof->tree.keeps_survivors = options->keep_edges;
    if (!incumbent_init(&proof->prover.incumbent, &proof->lengths, proof->circuit.tour, error)) {
        return NULL;
    }
    proof->first_length = proof->prover.incumbent.length;
    if (has_one_tour(&proof->circuit)) {
        raise_bound(proof, INT64_MAX, NULL);
    }
    return g_steal_pointer(&proof);
}

void proof_free(Proof *proof) {
    if (proof) {
        branch_tree_clear(&proof->tree);
        incumbent_clear(&proof->prover.incumbent);
        edge_lengths_clear(&proof->lengths);
        circuit_clear(&proof->circuit);
        arena_clear(&proof->distinct.arena);
        g_free(proof);
    }
}

bool proof_offer(Proof *proof, const uint32_t *tour, GError **error) {
    Circuit circuit = {0};
    bool ok = circuit_of_whole(&proof->distinct, tour, &circuit, error);
    if (ok) {
        incumbent_offer(&proof->prover.incumbent, &proof->lengths, circuit.tour);
    }
    circuit_clear(&circuit);
    return ok;
}

void proof_write_tour(const Proof *proof, uint32_t *tour) {
    Circuit best = proof->circuit;
    best.tour = proof->prover.incumbent.tour;
    circuit_write(&best, proof->distinct.route, tour);
    distinct_expand(&proof->distinct, tour);
}

bool proof_bound(Proof *proof, double work, Control *control, GError **error) {
    int64_t bound = 0;
    if (!proof_is_complete(proof) &&
        !held_karp_bound(&proof->lengths, proof->prover.incumbent.tour, work, proof->prover.threads,
                         control, &bound, error)) {
        return false;
    }
    raise_bound(proof, bound, control);
    return true;
}

/* Starts again from the incumbent, if that has become far shorter. */
static bool keep_to_scale(Proof *proof, GError **error) {
    Incumbent *incumbent = &proof->prover.incumbent;
    if (incumbent->length < proof->first_length / RESCALING_RATIO) {
        memcpy(proof->circuit.tour, incumbent->tour,
               proof->circuit.count * sizeof *incumbent->tour);
        edge_lengths_clear(&proof->lengths);
        proof->lengths = edge_lengths_new(&proof->distinct.instance, &proof->circuit);
        incumbent->length = INT64_MAX;
        incumbent_offer(incumbent, &proof->lengths, proof->circuit.tour);
        proof->first_length = incumbent->length;
        proof->bound = proof->first_bound = 0;
        branch_tree_clear(&proof->tree);
        proof->tree.nodes = 0;
    }
    return proof->lengths.table ||
           edge_lengths_tabulate(&proof->lengths, &proof->prover.work, error);
}

bool proof_advance(Proof *proof, double work, Control *control, GError **error) {
    Prover *prover = &proof->prover;
    double end = (double)prover->work + work;
    if (proof->distinct.instance.count > PROOF_MAX_CITIES || proof->has_failed ||
        proof_is_complete(proof) || control_should_stop(control)) {
        return true;
    }
    prover->control = control;
    if (!keep_to_scale(proof, error)) {
        return false;
    }
    while (!proof_is_complete(proof) && (double)prover->work < end &&
           !control_should_stop(control)) {
        double slice = MAX(LEAST_SLICE, SLICE_SHARE * (double)prover->work);
        if (!branch_tree_advance(&proof->tree, prover, proof->seed,
                                 (uint64_t)MIN(slice, end - (double)prover->work) + 1, error)) {
            proof->has_failed = true;
            branch_tree_clear(&proof->tree);
            return false;
        }
        raise_bound(proof, branch_tree_bound(&proof->tree), control);
        if (!keep_to_scale(proof, error)) {
            return false;
        }
    }
    control_log(control,
                "the proof has %" PRIu64 " nodes, %zu of them open, and %" PRIu64 " states",
                proof->tree.nodes, proof->tree.open.count, prover->states);
    return true;
}

double proof_least_bound_work(uint32_t cities) {
    return held_karp_least_work(cities);
}

double proof_expected_work(const Instance *instance) {
    double cities = instance->count / (instance_is_doubled(instance) ? 2.0 : 1);
    return 4000.0 * cities * cities;
}

double proof_gap_in_edges(const Proof *proof) {
    double length = (double)MAX(proof->prover.incumbent.length, 1);
    uint32_t free_edges = proof->circuit.count - proof->distinct.instance.fixed_count;
    return (length - (double)proof->bound) / length * free_edges;
}

bool proof_is_complete(const Proof *proof) {
    return proof->bound > proof->prover.incumbent.longest_sought;
}

bool proof_result(const Proof *proof, long double length, ProofResult *result, GError **error) {
    const EdgeList *survivors = &proof->tree.survivors;
    bool rounded = metric_is_rounded(proof->distinct.instance.metric);
    *result = (ProofResult){.lower_bound = MIN(bound_of_whole(proof), length),
                            .states = proof->prover.states,
                            .nodes = proof->tree.nodes,
                            .cache = proof->prover.cache_stats};
    result->proven = result->lower_bound >= length * (rounded ? 1 : 1 - PROOF_TOLERANCE);
    if (!survivors->count) {
        return true;
    }
    result->edges = MEMORY_NEW(Edge, survivors->count, error);
    for (size_t i = 0; result->edges && i < survivors->count; i++) {
        const ProofEdge *edge = &survivors->items[i];
        const uint32_t *originals = proof->distinct.originals;
        if (MAX(edge->a, edge->b) != proof->lengths.dummy_city) {
            result->edges[result->edge_count++] =
                originals ? (Edge){originals[edge->a], originals[edge->b]}
                          : (Edge){edge->a, edge->b};
        }
    }
    return result->edges;
}
