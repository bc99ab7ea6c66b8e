#include "functions.h"

#include "convert.h"
#include "task.h"

/* Up to this size, starting threads takes longer than they save. */
enum { SMALL_CITIES = 100 };

/* Kept off the stack, because Python ends a daemon thread at exit while its solve goes on. */
typedef struct {
    Watch *watch;
    size_t count;
    Task *tasks;
    a100_job *jobs;
    unsigned threads;
    size_t failed;
    a100_error error;
} Run;

static void run_free(Run *run) {
    for (size_t i = 0; run->tasks && i < run->count; i++) {
        task_clear(&run->tasks[i]);
    }
    PyMem_Free(run->tasks);
    PyMem_Free(run->jobs);
    watch_free(run->watch);
    PyMem_Free(run);
}

static bool read_tasks(Run *run, PyObject *tuples, PyObject *settings) {
    a100_solve_options options;
    if (!settings_read(settings, &options)) {
        return false;
    }
    run->threads = options.threads;
    options.threads = 1;
    run->tasks = PyMem_Calloc(run->count, sizeof *run->tasks);
    run->jobs = PyMem_Calloc(run->count, sizeof *run->jobs);
    if (!run->tasks || !run->jobs) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < run->count; i++) {
        run->tasks[i] = (Task){.watch = run->watch, .index = i, .options = options};
        if (!task_read(&run->tasks[i], PyTuple_GetItem(tuples, (Py_ssize_t)i), &run->jobs[i])) {
            return false;
        }
    }
    return true;
}

/* Every task has one thread to begin with. NULL with an exception. */
static Run *run_new(PyObject *arguments) {
    PyObject *tuples = NULL;
    PyObject *settings = NULL;
    PyObject *on_warning = NULL;
    PyObject *on_progress = NULL;
    if (!PyArg_ParseTuple(arguments, "O!OOO", &PyTuple_Type, &tuples, &settings, &on_warning,
                          &on_progress)) {
        return NULL;
    }
    Run *run = PyMem_Calloc(1, sizeof *run);
    if (!run) {
        PyErr_NoMemory();
        return NULL;
    }
    run->count = run->failed = (size_t)PyTuple_Size(tuples);
    run->watch = watch_new(on_warning, on_progress);
    if (!run->watch || !read_tasks(run, tuples, settings)) {
        run_free(run);
        return NULL;
    }
    return run;
}

static PyObject *outcomes_of(const Run *run) {
    if (run->error.status != A100_OK) {
        char prefix[48] = "";
        if (run->failed < run->count) {
            snprintf(prefix, sizeof prefix, "instance %zu: ", run->failed);
        }
        return raise_error(prefix, &run->error);
    }
    PyObject *outcomes = PyList_New((Py_ssize_t)run->count);
    for (size_t i = 0; outcomes && i < run->count; i++) {
        PyObject *outcome = task_outcome(&run->tasks[i]);
        if (!outcome || PyList_SetItem(outcomes, (Py_ssize_t)i, outcome) != 0) {
            Py_CLEAR(outcomes);
        }
    }
    return outcomes;
}

/* Frees the run. */
static PyObject *run_to_end(Run *run, Workplace place, void (*work)(void *data)) {
    PyObject *outcomes = watch_run(run->watch, place, work, run) ? outcomes_of(run) : NULL;
    run_free(run);
    return outcomes;
}

static bool pass_progress(const a100_progress *progress, void *data) {
    const Task *task = data;
    watch_report(task->watch, progress);
    return true;
}

static void solve_one(void *data) {
    Run *run = data;
    const a100_job *job = run->jobs;
    if (job->matrix) {
        a100_solve_matrix(job->matrix, job->count, job->options, job->tour, job->result,
                          &run->error);
    } else {
        a100_solve(job->points, job->count, job->options, job->tour, job->result, &run->error);
    }
}

PyObject *core_solve(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Run *run = run_new(arguments);
    if (!run) {
        return NULL;
    }
    if (run->count != 1) {
        run_free(run);
        return PyErr_Format(PyExc_ValueError, "solve takes one task");
    }
    bool in_place = run->jobs->count <= SMALL_CITIES && run->threads <= 1;
    a100_solve_options *options = &run->tasks->options;
    options->threads = in_place ? 1 : run->threads;
    options->canceller = watch_canceller(run->watch);
    options->progress = pass_progress;
    return run_to_end(run, in_place ? WORK_IN_PLACE : WORK_ON_OWN_THREAD, solve_one);
}

static void count_finished(size_t Py_UNUSED(job), void *watch) {
    watch_count_finished(watch);
}

static void solve_all(void *data) {
    Run *run = data;
    a100_batch_options options = {.size = sizeof options,
                                  .canceller = watch_canceller(run->watch),
                                  .finished = count_finished,
                                  .data = run->watch,
                                  .threads = run->threads};
    a100_solve_many(run->jobs, run->count, &options, &run->failed, &run->error);
}

PyObject *core_solve_many(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Run *run = run_new(arguments);
    return run ? run_to_end(run, WORK_ON_OWN_THREAD, solve_all) : NULL;
}
