/* A genetic algorithm over edge assembly crossover. */
#pragma once

#include "refine/coarse/coarse_problem.h"
#include "refine/model/array_tour.h"

/* search.c has the values and their reasons. */
typedef struct {
    int depth;                        /* of the Lin-Kernighan search that makes a member */
    double population_share;          /* of the budget, for making the members */
    double directed_population_share; /* the same for an asymmetric matrix */
    int local_generations;            /* before the crossovers are global */
    double shrink_from; /* the point in the budget from which the longest members go */
    double merge_from;  /* and the one where the generations end */
    /* They also end when this many generations do not close this share of the gap between the mean
     * length and the shortest. */
    int patience;
    double least_progress;
} GeneticParameters;

/* Runs one population, as large as the rest of the job's budget allows, and merges the outcome
 * with `best`, which gets no longer. Returns early if the population stops improving. False if
 * there was too little time or memory for one, which leaves `best` as it was. */
bool genetic_search(Job *job, const GeneticParameters *parameters, const CoarseProblem *coarse,
                    ArrayTour *best);
