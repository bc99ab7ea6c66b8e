/* The greedy tour: the shortest edges first, as long as they leave a tour possible. */
#pragma once

#include "refine/model/job.h"

/* What makes one greedy tour differ from the next. */
typedef struct {
    Random *random; /* adds noise to the costs of the candidates */
    /* If not NULL, by city. Then the free edges between clusters are given, and they are those of
     * some tour. */
    const uint32_t *clusters;
    double diameter; /* no two cities are as far apart in space */
    const Edge *edges;
    uint32_t edge_count;
} GreedyStart;

/* Writes a tour that holds the fixed edges. With `candidates` it takes those edges first, and is
 * faster. `start` may be NULL. */
bool greedy_tour(const Problem *problem, const Candidates *candidates, const GreedyStart *start,
                 uint32_t *tour, GError **error);

/* Replaces the job's tour with the greedy one if that is shorter. */
bool greedy_improve(Job *job, GError **error);
