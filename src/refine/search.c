/* After the first descent, a budget that pays for a population goes to crossover, and what is too
 * little for that goes to kicks. */
#include "refine/search.h"

#include "base/memory.h"
#include "refine/descent.h"
#include "refine/evolve.h"
#include "refine/exact.h"
#include "refine/greedy.h"

#include <string.h>

#define ASCENT_SHARE 0.2
#define LEAST_BREEDING_EFFORT (8 * 1000)
#define DESCENT_DEPTH 50
#define KICK_DEPTH 20

bool search_greedy(Job *job, GError **error) {
    const Problem *problem = job->problem;
    g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, problem->count, error);
    if (!tour || !greedy_tour(problem, job->candidates, NULL, tour, error)) {
        return false;
    }
    if (problem_length(problem, tour) < problem_length(problem, job->tour)) {
        memcpy(job->tour, tour, problem->count * sizeof *tour);
    }
    return true;
}

static bool improve(Job *job, Descent *descent, GError **error) {
    descent->depth = DESCENT_DEPTH;
    descent_run(descent, job->tour, job->budget.control);
    job->work += descent->work;
    job_report(job, 0, descent->ring.length);
    while (!job_over(job) && job_effort(job, job->threads) >= LEAST_BREEDING_EFFORT) {
        if (!evolve(job, &descent->ring, error)) {
            return false;
        }
    }
    Budget rest = job_share(job, 1);
    descent->depth = KICK_DEPTH;
    descent_kick(descent, &job->random, &rest);
    job->work += descent->work;
    memcpy(job->tour, descent->ring.cities, job->problem->count * sizeof *job->tour);
    return true;
}

bool search_whole(Job *job, GError **error) {
    if (job->problem->count <= EXACT_MAX_CITIES) {
        exact_tour(job->problem, job->tour);
        return true;
    }
    Budget ascent = job_share(job, ASCENT_SHARE);
    job->candidates = candidates_new(job->problem, job->tour, &ascent, &job->work, error);
    if (!job->candidates || control_should_stop(job->budget.control)) {
        return job->candidates;
    }
    Descent descent = {0};
    bool ok = search_greedy(job, error) &&
              descent_init(&descent, job->problem, job->candidates, error) &&
              improve(job, &descent, error);
    descent_clear(&descent);
    return ok;
}
