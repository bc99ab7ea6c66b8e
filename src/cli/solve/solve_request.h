/* What the solve command was asked for, checked as far as it can be without the cities. */
#pragma once

#include "cli/options/file_options.h"
#include "cli/options/time_limit.h"
#include "formats/write.h"
#include "solve/solve.h"

typedef struct {
    const char *cities_path;
    const char *given_path;  /* --tour, or NULL */
    const char *tour_path;   /* --output, or NULL */
    const char *record_path; /* or NULL */
    const Format *format;    /* NULL leaves the choice to the instance */
    PictureRequest pictures;
    unsigned layers;
    bool json, quiet, verbose;
    bool stdout_taken; /* by one of the outputs */
    bool is_batch;     /* the command line says so; a test set makes one too */
    bool by_lines;
    bool to_folder; /* tour_path is a folder */
    unsigned shard, shard_count;
    TimeLimit time_limit;
    SolveOptions options; /* but for the given tour and the route's ends */
} SolveRequest;

extern const OptionGroup *const solve_option_groups[];

/* Also checks that every output can be written. */
bool solve_request_read(const Arguments *arguments, SolveRequest *request, GError **error);

/* Refuses the options that are for one instance. */
bool solve_request_check_batch(const Arguments *arguments, const SolveRequest *request,
                               GError **error);

/* Standard output, standard error if that is taken, or NULL if no report is wanted there. */
FILE *solve_request_report_stream(const SolveRequest *request);
