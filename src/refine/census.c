/* An edge is counted at one of its cities, in a tally of one cache line. An edge that finds the
 * tally full goes uncounted, which only makes it look as rare as it nearly always is. */
#include "refine/census.h"

#include "base/memory.h"

enum { TALLY_SLOTS = 8 };

struct Tally {
    uint32_t others[TALLY_SLOTS];
    uint32_t counts[TALLY_SLOTS];
};

bool census_init(Census *census, uint32_t cities, uint32_t most, GError **error) {
    *census = (Census){.most = most};
    census->tallies = MEMORY_NEW(Tally, cities, error);
    census->entropies = MEMORY_NEW(double, most + 1, error);
    for (uint32_t count = 1; census->entropies && count <= most; count++) {
        census->entropies[count] = -(double)count * log((double)count / most);
    }
    return census->entropies;
}

void census_clear(Census *census) {
    g_free(census->tallies);
    g_free(census->entropies);
    *census = (Census){0};
}

/* Shares a city's edges evenly between it and its neighbours. */
static uint32_t owner(EdgeChange edge) {
    return (edge.a ^ edge.b) & 1 ? MIN(edge.a, edge.b) : MAX(edge.a, edge.b);
}

void census_apply(Census *census, EdgeChange change) {
    Tally *tally = &census->tallies[owner(change)];
    uint32_t other = change.a ^ change.b ^ owner(change);
    int vacant = -1;
    for (int slot = 0; slot < TALLY_SLOTS; slot++) {
        if (!tally->counts[slot]) {
            vacant = vacant < 0 ? slot : vacant;
        } else if (tally->others[slot] == other) {
            tally->counts[slot] += (uint32_t)change.delta;
            return;
        }
    }
    if (change.delta > 0 && vacant >= 0) {
        tally->others[vacant] = other;
        tally->counts[vacant] = 1;
    }
}

void census_count_tour(Census *census, const Ring *ring, int32_t delta) {
    for (uint32_t at = 0; at < ring->count; at++) {
        census_apply(census, (EdgeChange){ring->cities[at], ring->cities[at + 1], delta});
    }
}

double census_entropy_gain(const Census *census, EdgeChange change) {
    const Tally *tally = &census->tallies[owner(change)];
    uint32_t other = change.a ^ change.b ^ owner(change);
    uint32_t count = 0;
    for (int slot = 0; slot < TALLY_SLOTS; slot++) {
        count += tally->counts[slot] & -(uint32_t)(tally->others[slot] == other);
    }
    count = change.delta > 0 ? MIN(count, census->most - 1) : MAX(count, 1);
    return census->entropies[count + (uint32_t)change.delta] - census->entropies[count];
}
