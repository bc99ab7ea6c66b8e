/* A random walk takes unused edges of the two tours in turn. When it comes to a city that it left
 * by an edge of the tour whose turn it is, the loop since then is a cycle, and is cut off. Cities
 * are set up only when the walk reaches them, so a cycle costs in proportion to its size. */
#include "refine/alternation.h"

#include "base/memory.h"

enum { WORK_PER_EDGE = 25 };

#define NOT_WALKED UINT32_MAX

struct Junction {
    uint32_t epoch;
    Bonds unused[2];     /* of each tour */
    uint32_t indices[2]; /* in the walk: an even one and an odd one */
};

bool alternation_init(Alternation *alternation, uint32_t count, GError **error) {
    *alternation = (Alternation){0};
    alternation->junctions = MEMORY_NEW(Junction, count, error);
    alternation->walk = MEMORY_NEW(uint32_t, 2 * (size_t)count + 1, error);
    alternation->cycle = MEMORY_NEW(uint32_t, 2 * (size_t)count + 1, error);
    return alternation->cycle;
}

void alternation_clear(Alternation *alternation) {
    g_free(alternation->junctions);
    g_free(alternation->walk);
    g_free(alternation->cycle);
    *alternation = (Alternation){0};
}

void alternation_begin(Alternation *alternation, const Ring *first, const Ring *second) {
    alternation->tours[0] = first;
    alternation->tours[1] = second;
    alternation->walk_size = 0;
    if (++alternation->epoch == 0) {
        for (uint32_t city = 0; city < first->count; city++) {
            alternation->junctions[city].epoch = 0;
        }
        alternation->epoch = 1;
    }
}

static Bonds difference(Bonds own, Bonds other) {
    uint32_t a = bonds_has(&other, 0, own.to[0]) ? NO_CITY : own.to[0];
    uint32_t b = bonds_has(&other, 0, own.to[1]) ? NO_CITY : own.to[1];
    return (Bonds){{MIN(a, b), MAX(a, b)}};
}

static inline Junction *junction_at(Alternation *alternation, uint32_t city) {
    Junction *junction = &alternation->junctions[city];
    if (junction->epoch != alternation->epoch) {
        Bonds first = ring_bonds(alternation->tours[0], city);
        Bonds second = ring_bonds(alternation->tours[1], city);
        *junction = (Junction){alternation->epoch,
                               {difference(first, second), difference(second, first)},
                               {NOT_WALKED, NOT_WALKED}};
    }
    return junction;
}

static void use_edge(Bonds *unused, uint32_t to) {
    *unused = (Bonds){{bonds_other(unused, 0, to), NO_CITY}};
}

/* Takes the walk's loop from index `from` back to the same city. */
static uint32_t cut_loop(Alternation *alternation, uint32_t from) {
    const uint32_t *walk = alternation->walk;
    uint32_t size = alternation->walk_size - from;
    for (uint32_t i = from + 1; i < from + size; i++) {
        alternation->junctions[walk[i]].indices[i % 2] = NOT_WALKED;
    }
    for (uint32_t i = 0; i <= size; i++) {
        alternation->cycle[i] = walk[from + (i + from % 2) % size];
    }
    alternation->walk_size = from + 1;
    alternation->work += (uint64_t)WORK_PER_EDGE * size;
    return size;
}

uint32_t alternation_next(Alternation *alternation, uint32_t city, Random *random) {
    if (alternation->walk_size <= 1) {
        Junction *start = junction_at(alternation, city);
        if (start->unused[0].to[0] == NO_CITY) {
            return 0;
        }
        start->indices[0] = 0;
        alternation->walk[0] = city;
        alternation->walk_size = 1;
    }
    for (;;) {
        uint32_t size = alternation->walk_size;
        uint32_t tour = (size - 1) % 2;
        uint32_t from = alternation->walk[size - 1];
        Bonds *unused = &alternation->junctions[from].unused[tour];
        uint32_t to = unused->to[random_next(random) & bonds_full(unused, 0)];
        Junction *arrival = junction_at(alternation, to);
        use_edge(unused, to);
        use_edge(&arrival->unused[tour], from);
        if (arrival->indices[size % 2] != NOT_WALKED) {
            return cut_loop(alternation, arrival->indices[size % 2]);
        }
        arrival->indices[size % 2] = size;
        alternation->walk[alternation->walk_size++] = to;
    }
}
