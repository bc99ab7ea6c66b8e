/* One instance of a batch, from its entry to the text that is left to print. */
#pragma once

#include "base/pipeline.h"
#include "cli/batch/batch_output.h"
#include "cli/batch/batch_report.h"

/* What all the tasks of a batch read, and none changes. */
typedef struct {
    const Arguments *arguments;
    const SolveRequest *request;
    const BatchOutput *output;
    ReadOptions read_options;
    Control *control;
    unsigned file_threads; /* for an instance that is a whole file */
} BatchSetting;

typedef struct {
    PipelineItem item;
    BatchEntry entry;
    bool skipped;     /* the batch has stopped, so its line is only copied */
    char *report;     /* a line, or NULL */
    char *solved;     /* its line of a test set with the new tour, or NULL */
    GPtrArray *notes; /* its warnings and log, or NULL */
    GError *error;    /* of reading it, solving it or writing its tour */
    BatchTally tally;
} BatchTask;

/* Solves the entry, and returns about how many bytes the task then holds. */
size_t batch_task_run(BatchTask *task, const BatchSetting *setting);

void batch_task_free(BatchTask *task);
