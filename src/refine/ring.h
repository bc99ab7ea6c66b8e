/* A closed tour in an array, with each edge's refund beside it. A move of any size is one rewrite,
 * which leaves the longest stretch of the tour where it is. */
#pragma once

#include "refine/problem.h"

typedef struct {
    uint32_t count;
    int64_t length;      /* as problem_length; whoever rewrites the ring keeps it true */
    uint32_t *cities;    /* by position; [-1] and [count] wrap around */
    int64_t *refunds;    /* of the edge from each position to the next; [-1] wraps around */
    uint32_t *positions; /* by city */
} Ring;

/* Consecutive positions, which may wrap around. */
typedef struct {
    uint32_t first, size;
    bool reversed;
} Span;

/* Clear it either way. */
bool ring_init(Ring *ring, uint32_t count, GError **error);

void ring_clear(Ring *ring);

void ring_load(Ring *ring, const Problem *problem, const uint32_t *tour);

/* Makes a span of `ring` the same as in `source`. */
void ring_copy(Ring *ring, const Ring *source, Span span);

/* Makes all of `ring` the same as `source`, its length too. */
void ring_assign(Ring *ring, const Ring *source);

/* Rearranges the tour to run through `spans`, which hold every position once, and returns the span
 * that changed. Overwrites `scratch`, a ring of the same size. */
Span ring_rewrite(Ring *ring, const Problem *problem, const Span *spans, uint32_t count,
                  Ring *scratch);

/* For a position less than twice the count. */
static inline uint32_t ring_wrap(const Ring *ring, uint32_t position) {
    return position < ring->count ? position : position - ring->count;
}

static inline Span ring_whole(const Ring *ring) {
    return (Span){.size = ring->count};
}

/* The neighbour after a city, or before it. */
static inline uint32_t ring_neighbour(const Ring *ring, uint32_t city, bool after) {
    return (ring->cities + ring->positions[city])[after ? 1 : -1];
}

static inline int64_t ring_refund(const Ring *ring, uint32_t city, bool after) {
    return (ring->refunds + ring->positions[city])[after ? 0 : -1];
}

static inline Bonds ring_bonds(const Ring *ring, uint32_t city) {
    return (Bonds){{ring_neighbour(ring, city, false), ring_neighbour(ring, city, true)}};
}
