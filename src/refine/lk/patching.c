/* Karp's patching ("A Patching Algorithm for the Nonsymmetric Traveling-Salesman Problem", 1979):
 * two subtours become one by the cheapest exchange of an edge of each. In a pass, every subtour but
 * the largest is patched to another. */
#include "refine/lk/patching.h"

#include "base/arena.h"

typedef struct {
    const Problem *problem;
    const Candidates *candidates;
    Adjacency *adjacency;
    uint32_t *order;  /* the cities, subtour by subtour, as the pass found them */
    uint32_t *starts; /* of each subtour in `order`, and one past the last */
    uint32_t *labels; /* by city: its subtour */
    bool *merged; /* by subtour: its own cities may no longer have a cheap way out, so it waits a
                     pass */
    uint32_t count;
} Patcher;

/* Replaces the edges a and b with one between their first cities and one between their second. */
typedef struct {
    Edge a, b;
    int64_t cost;
} Patch;

static void find_subtours(Patcher *patcher) {
    uint32_t cities = patcher->problem->count;
    for (uint32_t city = 0; city < cities; city++) {
        patcher->labels[city] = NO_CITY;
    }
    patcher->count = 0;
    for (uint32_t first = 0, size = 0; first < cities; first++) {
        if (patcher->labels[first] != NO_CITY) {
            continue;
        }
        for (uint32_t city = first, last = NO_CITY; patcher->labels[city] == NO_CITY;) {
            uint32_t next = adjacency_other(patcher->adjacency, city, last);
            patcher->labels[city] = patcher->count;
            last = patcher->order[size++] = city;
            city = next;
        }
        patcher->merged[patcher->count] = false;
        patcher->starts[++patcher->count] = size;
    }
}

/* Of a subtour of two, one edge is free even if the other is fixed. */
static int64_t removal_gain(const Patcher *patcher, Edge edge) {
    const uint32_t *to = patcher->adjacency[edge.a].to;
    return to[0] == to[1] ? problem_cost(patcher->problem, edge.a, edge.b)
                          : problem_removal_gain(patcher->problem, edge.a, edge.b);
}

static void try_patches(const Patcher *patcher, uint32_t city, Candidate candidate, Patch *best) {
    uint32_t target = candidate_city(candidate);
    for (int i = 0; i < 4; i++) {
        Edge a = {city, patcher->adjacency[city].to[i / 2]};
        Edge b = {target, patcher->adjacency[target].to[i % 2]};
        int64_t cost = candidate_cost(candidate) + problem_cost(patcher->problem, a.b, b.b) -
                       removal_gain(patcher, a) - removal_gain(patcher, b);
        *best = cost < best->cost ? (Patch){a, b, cost} : *best;
    }
}

static bool patch_subtour(Patcher *patcher, uint32_t subtour) {
    Patch best = {.a.a = NO_CITY, .cost = -FIXED_COST / 2};
    for (uint32_t i = patcher->starts[subtour]; i < patcher->starts[subtour + 1]; i++) {
        uint32_t city = patcher->order[i];
        for (const Candidate *next = patcher->candidates[city].list; *next != NO_CANDIDATE;
             next++) {
            if (patcher->labels[candidate_city(*next)] != subtour) {
                try_patches(patcher, city, *next, &best);
            }
        }
    }
    if (best.a.a == NO_CITY) {
        return false;
    }
    adjacency_replace(patcher->adjacency, best.a.a, best.a.b, best.b.a);
    adjacency_replace(patcher->adjacency, best.a.b, best.a.a, best.b.b);
    adjacency_replace(patcher->adjacency, best.b.a, best.b.b, best.a.a);
    adjacency_replace(patcher->adjacency, best.b.b, best.b.a, best.a.b);
    patcher->merged[subtour] = patcher->merged[patcher->labels[best.b.a]] = true;
    return true;
}

/* Returns whether it merged any. */
static bool run_pass(Patcher *patcher) {
    const uint32_t *starts = patcher->starts;
    uint32_t largest = 0;
    for (uint32_t i = 1; i < patcher->count; i++) {
        largest = starts[i + 1] - starts[i] > starts[largest + 1] - starts[largest] ? i : largest;
    }
    bool merged = false;
    for (uint32_t subtour = 0; subtour < patcher->count; subtour++) {
        merged |=
            subtour != largest && !patcher->merged[subtour] && patch_subtour(patcher, subtour);
    }
    return merged;
}

static void open_subtour(Patcher *patcher, uint32_t subtour) {
    Adjacency *adjacency = patcher->adjacency;
    for (uint32_t i = patcher->starts[subtour]; i < patcher->starts[subtour + 1]; i++) {
        uint32_t a = patcher->order[i];
        uint32_t b =
            patcher->order[i + 1 < patcher->starts[subtour + 1] ? i + 1 : patcher->starts[subtour]];
        if (removal_gain(patcher, (Edge){a, b}) != FIXED_COST) {
            adjacency[a] = (Adjacency){{adjacency_other(adjacency, a, b), NO_CITY}};
            adjacency[b] = (Adjacency){{adjacency_other(adjacency, b, a), NO_CITY}};
            return;
        }
    }
}

bool patching_merge(const Problem *problem, const Candidates *candidates, Adjacency *adjacency,
                    GError **error) {
    g_auto(Arena) arena = {0};
    Patcher patcher = {problem, candidates, .adjacency = adjacency};
    patcher.order = ARENA_NEW(&arena, uint32_t, problem->count, error);
    patcher.starts = ARENA_NEW(&arena, uint32_t, problem->count + 1, error);
    patcher.labels = ARENA_NEW(&arena, uint32_t, problem->count, error);
    patcher.merged = ARENA_NEW(&arena, bool, problem->count, error);
    if (!patcher.merged) {
        return false;
    }
    do {
        find_subtours(&patcher);
    } while (run_pass(&patcher));
    for (uint32_t subtour = 0; subtour < patcher.count; subtour++) {
        open_subtour(&patcher, subtour);
    }
    return true;
}
