/* A thinned copy of a clustered problem. A tour of it is a route from cluster to cluster, which
 * local search finds easily there, and hardly at all among all the cities. */
#pragma once

#include "refine/model/job.h"

typedef struct {
    Problem problem;        /* has no cities if the whole has no clusters to speak of */
    uint32_t *tour;         /* the best known */
    Candidates *candidates; /* left by the search for that tour */
    uint32_t *originals;    /* by city: its number in the whole problem */
    uint32_t *clusters;     /* by city of the whole problem, as clusters_find writes them */
    double diameter;        /* no two cities are as far apart in space */
} CoarseProblem;

/* Whether a locally optimal tour of cities with coordinates shows that they lie in clusters. */
bool coarse_problem_would_help(const Problem *problem, const uint32_t *tour);

/* For a job that has its candidates. Adds to job->work. Clear it either way. */
bool coarse_problem_init(CoarseProblem *coarse, Job *job, GError **error);

void coarse_problem_clear(CoarseProblem *coarse);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CoarseProblem, coarse_problem_clear)

/* Writes a noisy greedy tour of the job's problem that goes between the clusters as `route`, a tour
 * of the coarse problem, does. */
bool coarse_problem_expand(const CoarseProblem *coarse, const uint32_t *route, const Job *job,
                           Random *random, uint32_t *tour, GError **error);
