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
    TimeLimit time_limit;
    SolveOptions options; /* but for the given tour and the route's ends */
} SolveRequest;

extern const OptionGroup *const solve_option_groups[];

/* Also checks that every output can be written. */
bool solve_request_read(const Arguments *arguments, SolveRequest *request, GError **error);
