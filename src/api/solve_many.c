#include "a100/solve_many.h"

#include "api/boundary.h"
#include "api/canceller.h"
#include "api/job.h"
#include "base/machine.h"
#include "base/parallel.h"

#include <pthread.h>

typedef struct {
    const a100_job *jobs;
    a100_batch_options options;
    Control control;
    atomic_size_t finished;
    pthread_mutex_t failure_lock;
    atomic_size_t failed; /* the lowest job that has failed, or the number of jobs */
    GError *cause;
} Batch;

/* The caller's release decides how far apart the jobs lie. */
static bool read_job(const Batch *batch, size_t index, a100_job *job, GError **error) {
    size_t stride = batch->jobs->size;
    const void *theirs = (const char *)batch->jobs + index * stride;
    if (*(const size_t *)theirs != stride) {
        return FAIL(error, ERROR_USAGE, "every job's size field must be set to its sizeof");
    }
    return boundary_read(job, sizeof *job, theirs, error);
}

static void note_failure(Batch *batch, size_t index, GError *cause) {
    pthread_mutex_lock(&batch->failure_lock);
    if (index < batch->failed) {
        batch->failed = index;
        g_clear_error(&batch->cause);
        batch->cause = g_steal_pointer(&cause);
    }
    pthread_mutex_unlock(&batch->failure_lock);
    g_clear_error(&cause);
    control_cancel(&batch->control);
}

/* A job before a failed one is still tried, so that the threads do not decide which is blamed. */
static bool is_left_out(Batch *batch, size_t index) {
    return index > batch->failed || control_should_stop(batch->control.parent);
}

static void check_one(void *data, size_t index, G_GNUC_UNUSED unsigned worker) {
    Batch *batch = data;
    GError *cause = NULL;
    a100_job job;
    if (!is_left_out(batch, index) &&
        !(read_job(batch, index, &job, &cause) && job_check(&job, &cause))) {
        note_failure(batch, index, cause);
    }
}

static void solve_one(void *data, size_t index, G_GNUC_UNUSED unsigned worker) {
    Batch *batch = data;
    GError *cause = NULL;
    a100_job job;
    if (is_left_out(batch, index)) {
        return;
    }
    if (!read_job(batch, index, &job, &cause) || !job_solve(&job, &batch->control, &cause)) {
        note_failure(batch, index, cause);
        return;
    }
    batch->finished++;
    if (batch->options.finished) {
        batch->options.finished(index, batch->options.data);
    }
}

static bool check_batch(const Batch *batch, size_t count, GError **error) {
    if (batch->options.threads > PARALLEL_MAX_THREADS) {
        return FAIL(error, ERROR_USAGE, "threads must be at most %d, not %zu", PARALLEL_MAX_THREADS,
                    batch->options.threads);
    }
    if (count && !batch->jobs) {
        return FAIL(error, ERROR_USAGE, "the jobs cannot be NULL unless their count is 0");
    }
    return !count || boundary_check(batch->jobs, error);
}

a100_status a100_solve_many(const a100_job *jobs, size_t count, const a100_batch_options *options,
                            size_t *failed, a100_error *error) {
    Batch batch = {.jobs = jobs, .failure_lock = PTHREAD_MUTEX_INITIALIZER, .failed = count};
    if (boundary_read(&batch.options, sizeof batch.options, options, &batch.cause) &&
        check_batch(&batch, count, &batch.cause)) {
        unsigned threads =
            batch.options.threads ? (unsigned)batch.options.threads : machine_threads();
        batch.control.parent = canceller_control(batch.options.canceller);
        parallel_for(count, threads, check_one, &batch);
        parallel_for(batch.cause ? 0 : count, threads, solve_one, &batch);
    }
    pthread_mutex_destroy(&batch.failure_lock);
    if (failed) {
        *failed = batch.failed;
    }
    if (batch.cause || batch.finished == count) {
        return boundary_status(batch.cause, error);
    }
    if (error) {
        *error = (a100_error){A100_ERROR_CANCELLED, "the batch was cancelled"};
    }
    return A100_ERROR_CANCELLED;
}
