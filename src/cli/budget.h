/* --time, which bounds the whole process. Times are on g_get_monotonic_time's clock. */
#pragma once

#include "cli/arguments.h"

typedef struct {
    gint64 start;   /* of the process */
    double seconds; /* 0 for no limit */
} Budget;

/* To be called before any work, because it also notes when the process started. */
bool budget_read(const Arguments *arguments, Budget *budget, GError **error);

/* When work must end so that `reserve` seconds are left, or 0 without a limit. The work gets at
 * least a quarter of the budget, because a reserve is only an estimate. */
gint64 budget_deadline(const Budget *budget, double reserve);

double budget_elapsed(const Budget *budget);
