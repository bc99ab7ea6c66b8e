/* A line for each instance of a batch, for programs or for people, and the summary. */
#pragma once

#include "cli/solve/report.h"
#include "formats/batch.h"

/* What some instances came to. A zeroed one is of none. */
typedef struct {
    uint64_t solved, failed, proven, stopped;
    long double length;
    uint64_t stored, shortened; /* the instances that came with a tour, and those that beat it */
    long double stored_length, stored_gap_percent; /* added up over `stored` */
} BatchTally;

BatchTally batch_tally_of(const Report *report);

void batch_tally_add(BatchTally *sum, const BatchTally *part);

/* `path` is the entry's file as the user named it. */
void batch_report_json(const char *path, const BatchEntry *entry, const Report *report,
                       FILE *stream);

void batch_report_json_error(const char *path, const BatchEntry *entry, const GError *error,
                             FILE *stream);

void batch_report_line(const BatchEntry *entry, const Report *report, FILE *stream);

void batch_report_summary(const BatchTally *tally, double seconds, FILE *stream);
