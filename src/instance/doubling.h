/* An asymmetric matrix as a symmetric instance of twice the cities (Jonker and Volgenant,
 * "Transforming Asymmetric into Symmetric Traveling Salesman Problems", 1983). City i becomes an
 * arrival, 2i, and a departure, 2i + 1, with a fixed edge of length 0 between them. The edge from i
 * to j joins i's departure to j's arrival. An edge between two arrivals or two departures is
 * barred: it is longer than a whole known tour. So the tours up to that length are the same in both
 * forms. */
#pragma once

#include "base/arena.h"
#include "instance/route.h"

typedef struct {
    Arena arena;
    Instance instance; /* borrows the matrix */
    Route route;
    uint32_t *tour; /* obeys the route and holds the fixed edges */
} Doubling;

/* From any order of the cities. Fails if the route contradicts the instance. Clear the arena either
 * way. */
bool doubling_init(Doubling *doubling, const Instance *asymmetric, Route route,
                   const uint32_t *tour, GError **error);

/* Writes the doubling's tour, which has no barred edge and starts as circuit_write leaves it, as
 * one of the asymmetric instance. */
void doubling_write(const Doubling *doubling, uint32_t *tour);

static inline uint32_t doubling_original(uint32_t city) {
    return city / 2;
}
