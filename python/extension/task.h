/* One instance to solve, between Python's tuples and the library's structs. _core.pyi describes the
 * tuples. */
#pragma once

#include "watch.h"

#include <a100/solve_many.h>

enum { VIEW_CITIES, VIEW_Z, VIEW_FIXED_EDGES, VIEW_GIVEN_TOUR, VIEW_TOUR, VIEW_COUNT };

/* A zeroed Task holds nothing. */
typedef struct {
    Watch *watch;
    size_t index;
    Py_buffer views[VIEW_COUNT];
    a100_solve_options options;
    a100_solve_result result;
    uint32_t *tour;
} Task;

/* The options borrow the tuple's strings. False with an exception, here and below. */
bool settings_read(PyObject *settings, a100_solve_options *options);

/* Takes a task that has its watch, index and options, and points the job at it. Clear the task
 * either way. */
bool task_read(Task *task, PyObject *tuple, a100_job *job);

/* Writes the tour to Python's array, and returns the rest of the result. */
PyObject *task_outcome(const Task *task);

void task_clear(Task *task);
