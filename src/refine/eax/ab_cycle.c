/* A random walk takes unused edges of parents A and B in turn. When it comes to a city that it
 * left by an edge of the parent whose turn it is, the loop since then is an AB-cycle, and is cut
 * off. The AB-cycles are those of the parents as they were at the start, and each is found once. */
#include "refine/eax/ab_cycle.h"

#include "base/check.h"
#include "base/memory.h"

enum { WORK_PER_CITY = 2, WORK_PER_DIFFERENCE = 10, WORK_PER_EDGE = 15 };

#define NOT_WALKED UINT32_MAX

struct AbVertex {
    Adjacency unused[2]; /* of each parent */
    uint32_t indices[2]; /* in the walk: an even one and an odd one */
};

bool ab_cycle_finder_init(AbCycleFinder *finder, uint32_t count, GError **error) {
    *finder = (AbCycleFinder){0};
    finder->vertices = MEMORY_NEW(AbVertex, count, error);
    finder->differing = MEMORY_NEW(uint32_t, count, error);
    finder->walk = MEMORY_NEW(uint32_t, 2 * (size_t)count + 1, error);
    finder->cycle = MEMORY_NEW(uint32_t, 2 * (size_t)count + 1, error);
    return finder->cycle;
}

void ab_cycle_finder_clear(AbCycleFinder *finder) {
    g_free(finder->vertices);
    g_free(finder->differing);
    g_free(finder->walk);
    g_free(finder->cycle);
    *finder = (AbCycleFinder){0};
}

static Adjacency difference(Adjacency own, Adjacency other) {
    uint32_t a = adjacency_has(&other, 0, own.to[0]) ? NO_CITY : own.to[0];
    uint32_t b = adjacency_has(&other, 0, own.to[1]) ? NO_CITY : own.to[1];
    return (Adjacency){{MIN(a, b), MAX(a, b)}};
}

static inline bool are_adjacent(uint32_t position, uint32_t other, uint32_t count) {
    uint32_t apart = position - other;
    return (apart == 1) | (apart == UINT32_MAX) | (apart == count - 1) | (apart == 1 - count);
}

void ab_cycle_finder_begin(AbCycleFinder *finder, const ArrayTour *parent_a,
                           const ArrayTour *parent_b) {
    uint32_t count = parent_a->count;
    const uint32_t *cities = parent_a->cities;
    const uint32_t *in_b = parent_b->positions;
    uint32_t *differing = finder->differing;
    uint32_t size = 0;
    bool shares_before = are_adjacent(in_b[cities[count - 1]], in_b[cities[0]], count);
    for (uint32_t at = 0; at < count; at++) {
        bool shares_after = are_adjacent(in_b[cities[at]], in_b[cities[at + 1]], count);
        differing[size] = cities[at];
        size += !(shares_before & shares_after);
        shares_before = shares_after;
    }
    for (const uint32_t *city = differing; city < differing + size; city++) {
        Adjacency of_a = array_tour_adjacency(parent_a, *city);
        Adjacency of_b = array_tour_adjacency(parent_b, *city);
        finder->vertices[*city] =
            (AbVertex){{difference(of_a, of_b), difference(of_b, of_a)}, {NOT_WALKED, NOT_WALKED}};
    }
    finder->differing_count = size;
    finder->walk_size = 0;
    finder->work += (uint64_t)WORK_PER_CITY * count + (uint64_t)WORK_PER_DIFFERENCE * size;
}

static void use_edge(Adjacency *unused, uint32_t to) {
    *unused = (Adjacency){{adjacency_other(unused, 0, to), NO_CITY}};
}

/* Takes the walk's loop from index `from` back to the same city. */
static uint32_t cut_loop(AbCycleFinder *finder, uint32_t from) {
    const uint32_t *walk = finder->walk;
    uint32_t size = finder->walk_size - from;
    CHECK(size >= 4 && size % 2 == 0);
    for (uint32_t i = from + 1; i < from + size; i++) {
        finder->vertices[walk[i]].indices[i % 2] = NOT_WALKED;
    }
    for (uint32_t i = 0; i <= size; i++) {
        finder->cycle[i] = walk[from + (i + from % 2) % size];
    }
    finder->walk_size = from + 1;
    finder->work += (uint64_t)WORK_PER_EDGE * size;
    return size;
}

uint32_t ab_cycle_finder_next(AbCycleFinder *finder, uint32_t city, Random *random) {
    if (finder->walk_size <= 1) {
        AbVertex *start = &finder->vertices[city];
        if (start->unused[0].to[0] == NO_CITY) {
            return 0;
        }
        start->indices[0] = 0;
        finder->walk[0] = city;
        finder->walk_size = 1;
    }
    for (;;) {
        uint32_t size = finder->walk_size;
        uint32_t parent = (size - 1) % 2;
        uint32_t from = finder->walk[size - 1];
        Adjacency *unused = &finder->vertices[from].unused[parent];
        uint32_t to = unused->to[random_next(random) & adjacency_full(unused, 0)];
        AbVertex *arrival = &finder->vertices[to];
        use_edge(unused, to);
        use_edge(&arrival->unused[parent], from);
        if (arrival->indices[size % 2] != NOT_WALKED) {
            return cut_loop(finder, arrival->indices[size % 2]);
        }
        arrival->indices[size % 2] = size;
        finder->walk[finder->walk_size++] = to;
    }
}
