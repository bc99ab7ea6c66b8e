/* A change to a ring that is not yet made: some edges cut and the loose ends joined anew, which may
 * leave several cycles. Its cost depends on the number of cuts, not on the size of the ring. */
#pragma once

#include "refine/candidates.h"
#include "refine/ring.h"

/* One end of an edge of the ring: twice the edge's position, plus one for its later end. */
typedef uint32_t Port;

#define NO_PORT UINT32_MAX
#define NO_CYCLE UINT32_MAX

typedef struct {
    const Problem *problem;
    const Candidates *candidates;
    const Ring *ring;
    uint64_t work;
    uint32_t count;
    uint32_t *cuts; /* positions, in order; piece i of the ring follows cut i */
    Port *mates;    /* by port: the one that it is joined to, or NO_PORT if its edge is not cut */
    /* Scratch. */
    uint32_t *indices; /* by position, of the cut there */
    uint32_t *cycles;  /* by piece */
} Draft;

/* Clear it either way. */
bool draft_init(Draft *draft, const Problem *problem, const Candidates *candidates, GError **error);

void draft_clear(Draft *draft);

/* Starts again, with no cuts. */
void draft_begin(Draft *draft, const Ring *ring);

/* The port on a city's edge to the next city, or to the one before. */
static inline Port draft_port(const Draft *draft, uint32_t city, bool after) {
    uint32_t position = draft->ring->positions[city];
    return after ? 2 * position : 2 * (position ? position : draft->ring->count) - 1;
}

static inline uint32_t draft_city(const Draft *draft, Port port) {
    return draft->ring->cities[(port + 1) / 2];
}

/* Joins two ports, and cuts their edges if they are whole. Every port of a cut edge must be joined
 * before the draft is closed. */
void draft_join(Draft *draft, Port a, Port b);

/* Returns the smallest cycle, or NO_CYCLE if the draft is one tour. */
uint32_t draft_find_cycles(Draft *draft);

/* The cycle through a position, as last found. */
uint32_t draft_cycle_at(const Draft *draft, uint32_t position);

/* Merges the cycles into one and takes what that costs from *gain. Fails if the gain cannot stay
 * positive, or if a cycle has no candidate edge to another. Looks at no more than about `reach`
 * cities from each cut. */
bool draft_close(Draft *draft, uint32_t reach, int64_t *gain);

/* Writes the `count` spans of a closed draft, for ring_rewrite. */
void draft_spans(Draft *draft, Span *spans);
