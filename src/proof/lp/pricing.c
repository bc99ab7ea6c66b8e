#include "proof/lp/pricing.h"

enum { MOST_LISTED_PER_CITY = 40, MOST_ENTERING_PER_CITY = 3 };

/* In the LP's units: just above CLP's own tolerance, within which it would not pivot. */
static const double ENTERING_TOLERANCE = 2e-7;

static int compare_costs(const void *first, const void *second) {
    const ProofEdge *a = first;
    const ProofEdge *b = second;
    return a->reduced_cost != b->reduced_cost ? COMPARE(a->reduced_cost, b->reduced_cost)
           : a->a != b->a                     ? COMPARE(a->a, b->a)
                                              : COMPARE(a->b, b->b);
}

static void swap_edges(ProofEdge *a, ProofEdge *b) {
    ProofEdge held = *a;
    *a = *b;
    *b = held;
}

/* Moves the edges whose reduced cost is below the limit to the front, and returns how many. */
static size_t gather_below(ProofEdge *edges, size_t count, double limit) {
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        if ((double)edges[i].reduced_cost < limit) {
            swap_edges(&edges[i], &edges[below++]);
        }
    }
    return below;
}

/* A few of the most negative at each city: the rest mostly turn positive with them. */
static bool choose_entering(Pricing *pricing, const Relaxation *relaxation, GError **error) {
    g_autofree uint8_t *taken = MEMORY_NEW(uint8_t, relaxation->cities, error);
    if (!taken) {
        return false;
    }
    ProofEdge *rest = pricing->edges.items + pricing->core_count;
    double tolerance = ENTERING_TOLERANCE * relaxation->unit * (double)pricing->certificate.scale;
    size_t count = pricing->edges.count - pricing->core_count;
    size_t negative = gather_below(rest, count, -tolerance);
    if (!negative &&
        !pricing->complete) { /* outside the core, they keep the gap from being known */
        negative = gather_below(rest, count, 0);
    }
    if (negative) {
        qsort(rest, negative, sizeof *rest, compare_costs);
    }
    for (size_t i = 0; i < negative; i++) {
        if (MAX(taken[rest[i].a], taken[rest[i].b]) < MOST_ENTERING_PER_CITY) {
            taken[rest[i].a]++;
            taken[rest[i].b]++;
            swap_edges(&rest[i], &rest[pricing->entering_count++]);
        }
    }
    return true;
}

/* The gap is known only at the end, when the negative edges have widened it. */
static bool price_all_pairs(Pricing *pricing, Prover *prover, GError **error) {
    Certificate *certificate = &pricing->certificate;
    g_auto(EdgeList) found = {0};
    int64_t gap = certificate_gap(certificate, prover->incumbent.longest_sought);
    int64_t threshold = MAX(gap + gap / 2, 0);
    if (!certificate_price_rest(certificate, prover->lengths, &pricing->edges, &threshold,
                                (size_t)MOST_LISTED_PER_CITY * certificate->cities, &found,
                                prover->control, &prover->work, error)) {
        return false;
    }
    pricing->complete = certificate_gap(certificate, prover->incumbent.longest_sought) <= threshold;
    for (size_t i = 0; i < found.count; i++) {
        if ((pricing->complete || found.items[i].reduced_cost < 0) &&
            !LIST_APPEND(&pricing->edges, found.items[i], error)) {
            return false;
        }
    }
    return true;
}

bool pricing_init(Pricing *pricing, const Relaxation *relaxation, const SpareEdges *spare,
                  Prover *prover, GError **error) {
    const EdgeList *core = &relaxation->core;
    *pricing = (Pricing){.core_count = core->count, .complete = spare->listed};
    if (!certificate_init(&pricing->certificate, relaxation,
                          MAX(prover->incumbent.length, prover->lengths->longest), error) ||
        !edge_list_extend(&pricing->edges, core->items, core->count, error) ||
        !edge_list_extend(&pricing->edges, spare->edges.items, spare->edges.count, error) ||
        !certificate_price(&pricing->certificate, &pricing->edges, &prover->work, error) ||
        (!spare->listed && !price_all_pairs(pricing, prover, error)) ||
        !choose_entering(pricing, relaxation, error) ||
        !GRAPH_OF_LIST(&pricing->graph, relaxation->cities, &pricing->edges, error)) {
        return false;
    }
    if (pricing->complete) {
        certificate_centre(&pricing->certificate, &pricing->edges, &pricing->graph, &prover->work);
    }
    return true;
}

void pricing_clear(Pricing *pricing) {
    certificate_clear(&pricing->certificate);
    edge_list_clear(&pricing->edges);
    graph_clear(&pricing->graph);
    *pricing = (Pricing){0};
}

bool pricing_apply(const Pricing *pricing, Relaxation *relaxation, SpareEdges *spare,
                   uint64_t *work, GError **error) {
    g_auto(EdgeList) entering = {0};
    for (size_t i = 0; i < pricing->core_count; i++) {
        relaxation_set_state(relaxation, i, pricing->edges.items[i].state);
    }
    spare->edges.count = 0;
    spare->listed = pricing->complete;
    for (size_t i = pricing->core_count; i < pricing->edges.count; i++) {
        ProofEdge edge = pricing->edges.items[i];
        bool enters = i < pricing->core_count + pricing->entering_count || edge.state == EDGE_FIXED;
        EdgeList *list = enters ? &entering : &spare->edges;
        if (edge.state != EDGE_REMOVED && (enters || spare->listed) &&
            !LIST_APPEND(list, edge, error)) {
            return false;
        }
    }
    /* Until the spare edges are listed, only the core can remember that an edge is removed. */
    return (!spare->listed || relaxation_drop_removed_edges(relaxation, error)) &&
           relaxation_add_edges(relaxation, &entering, work, error);
}

size_t pricing_count_free(const Pricing *pricing) {
    size_t count = 0;
    for (size_t i = 0; i < pricing->edges.count; i++) {
        count += pricing->edges.items[i].state == EDGE_FREE;
    }
    return count;
}

bool pricing_restrict(const Pricing *pricing, size_t kept, const uint32_t *tour, EdgeList *edges,
                      GError **error) {
    uint32_t cities = pricing->graph.cities;
    g_autofree Adjacency *along = adjacency_new(cities, error);
    if (!along) {
        return false;
    }
    for (uint32_t i = 0, last = cities - 1; tour && i < cities; last = i++) {
        adjacency_join(along, tour[last], tour[i]);
    }
    edges->count = 0;
    for (size_t i = 0; i < pricing->edges.count; i++) {
        if (pricing->edges.items[i].state != EDGE_REMOVED &&
            !LIST_APPEND(edges, pricing->edges.items[i], error)) {
            return false;
        }
    }
    LIST_SORT(edges, compare_costs);
    size_t count = 0;
    for (size_t i = 0; i < edges->count; i++) {
        ProofEdge edge = edges->items[i];
        if (i < kept || edge.state == EDGE_FIXED || edge.reduced_cost < 0 ||
            adjacency_has(along, edge.a, edge.b)) {
            edges->items[count++] = edge;
        }
    }
    edges->count = count;
    return true;
}
