#include "a100/solve.h"

#include "api/boundary.h"
#include "api/job.h"

static a100_status solve_alone(const a100_job *job, a100_error *error) {
    GError *cause = NULL;
    job_solve(job, NULL, &cause);
    return boundary_status(cause, error);
}

a100_status a100_solve(const a100_point *points, size_t count, const a100_solve_options *options,
                       uint32_t *tour, a100_solve_result *result, a100_error *error) {
    return solve_alone(
        &(a100_job){
            .points = points, .count = count, .options = options, .tour = tour, .result = result},
        error);
}

a100_status a100_solve_matrix(const double *matrix, size_t count, const a100_solve_options *options,
                              uint32_t *tour, a100_solve_result *result, a100_error *error) {
    return solve_alone(
        &(a100_job){
            .matrix = matrix, .count = count, .options = options, .tour = tour, .result = result},
        error);
}
