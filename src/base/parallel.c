/* On POSIX threads rather than GThread, because ThreadSanitizer cannot see GLib's own locks. */
#include "base/parallel.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    ParallelTask run;
    void *data;
    size_t count;
    atomic_size_t next;
} Queue;

typedef struct {
    Queue *queue;
    unsigned number;
    pthread_t thread;
} Worker;

static void *work(void *argument) {
    Worker *worker = argument;
    Queue *queue = worker->queue;
    for (size_t task; (task = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        queue->run(queue->data, task, worker->number);
    }
    return NULL;
}

void parallel_for(size_t count, unsigned threads, ParallelTask run, void *data) {
    Queue queue = {.run = run, .data = data, .count = count};
    unsigned wanted = (unsigned)MAX(MIN(threads, count), 1);
    Worker *workers = g_new(Worker, wanted);
    unsigned started = 1;
    for (; started < wanted; started++) {
        workers[started] = (Worker){.queue = &queue, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started])) {
            break;
        }
    }
    work(&(Worker){.queue = &queue});
    for (unsigned i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    g_free(workers);
}
