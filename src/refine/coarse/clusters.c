/* Single linkage over the candidates, shortest first, but two clusters that are both large stay
 * apart. */
#include "refine/coarse/clusters.h"

#include "base/arena.h"
#include "base/disjoint_sets.h"
#include "geometry/radix_sort.h"

enum { LARGE_CLUSTER = 24, RANK_BITS = 10, WORK_PER_EDGE = 15, LIST_SIZE = MOST_CANDIDATES + 1 };

/* An item's value is a city and a place in its list. */
static uint32_t list_edges(const Problem *problem, const Candidates *candidates, double reach,
                           SortItem *items) {
    uint32_t count = 0;
    for (uint32_t a = 0; a < problem_placed(problem); a++) {
        for (uint32_t i = 0; candidates[a].list[i] != NO_CANDIDATE; i++) {
            uint32_t b = candidate_city(candidates[a].list[i]);
            double share = distance_in_space(problem, a, b) / reach;
            if (share < 1 && b != problem->dummy_city) {
                items[count++] =
                    (SortItem){(uint32_t)(share * (1 << RANK_BITS)), a * LIST_SIZE + i};
            }
        }
    }
    return count;
}

bool clusters_find(const Problem *problem, const Candidates *candidates, double reach,
                   uint32_t *clusters, uint64_t *work, GError **error) {
    g_auto(Arena) arena = {0};
    size_t most = (size_t)problem->count * MOST_CANDIDATES;
    uint32_t *sizes = ARENA_NEW(&arena, uint32_t, problem->count, error);
    SortItem *items = ARENA_NEW(&arena, SortItem, 2 * most, error);
    if (!sizes || !items) {
        return false;
    }
    for (uint32_t city = 0; city < problem->count; city++) {
        clusters[city] = city;
        sizes[city] = 1;
    }
    uint32_t count = list_edges(problem, candidates, reach, items);
    radix_sort(items, items + most, count, RANK_BITS);
    for (const SortItem *item = items; item < items + count; item++) {
        uint32_t city = item->value / LIST_SIZE;
        uint32_t a = disjoint_sets_find(clusters, city);
        uint32_t b = disjoint_sets_find(
            clusters, candidate_city(candidates[city].list[item->value % LIST_SIZE]));
        if (MIN(sizes[a], sizes[b]) < LARGE_CLUSTER && disjoint_sets_join(clusters, a, b)) {
            sizes[a] = sizes[b] = sizes[a] + sizes[b];
        }
    }
    for (uint32_t city = 0; city < problem->count; city++) {
        clusters[city] = disjoint_sets_find(clusters, city);
    }
    *work += (uint64_t)WORK_PER_EDGE * count;
    return true;
}
