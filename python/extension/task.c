#include "task.h"

bool settings_read(PyObject *settings, a100_solve_options *options) {
    int prove = 0;
    int open = 0;
    long long start = 0;
    long long end = 0;
    unsigned long long seed = 0;
    *options = (a100_solve_options){.size = sizeof *options};
    if (!PyArg_Parse(settings, "(dipLLzzIK)", &options->seconds, &prove, &open, &start, &end,
                     &options->cache_size, &options->cache_policy, &options->threads, &seed)) {
        return false;
    }
    options->prove = (a100_prove)prove;
    options->open = open;
    options->has_start = start >= 0;
    options->start = (uint32_t)start;
    options->has_end = end >= 0;
    options->end = (uint32_t)end;
    options->seed = seed;
    return true;
}

/* None leaves the view empty. */
static bool take_views(Task *task, PyObject *const arrays[VIEW_COUNT]) {
    for (int i = 0; i < VIEW_COUNT; i++) {
        int flags = i == VIEW_TOUR ? PyBUF_WRITABLE : PyBUF_SIMPLE;
        if (arrays[i] != Py_None && PyObject_GetBuffer(arrays[i], &task->views[i], flags) != 0) {
            return false;
        }
    }
    return true;
}

static size_t items_in(const Py_buffer *view, size_t item_size) {
    return (size_t)view->len / item_size;
}

static bool check_lengths(const Py_buffer *views, size_t count, bool is_matrix) {
    size_t row_size = is_matrix && count ? count * sizeof(double) : sizeof(a100_point);
    bool agree = items_in(&views[VIEW_CITIES], row_size) == count &&
                 (!views[VIEW_Z].buf || items_in(&views[VIEW_Z], sizeof(double)) == count) &&
                 (!views[VIEW_GIVEN_TOUR].buf ||
                  items_in(&views[VIEW_GIVEN_TOUR], sizeof(uint32_t)) == count);
    if (!agree) {
        PyErr_SetString(PyExc_ValueError, "the arrays differ in their number of cities");
    }
    return agree;
}

/* So that messages count cities from 0. The array is free until it receives the tour. */
static const int64_t *indexes_as_ids(int64_t *array, size_t count) {
    for (size_t i = 0; i < count; i++) {
        array[i] = (int64_t)i;
    }
    return array;
}

static void pass_warning(const char *message, void *data) {
    const Task *task = data;
    watch_warn(task->watch, task->index, message);
}

bool task_read(Task *task, PyObject *tuple, a100_job *job) {
    PyObject *arrays[VIEW_COUNT];
    int is_matrix = 0;
    a100_solve_options *options = &task->options;
    if (!PyArg_Parse(tuple, "(OpzOOOO)", &arrays[VIEW_CITIES], &is_matrix, &options->metric,
                     &arrays[VIEW_Z], &arrays[VIEW_FIXED_EDGES], &arrays[VIEW_GIVEN_TOUR],
                     &arrays[VIEW_TOUR]) ||
        !take_views(task, arrays)) {
        return false;
    }
    const Py_buffer *views = task->views;
    size_t count = items_in(&views[VIEW_TOUR], sizeof(int64_t));
    if (!check_lengths(views, count, is_matrix)) {
        return false;
    }
    task->tour = PyMem_Calloc(count, sizeof *task->tour);
    if (!task->tour) {
        PyErr_NoMemory();
        return false;
    }
    options->z = views[VIEW_Z].buf;
    options->fixed_edges = views[VIEW_FIXED_EDGES].buf;
    options->fixed_edge_count = (uint32_t)items_in(&views[VIEW_FIXED_EDGES], sizeof(a100_edge));
    options->given_tour = views[VIEW_GIVEN_TOUR].buf;
    options->ids = indexes_as_ids(views[VIEW_TOUR].buf, count);
    options->warning = pass_warning;
    options->data = task;
    task->result.size = sizeof task->result;
    *job = (a100_job){.size = sizeof *job,
                      .points = is_matrix ? NULL : views[VIEW_CITIES].buf,
                      .matrix = is_matrix ? views[VIEW_CITIES].buf : NULL,
                      .count = count,
                      .options = options,
                      .tour = task->tour,
                      .result = &task->result};
    return true;
}

PyObject *task_outcome(const Task *task) {
    typedef unsigned long long Count;
    const Py_buffer *view = &task->views[VIEW_TOUR];
    int64_t *tour = view->buf;
    for (size_t i = 0; i < items_in(view, sizeof *tour); i++) {
        tour[i] = task->tour[i];
    }
    const a100_solve_result *result = &task->result;
    const char *stopped = result->stopped == A100_STOPPED_BY_TIME     ? "time"
                          : result->stopped == A100_STOPPED_BY_CANCEL ? "progress"
                                                                      : NULL;
    return Py_BuildValue("OddOzKKKKKK", view->obj, result->length, result->lower_bound,
                         result->proven ? Py_True : Py_False, stopped, (Count)result->cache_hits,
                         (Count)result->cache_misses, (Count)result->cache_evictions,
                         (Count)result->proof_cache_hits, (Count)result->proof_cache_misses,
                         (Count)result->proof_cache_evictions);
}

void task_clear(Task *task) {
    for (int i = 0; i < VIEW_COUNT; i++) {
        PyBuffer_Release(&task->views[i]);
    }
    PyMem_Free(task->tour);
}
