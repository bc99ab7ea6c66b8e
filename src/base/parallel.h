#pragma once

#include <stddef.h>

/* The most that a user may ask for. */
enum { PARALLEL_MAX_THREADS = 1024 };

typedef void (*ParallelTask)(void *data, size_t task, unsigned worker);

/* Runs tasks 0 to count - 1, handed out in that order, on at most `threads` workers numbered from
 * 0. Worker 0 is the calling thread; if no other can be started it does all the work, so tasks
 * must not wait for each other. */
void parallel_for(size_t count, unsigned threads, ParallelTask run, void *data);
