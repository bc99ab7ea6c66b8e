/* Solves many instances, spread over the cores. */
#ifndef A100_SOLVE_MANY_H
#define A100_SOLVE_MANY_H

#include "solve.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The arguments of one a100_solve or a100_solve_matrix. Start from {.size = sizeof(a100_job)}. */
typedef struct {
    size_t size;
    const a100_point *points; /* or else */
    const double *matrix;
    size_t count;
    /* May be NULL, or shared with other jobs. `threads` is 1 by default, `seconds` counts from the
     * job's own start, and `canceller` is ignored. Different jobs' callbacks may run at once. */
    const a100_solve_options *options;
    uint32_t *tour;
    a100_solve_result *result; /* may be NULL */
} a100_job;

/* Start from {.size = sizeof(a100_batch_options)}; zero is every field's default. */
typedef struct {
    size_t size;
    /* Stops the running jobs, which keep their best tours, and keeps the others from starting. */
    a100_canceller *canceller;
    /* Called when a job has its tour, on that job's thread. Several calls may run at once. */
    void (*finished)(size_t job, void *data);
    void *data;
    size_t threads; /* jobs at a time; by default one for each core */
} a100_batch_options;

/* Starts the jobs in order. Their results do not depend on the batch's `threads`.
 *
 * Every job's cities and options are checked before any is solved. A job that fails ends the batch,
 * and *failed is its index, the lowest if there are several; otherwise *failed is `count`. If a job
 * is left out because of the canceller, the status is A100_ERROR_CANCELLED. `options`, `failed` and
 * `error` may be NULL. */
A100_API a100_status a100_solve_many(const a100_job *jobs, size_t count,
                                     const a100_batch_options *options, size_t *failed,
                                     a100_error *error);

#ifdef __cplusplus
}
#endif

#endif
