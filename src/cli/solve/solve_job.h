/* One instance on its way from being read to being solved, alone or in a batch. */
#pragma once

#include "cli/solve/report.h"
#include "cli/solve/solve_request.h"

typedef struct {
    SolveRequest request;
    Instance instance;
    uint32_t *given_tour;
    Optimum optimum;
    Solution solution;
} SolveJob;

/* Suits the request to the instance, finds the route's ends and reads --tour. */
bool solve_job_prepare(const Arguments *arguments, SolveJob *job, GError **error);

bool solve_job_run(SolveJob *job, Control *control, GError **error);

Report solve_job_report(const SolveJob *job, double seconds);

void solve_job_clear(SolveJob *job);
