/* What a solve found, and its report for people. */
#pragma once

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

/* How far a length is above the known optimum, or NAN if none is known. */
double report_gap_percent(const Report *report, long double length);

/* From a drill file's first position to its last, in the order of a tour or, if that is NULL, of
 * the file. */
long double report_travel(const Instance *instance, const uint32_t *tour);
