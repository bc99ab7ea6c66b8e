/* Takes a solve from the public structs to the pipeline and back. */
#pragma once

#include "a100/solve_many.h"
#include "base/control.h"

/* Checks the cities and the options without solving, and calls no callback. */
bool job_check(const a100_job *job, GError **error);

/* `batch` is NULL for a job on its own. Otherwise it stands in for the job's canceller, and the job
 * has one thread by default. */
bool job_solve(const a100_job *job, Control *batch, GError **error);
