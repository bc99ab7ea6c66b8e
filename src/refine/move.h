/* The Lin-Kernighan move: a chain of 3-opt steps from one edge. */
#pragma once

#include "refine/candidates.h"
#include "refine/ring.h"

enum { MOVE_MAX_STEPS = 50, MOVE_MAX_SPANS = 2 * MOVE_MAX_STEPS + 1 };

typedef struct {
    int64_t gain;
    uint32_t count;
    Span spans[MOVE_MAX_SPANS]; /* for ring_rewrite */
} Move;

/* Looks for a move that removes the edge after `city`, or before it, and shortens the tour, in
 * at most `depth` steps. Adds to *work. */
bool move_find(const Problem *problem, const Candidates *candidates, const Ring *ring,
               uint32_t city, bool after, int depth, Move *move, uint64_t *work);
