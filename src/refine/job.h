/* What every stage of the search is given. */
#pragma once

#include "base/random.h"
#include "refine/budget.h"
#include "refine/candidates.h"

typedef struct {
    Problem *problem;
    uint32_t *tour;         /* holds the fixed edges; each stage leaves it no longer */
    Candidates *candidates; /* NULL until a solver makes them; the owner of the job frees them */
    unsigned threads;
    Random random;
    Budget budget;
    uint64_t work; /* done so far */
    /* Progress is reported with the length `offset + unit * problem_length`; not if unit is 0. */
    double unit, offset;
} Job;

/* Improves job->tour within the job's budget. */
typedef bool (*Solver)(Job *job, GError **error);

static inline Budget job_share(const Job *job, double share) {
    return budget_share(&job->budget, job->work, share);
}

static inline bool job_over(const Job *job) {
    return budget_used(&job->budget, job->work) >= 1;
}

/* About how much work is left for each city. */
static inline double job_effort(const Job *job) {
    Budget rest = job_share(job, 1);
    return budget_capacity(&rest, job->threads) / job->problem->count;
}

static inline void job_report(const Job *job, int64_t length) {
    if (job->unit > 0) {
        control_progress(job->budget.control, "refine", budget_used(&job->budget, job->work),
                         job->offset + job->unit * (double)length);
    }
}

/* Whether a worker had no error. Its error becomes *error if it is the first. */
static inline bool job_gather_error(GError **own, GError **error) {
    if (!*own) {
        return true;
    }
    if (!*error) {
        *error = g_steal_pointer(own);
    }
    g_clear_error(own);
    return false;
}
