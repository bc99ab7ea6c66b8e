/* Every thread takes an item, works on it and marks it done in a queue that is in the stream's
 * order. Whoever finishes the queue's first item delivers it and all the finished ones behind it.
 * So a slow item holds up the output but no thread, until the items behind it fill their memory. */
#include "base/pipeline.h"

#include "base/parallel.h"

#include <pthread.h>

typedef struct {
    const Pipeline *pipeline;
    pthread_mutex_t lock; /* of all that follows; it is never held during a callback */
    pthread_cond_t may_take;
    PipelineItem *first, *last;
    size_t waiting_bytes;
    bool taking, delivering, ended;
} Flow;

static void enqueue(Flow *flow, PipelineItem *item) {
    *item = (PipelineItem){0};
    *(flow->first ? &flow->last->next : &flow->first) = item;
    flow->last = item;
}

static PipelineItem *take(Flow *flow) {
    PipelineItem *item = NULL;
    pthread_mutex_lock(&flow->lock);
    while (!flow->ended &&
           (flow->taking || flow->waiting_bytes > flow->pipeline->max_waiting_bytes)) {
        pthread_cond_wait(&flow->may_take, &flow->lock);
    }
    if (!flow->ended) {
        flow->taking = true;
        pthread_mutex_unlock(&flow->lock);
        item = flow->pipeline->take(flow->pipeline->data);
        pthread_mutex_lock(&flow->lock);
        flow->taking = false;
        flow->ended = !item;
    }
    if (item) {
        enqueue(flow, item);
    }
    pthread_cond_signal(&flow->may_take); /* each that wakes then wakes the next */
    pthread_mutex_unlock(&flow->lock);
    return item;
}

static bool first_is_done(const Flow *flow) {
    return flow->first && flow->first->done;
}

/* Holds the lock except during each delivery. */
static void deliver_finished(Flow *flow) {
    flow->delivering = true;
    while (first_is_done(flow)) {
        PipelineItem *item = flow->first;
        flow->first = item->next;
        flow->waiting_bytes -= item->bytes;
        bool more = first_is_done(flow);
        pthread_cond_signal(&flow->may_take);
        pthread_mutex_unlock(&flow->lock);
        flow->pipeline->deliver(flow->pipeline->data, item, more);
        pthread_mutex_lock(&flow->lock);
    }
    flow->delivering = false;
}

static void finish(Flow *flow, PipelineItem *item, size_t bytes) {
    pthread_mutex_lock(&flow->lock);
    item->bytes = bytes;
    item->done = true;
    flow->waiting_bytes += bytes;
    if (!flow->delivering) {
        deliver_finished(flow);
    }
    pthread_mutex_unlock(&flow->lock);
}

static void run_thread(void *data, size_t task, unsigned worker) {
    (void)task, (void)worker;
    Flow *flow = data;
    for (PipelineItem *item; (item = take(flow));) {
        finish(flow, item, flow->pipeline->work(flow->pipeline->data, item));
    }
}

void pipeline_run(const Pipeline *pipeline, unsigned threads) {
    Flow flow = {.pipeline = pipeline,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .may_take = PTHREAD_COND_INITIALIZER};
    parallel_for(threads, threads, run_thread, &flow);
    pthread_cond_destroy(&flow.may_take);
    pthread_mutex_destroy(&flow.lock);
}
