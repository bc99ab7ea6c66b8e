#include "a100/solve_many.h"
#include "proof/oracle.h"
#include "support/suite.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum { JOBS = 24, CITIES = 9 };

#define BATCH(...) (&(a100_batch_options){.size = sizeof(a100_batch_options), __VA_ARGS__})

typedef struct {
    Puzzle puzzles[JOBS];
    a100_point points[JOBS][CITIES];
    double matrices[JOBS][CITIES * CITIES];
    uint32_t tours[JOBS][CITIES];
    a100_solve_result results[JOBS];
    a100_job jobs[JOBS];
    atomic_int finished[JOBS];
    a100_canceller *canceller;
} Work;

/* Every other job is a matrix, and the sizes vary. */
static Work *work_new(void) {
    Work *work = g_new0(Work, 1);
    Random random = {5};
    for (uint32_t i = 0; i < JOBS; i++) {
        uint32_t count = CITIES - i % 3;
        Puzzle *puzzle = &work->puzzles[i];
        puzzle_init(puzzle, count, METRIC_EUCLIDEAN, &random);
        for (uint32_t a = 0; a < count; a++) {
            work->points[i][a] = (a100_point){puzzle->points[a].x, puzzle->points[a].y};
            for (uint32_t b = 0; b < count; b++) {
                work->matrices[i][a * count + b] = instance_distance(&puzzle->instance, a, b);
            }
        }
        work->results[i].size = sizeof(a100_solve_result);
        work->jobs[i] = (a100_job){.size = sizeof(a100_job),
                                   .points = i % 2 ? NULL : work->points[i],
                                   .matrix = i % 2 ? work->matrices[i] : NULL,
                                   .count = count,
                                   .tour = work->tours[i],
                                   .result = &work->results[i]};
    }
    return work;
}

static void note_finished(size_t job, void *data) {
    Work *work = data;
    work->finished[job]++;
    if (job == JOBS / 2) {
        a100_cancel(work->canceller);
    }
}

static a100_status run(Work *work, size_t threads, size_t *failed, a100_error *error) {
    return a100_solve_many(work->jobs, JOBS,
                           BATCH(.threads = threads, .finished = note_finished, .data = work,
                                 .canceller = work->canceller),
                           failed, error);
}

static void every_job_gets_its_optimum_whatever_the_threads(void) {
    g_autofree Work *alone = work_new();
    g_autofree Work *shared = work_new();
    size_t failed = 0;
    CU_ASSERT_EQUAL(run(alone, 1, NULL, NULL), A100_OK);
    CU_ASSERT_EQUAL(run(shared, 3, &failed, NULL), A100_OK);
    CU_ASSERT_EQUAL(failed, JOBS);
    CU_ASSERT_EQUAL(memcmp(alone->tours, shared->tours, sizeof alone->tours), 0);
    for (size_t i = 0; i < JOBS; i++) {
        const Puzzle *puzzle = &shared->puzzles[i];
        double optimum = puzzle_optimum(puzzle);
        CU_ASSERT_DOUBLE_EQUAL(shared->results[i].length, optimum, 1e-6);
        CU_ASSERT_DOUBLE_EQUAL(instance_tour_length(&puzzle->instance, shared->tours[i], false),
                               optimum, 1e-6);
        CU_ASSERT_EQUAL(shared->finished[i], 1);
    }
}

static void the_first_bad_job_is_named_before_any_is_solved(void) {
    g_autofree Work *work = work_new();
    work->points[JOBS - 4][2].x = NAN;
    work->jobs[JOBS - 3].tour = NULL;
    size_t failed = 0;
    a100_error error;
    CU_ASSERT_EQUAL(run(work, 3, &failed, &error), A100_ERROR_INPUT);
    CU_ASSERT_EQUAL(failed, JOBS - 4);
    CU_ASSERT_PTR_NOT_NULL(strstr(error.message, "index 2"));
    CU_ASSERT_EQUAL(work->finished[0], 0);
}

static void a_cancelled_batch_starts_no_more_jobs(void) {
    g_autofree Work *work = work_new();
    work->canceller = a100_canceller_new();
    size_t failed = 0;
    a100_error error;
    CU_ASSERT_EQUAL(run(work, 1, &failed, &error), A100_ERROR_CANCELLED);
    CU_ASSERT_EQUAL(error.status, A100_ERROR_CANCELLED);
    CU_ASSERT_EQUAL(failed, JOBS);
    for (size_t i = 0; i < JOBS; i++) {
        CU_ASSERT_EQUAL(work->finished[i], i <= JOBS / 2);
        CU_ASSERT_EQUAL(work->results[i].length > 0, i <= JOBS / 2);
    }
    a100_canceller_free(work->canceller);
}

static void jobs_of_a_later_release_lie_further_apart(void) {
    g_autofree Work *work = work_new();
    struct {
        a100_job job;
        size_t later;
    } jobs[] = {{work->jobs[0], 0}, {work->jobs[1], 0}};
    jobs[0].job.size = jobs[1].job.size = sizeof jobs[0];
    CU_ASSERT_EQUAL(a100_solve_many(&jobs[0].job, 2, NULL, NULL, NULL), A100_OK);
    CU_ASSERT_DOUBLE_EQUAL(work->results[1].length, puzzle_optimum(&work->puzzles[1]), 1e-6);
    jobs[1].later = 1;
    CU_ASSERT_EQUAL(a100_solve_many(&jobs[0].job, 2, NULL, NULL, NULL), A100_ERROR_USAGE);
}

static void misuse_is_refused(void) {
    g_autofree Work *work = work_new();
    CU_ASSERT_EQUAL(a100_solve_many(NULL, 0, NULL, NULL, NULL), A100_OK);
    CU_ASSERT_EQUAL(a100_solve_many(NULL, 1, NULL, NULL, NULL), A100_ERROR_USAGE);
    CU_ASSERT_EQUAL(run(work, 5000, NULL, NULL), A100_ERROR_USAGE);
    size_t failed = 0;
    work->jobs[7].points = work->points[7];
    CU_ASSERT_EQUAL(run(work, 2, &failed, NULL), A100_ERROR_USAGE);
    CU_ASSERT_EQUAL(failed, 7);
    work->jobs[3].size = 0;
    CU_ASSERT_EQUAL(run(work, 2, &failed, NULL), A100_ERROR_USAGE);
    CU_ASSERT_EQUAL(failed, 3);
    work->jobs[0].size = 0;
    CU_ASSERT_EQUAL(run(work, 2, NULL, NULL), A100_ERROR_USAGE);
}

TEST_SUITE(TEST(every_job_gets_its_optimum_whatever_the_threads),
           TEST(the_first_bad_job_is_named_before_any_is_solved),
           TEST(a_cancelled_batch_starts_no_more_jobs),
           TEST(jobs_of_a_later_release_lie_further_apart), TEST(misuse_is_refused))
