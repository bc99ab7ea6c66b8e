/* What a solve found, for programs. */
#pragma once

#include "cli/json.h"
#include "cli/solve/report.h"

void report_print_json(const Report *report, FILE *stream);

/* The same members, into an object that is open. */
void report_write_members(Json *json, const Report *report);

/* Opens an object with the members that describe any tour. */
Json report_begin_json(const Instance *instance, bool open, long double length, FILE *stream);
