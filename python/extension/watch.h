/* Runs a call of the library without the GIL, while the calling thread answers signals and passes
 * warnings and progress on. So Python is only ever called on the thread that called us. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <a100/solve.h>

typedef struct Watch Watch;

/* Borrows on_warning(job, message) and on_progress, which may be None. A solve calls
 * on_progress(stage, fraction, length, bound), which cancels by returning False, and a batch calls
 * on_progress(finished). NULL with an exception if memory has run out. */
Watch *watch_new(PyObject *on_warning, PyObject *on_progress);

/* Accepts NULL. */
void watch_free(Watch *watch);

a100_canceller *watch_canceller(const Watch *watch);

/* For the library's callbacks, on any thread. */
void watch_warn(Watch *watch, size_t job, const char *message);
void watch_report(Watch *watch, const a100_progress *progress);
void watch_count_finished(Watch *watch);

/* A thread of its own costs the work tens of microseconds. In place it must have only one thread,
 * and signals wait for its next report. */
typedef enum { WORK_ON_OWN_THREAD, WORK_IN_PLACE } Workplace;

/* False with an exception if a callback or a signal handler raised one, which cancels the work.
 * The work has ended either way. */
bool watch_run(Watch *watch, Workplace place, void (*work)(void *data), void *data);
