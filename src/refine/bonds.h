/* Undirected paths and cycles, stored as the two neighbours of every city. */
#pragma once

#include "instance/instance.h"

typedef struct {
    uint32_t to[2]; /* NO_CITY where there is none; to[0] fills first */
} Bonds;

/* `count` cities without edges, to be freed with g_free. */
Bonds *bonds_new(uint32_t count, GError **error);

void bonds_reset(Bonds *bonds, uint32_t count);

static inline bool bonds_has(const Bonds *bonds, uint32_t a, uint32_t b) {
    return (bonds[a].to[0] == b) | (bonds[a].to[1] == b);
}

static inline bool bonds_full(const Bonds *bonds, uint32_t city) {
    return bonds[city].to[1] != NO_CITY;
}

/* Neither city may be full. */
static inline void bonds_join(Bonds *bonds, uint32_t a, uint32_t b) {
    bonds[a].to[bonds[a].to[0] != NO_CITY] = b;
    bonds[b].to[bonds[b].to[0] != NO_CITY] = a;
}

/* The neighbour of `city` that is not `from`. */
static inline uint32_t bonds_other(const Bonds *bonds, uint32_t city, uint32_t from) {
    return bonds[city].to[bonds[city].to[0] == from];
}

static inline void bonds_replace(Bonds *bonds, uint32_t city, uint32_t old, uint32_t with) {
    bonds[city].to[bonds[city].to[0] != old] = with;
}

/* Writes the path that ends at `first`, or the cycle through it, and returns its size. */
uint32_t bonds_walk(const Bonds *bonds, uint32_t first, uint32_t *order);

/* Whether a closed tour holds every edge of `fixed`. */
bool bonds_within(const Bonds *fixed, uint32_t count, const uint32_t *tour);

/* Reorders a closed tour, if it must, so that it holds every edge of `fixed`: disjoint paths or one
 * whole tour. Each path goes where the tour first meets one of its ends. */
bool bonds_impose(const Bonds *fixed, uint32_t count, uint32_t *tour, GError **error);
