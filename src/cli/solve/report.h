/* What a solve found, for people and for programs. */
#pragma once

#include "cli/json.h"
#include "instance/optima.h"
#include "solve/solve.h"

#include <stdio.h>

typedef struct {
    const Instance *instance;
    const SolveOptions *options;
    const Solution *solution;
    Optimum optimum;           /* its length is 0 if none is known */
    double seconds;            /* of the whole process, or in a batch of this instance */
    long double stored_length; /* of the tour that came with the instance, or NAN */
} Report;

void report_print(const Report *report, FILE *stream);

/* The gist, on one line. */
void report_print_briefly(const Report *report, FILE *stream);

/* How much longer the stored tour is than the one found; 0 if they differ only by rounding. */
double report_stored_gap_percent(const Report *report);

void report_print_json(const Report *report, FILE *stream);

/* The same members, into an object that is open. */
void report_write_members(Json *json, const Report *report);

/* Opens an object with the members that describe any tour. */
Json report_begin_json(const Instance *instance, bool open, long double length, FILE *stream);
