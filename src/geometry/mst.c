/* Boruvka's algorithm: every component takes its cheapest edge, the components so joined are
 * contracted, and that repeats. It needs no heap and no sort, only scans. The contractions form a
 * hierarchy of logarithmic depth, in which the dearest edge between two cities is the dearest one
 * taken on the way up to their common component (King, "A Simpler Minimum Spanning Tree
 * Verification Algorithm", 1997). */
#include "geometry/mst.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

/* An edge between two components. */
struct ComponentEdge {
    uint32_t a, b;
    uint32_t rank; /* ordered as the costs are */
    uint32_t edge;
};

bool mst_init(Mst *tree, const NeighbourGraph *graph, GError **error) {
    size_t cities = graph->cities;
    *tree = (Mst){.graph = graph};
    tree->penalties = MEMORY_NEW(float, cities, error);
    tree->degrees = MEMORY_NEW(int32_t, cities, error);
    tree->parents = MEMORY_NEW(uint32_t, 2 * cities, error);
    tree->costs = MEMORY_NEW(float, 2 * cities, error);
    tree->cheapest = MEMORY_NEW(uint64_t, cities, error);
    tree->hooks = MEMORY_NEW(uint32_t, cities, error);
    return tree->hooks && mst_regrow(tree, error);
}

bool mst_regrow(Mst *tree, GError **error) {
    g_free(tree->crossing);
    tree->crossing = MEMORY_NEW(ComponentEdge, tree->graph->count, error);
    return tree->crossing;
}

void mst_shrink(Mst *tree) {
    g_clear_pointer(&tree->crossing, g_free);
}

void mst_clear(Mst *tree) {
    g_free(tree->penalties);
    g_free(tree->degrees);
    g_free(tree->parents);
    g_free(tree->costs);
    g_free(tree->cheapest);
    g_free(tree->hooks);
    g_free(tree->crossing);
    *tree = (Mst){0};
}

_Static_assert(sizeof(float) == sizeof(uint32_t), "a rank is the bits of a float");

static uint32_t rank_of(float cost) {
    uint32_t bits = 0;
    memcpy(&bits, &cost, sizeof bits);
    return bits ^ (-(bits >> 31) | 1U << 31);
}

static void find_cheapest(Mst *tree, uint32_t components, uint32_t count) {
    uint64_t *cheapest = tree->cheapest;
    memset(cheapest, 0xff, components * sizeof *cheapest);
    for (uint32_t i = 0; i < count; i++) {
        ComponentEdge between = tree->crossing[i];
        uint64_t key = (uint64_t)between.rank << 32 | i;
        cheapest[between.a] = MIN(cheapest[between.a], key);
        cheapest[between.b] = MIN(cheapest[between.b], key);
    }
}

/* Joins the components, which start at `base` in the hierarchy. Leaves each one's new number in
 * `hooks`, and returns how many are left. */
static uint32_t contract(Mst *tree, uint32_t base, uint32_t components) {
    uint32_t *hooks = tree->hooks;
    uint32_t *parents = tree->parents + base;
    uint32_t joined = 0;
    float most = mst_cost(tree, tree->dearest);
    for (uint32_t own = 0; own < components; own++) {
        ComponentEdge between = tree->crossing[(uint32_t)tree->cheapest[own]];
        const GraphEdge *edge = &tree->graph->edges[between.edge];
        uint32_t other = between.a ^ between.b ^ own;
        bool root = (tree->cheapest[other] == tree->cheapest[own]) & (own < other);
        hooks[own] = root ? own : other;
        parents[own] = base + components + joined;
        joined += root;
        tree->degrees[edge->a] += !root;
        tree->degrees[edge->b] += !root;
        tree->costs[base + own] = mst_cost(tree, edge);
        if (tree->costs[base + own] > most || base + own == 0) {
            most = tree->costs[base + own];
            tree->dearest = edge;
        }
    }
    for (uint32_t own = 0; own < components; own++) {
        uint32_t root = hooks[hooks[hooks[own]]];
        while (hooks[root] != root) {
            hooks[root] = hooks[hooks[root]];
            root = hooks[root];
        }
        hooks[own] = root;
        parents[own] = parents[root];
    }
    for (uint32_t own = 0; own < components; own++) {
        hooks[own] = parents[own] - base - components;
    }
    return joined;
}

static uint32_t keep_crossing(Mst *tree, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        ComponentEdge between = tree->crossing[i];
        between.a = tree->hooks[between.a];
        between.b = tree->hooks[between.b];
        tree->crossing[kept] = between;
        kept += between.a != between.b;
    }
    return kept;
}

void mst_solve(Mst *tree) {
    const NeighbourGraph *graph = tree->graph;
    memset(tree->degrees, 0, graph->cities * sizeof *tree->degrees);
    for (uint32_t i = 0; i < graph->count; i++) {
        const GraphEdge *edge = &graph->edges[i];
        tree->crossing[i] = (ComponentEdge){edge->a, edge->b, rank_of(mst_cost(tree, edge)), i};
    }
    uint32_t count = graph->count;
    tree->dearest = graph->edges;
    for (uint32_t base = 0, components = graph->cities; components > 1;) {
        find_cheapest(tree, components, count);
        uint32_t left = contract(tree, base, components);
        count = keep_crossing(tree, count);
        base += components;
        components = left;
    }
}

float mst_bottleneck(const Mst *tree, uint32_t a, uint32_t b) {
    float dearest = -INFINITY;
    for (; a != b; a = tree->parents[a], b = tree->parents[b]) {
        dearest = MAX(dearest, MAX(tree->costs[a], tree->costs[b]));
    }
    return dearest;
}
