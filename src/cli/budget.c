#include "cli/budget.h"

#include <time.h>

/* More processor time than this before main was spent by a program that exec'd this one. */
enum { LONGEST_LOADING = G_USEC_PER_SEC / 20 };

/* Loading the shared libraries is part of the process, and is all processor time. */
static gint64 process_start(void) {
    gint64 loading = (gint64)clock() * G_USEC_PER_SEC / CLOCKS_PER_SEC;
    return g_get_monotonic_time() - CLAMP(loading, 0, LONGEST_LOADING);
}

bool budget_read(const Arguments *arguments, Budget *budget, GError **error) {
    *budget = (Budget){.start = process_start()};
    return arguments_real(arguments, "time", 0.001, 1e9, &budget->seconds, NULL) ||
           arguments_refuse(arguments, "time", "seconds, as a number from 0.001 to 1e9", error);
}

gint64 budget_deadline(const Budget *budget, double reserve) {
    double work = MAX(budget->seconds - reserve, budget->seconds / 4);
    return budget->seconds > 0 ? budget->start + (gint64)(work * G_USEC_PER_SEC) : 0;
}

double budget_elapsed(const Budget *budget) {
    return (double)(g_get_monotonic_time() - budget->start) / G_USEC_PER_SEC;
}
