/* A tree reaches a far cluster by one edge where a tour needs two. To mend that, all the cluster's
 * penalties must fall together, by about the width of the empty moat round it, and steps that suit
 * the spacing of its cities would take thousands of rounds. So every cluster of the single-linkage
 * hierarchy steps too, by its cities' summed excess degree and in proportion to its own moat. */
#include "proof/bound/cluster_ascent.h"

#include "base/disjoint_sets.h"
#include "geometry/radix_sort.h"

#include <math.h>
#include <string.h>

enum { MOST_EXCESS = 2 }; /* a large cluster's is mostly noise */

static const float MOMENTUM = 0.5F;
static const float CLUSTER_SHARE = 0.7F; /* of a city's step, because nested clusters add up */

/* Kruskal's algorithm. Until it has a parent, a cluster's moat holds minus its height. */
static void link_clusters(ClusterAscent *ascent, const NeighbourGraph *graph,
                          const SortItem *by_distance, uint32_t *leaders, uint32_t *clusters) {
    for (uint32_t city = 0; city < graph->cities; city++) {
        leaders[city] = clusters[city] = city;
    }
    for (uint32_t i = 0; i < graph->count; i++) {
        GraphEdge edge = graph->edges[by_distance[i].value];
        uint32_t halves[] = {disjoint_sets_find(leaders, edge.a),
                             disjoint_sets_find(leaders, edge.b)};
        if (!disjoint_sets_join(leaders, halves[0], halves[1])) {
            continue;
        }
        uint32_t whole = ascent->count++;
        float height = MAX(edge.distance, 0);
        for (int half = 0; half < 2; half++) {
            ascent->parents[clusters[halves[half]]] = whole;
            ascent->moats[clusters[halves[half]]] += height;
            clusters[halves[half]] = whole;
        }
        ascent->parents[whole] = whole;
        ascent->moats[whole] = -height;
    }
    ascent->moats[ascent->count - 1] = 0;
    /* A city's own moat reaches to its nearest free edge, even if a fixed one linked it first. */
    for (uint32_t i = graph->count; i-- > 0;) {
        GraphEdge edge = graph->edges[by_distance[i].value];
        if (edge.distance != -INFINITY) {
            ascent->moats[edge.a] = ascent->moats[edge.b] = MAX(edge.distance, 0);
        }
    }
}

bool cluster_ascent_init(ClusterAscent *ascent, const NeighbourGraph *graph, Arena *arena,
                         GError **error) {
    g_auto(Arena) scratch = {0};
    size_t most = 2 * (size_t)graph->cities;
    *ascent = (ClusterAscent){.cities = graph->cities, .count = graph->cities};
    ascent->parents = ARENA_NEW(arena, uint32_t, most, error);
    ascent->moats = ARENA_NEW(arena, float, most, error);
    ascent->velocities = ARENA_NEW(arena, float, most, error);
    ascent->changes = ARENA_NEW(arena, float, most, error);
    ascent->excesses = ARENA_NEW(arena, int32_t, most, error);
    SortItem *items = ARENA_NEW(&scratch, SortItem, 2 * (size_t)graph->count, error);
    uint32_t *leaders = ARENA_NEW(&scratch, uint32_t, most, error);
    if (!leaders) {
        return false;
    }
    for (uint32_t i = 0; i < graph->count;
         i++) { /* a float's leading bits sort as its value does */
        float distance = MAX(graph->edges[i].distance, 0);
        memcpy(&items[i].key, &distance, sizeof distance);
        items[i] = (SortItem){items[i].key >> 11, i};
    }
    radix_sort(items, items + graph->count, graph->count, 20);
    link_clusters(ascent, graph, items, leaders, leaders + graph->cities);
    return true;
}

void cluster_ascent_step(ClusterAscent *ascent, Mst *tree, float size) {
    int32_t *excesses = ascent->excesses;
    for (uint32_t i = 0; i < ascent->count; i++) {
        excesses[i] = i < ascent->cities ? tree->degrees[i] - 2 : 0;
    }
    for (uint32_t i = 0; i + 1 < ascent->count; i++) {
        excesses[ascent->parents[i]] += excesses[i];
        float excess = (float)CLAMP(excesses[i], -MOST_EXCESS, MOST_EXCESS);
        ascent->velocities[i] = MOMENTUM * ascent->velocities[i] + (1 - MOMENTUM) * excess;
    }
    for (uint32_t i = ascent->count - 1; i-- > 0;) {
        ascent->changes[i] =
            ascent->changes[ascent->parents[i]] + size * ascent->moats[i] * ascent->velocities[i] *
                                                      (i < ascent->cities ? 1 : CLUSTER_SHARE);
    }
    for (uint32_t city = 0; city < ascent->cities; city++) {
        tree->penalties[city] += ascent->changes[city];
    }
}
