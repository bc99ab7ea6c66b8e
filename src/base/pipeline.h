/* Works on a stream of items on several threads, and delivers them in the order they came. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The first member of an item. It is the pipeline's own. */
typedef struct PipelineItem {
    struct PipelineItem *next;
    size_t bytes;
    bool done;
} PipelineItem;

typedef struct {
    /* The next item, or NULL at the end. One call at a time, which may block. */
    PipelineItem *(*take)(void *data);
    /* Runs on any number of items at once. Returns the bytes that the item then holds. */
    size_t (*work)(void *data, PipelineItem *item);
    /* One call at a time, in the order of `take`; it may free the item. `more` says that the next
     * one is ready too, so a flush can wait. */
    void (*deliver)(void *data, PipelineItem *item, bool more);
    void *data;
    /* Nothing is taken while finished items that wait for an earlier one hold more than this. */
    size_t max_waiting_bytes;
} Pipeline;

/* Returns when every item has been delivered. The calling thread is one of the `threads`. */
void pipeline_run(const Pipeline *pipeline, unsigned threads);
