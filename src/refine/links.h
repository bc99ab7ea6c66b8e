/* Undirected paths and cycles, stored as the two neighbours of every city. */
#pragma once

#include "instance/instance.h"

typedef struct {
    uint32_t to[2]; /* NO_CITY where there is none; to[0] fills first */
} Links;

/* `count` cities without edges, to be freed with g_free. */
Links *links_new(uint32_t count, GError **error);

void links_reset(Links *links, uint32_t count);

static inline bool links_has(const Links *links, uint32_t a, uint32_t b) {
    return (links[a].to[0] == b) | (links[a].to[1] == b);
}

static inline bool links_full(const Links *links, uint32_t city) {
    return links[city].to[1] != NO_CITY;
}

/* Neither city may be full. */
static inline void links_join(Links *links, uint32_t a, uint32_t b) {
    links[a].to[links[a].to[0] != NO_CITY] = b;
    links[b].to[links[b].to[0] != NO_CITY] = a;
}

/* The neighbour of `city` that is not `from`. */
static inline uint32_t links_other(const Links *links, uint32_t city, uint32_t from) {
    return links[city].to[links[city].to[0] == from];
}

static inline void links_replace(Links *links, uint32_t city, uint32_t old, uint32_t with) {
    links[city].to[links[city].to[0] != old] = with;
}

/* Writes the path that ends at `first`, or the cycle through it, and returns its size. */
uint32_t links_walk(const Links *links, uint32_t first, uint32_t *order);

/* Reorders a closed tour, if it must, so that it holds every edge of `fixed`: disjoint paths or one
 * whole tour. Each path goes where the tour first meets one of its ends. */
bool links_impose(const Links *fixed, uint32_t count, uint32_t *tour, GError **error);
