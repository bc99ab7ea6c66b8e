#include "refine/refine.h"

#include "base/machine.h"
#include "base/memory.h"
#include "refine/model/reduction.h"
#include "refine/search.h"

#include <string.h>

enum { COUNTED_COPIES = 2 };

static double fixed_length(const Instance *instance) {
    double length = 0;
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        length += instance_distance(instance, edge.a, edge.b);
    }
    return length;
}

static RefineEnd end_for(StopReason reason, RefineEnd otherwise) {
    return reason == STOP_NONE   ? otherwise
           : reason == STOP_TIME ? REFINE_DEADLINE
                                 : REFINE_CANCELLED;
}

/* Turning the problem's tour back into the instance's takes less than making the problem did, from
 * `start` until now, so the search leaves a share of that much time. */
static bool search(const Instance *instance, Reduction *reduction, const RefineOptions *options,
                   Control *control, gint64 start, RefineEnd *end, GError **error) {
    uint32_t cities = reduction->problem.count;
    double quota = search_default_quota(cities) * (options->effort > 0 ? options->effort : 1);
    Control early = {.parent = control};
    Budget timed = budget_new(&early, quota);
    if (timed.end) {
        early.deadline = timed.end = MAX(timed.end - (timed.start - start) / 2, 1);
    }
    Job job = {.problem = &reduction->problem,
               .tour = reduction->tour,
               .threads = options->threads ? options->threads : machine_threads(),
               .kicked_copies = options->counted ? COUNTED_COPIES : 0,
               .random = {random_mix(options->seed)},
               .budget = options->counted ? budget_counted(&early, quota) : timed,
               .stage_start = control_logs(control) ? start : 0};
    job.progress =
        (Progress){.budget = &job.budget,
                   .unit = int_metric_unit(&reduction->problem.int_metric, instance->metric),
                   .offset = fixed_length(instance)};
    job_end_stage(&job, "reduction", job.tour);
    bool ok = search_run(&job, error);
    *end = search_is_exhaustive(cities)
               ? REFINE_EXHAUSTED
               : end_for(control_reason(&early), job.budget.end ? REFINE_DEADLINE : REFINE_QUOTA);
    return ok;
}

/* Replaces `tour`, which is the circuit's, with a shorter one. The search measures as the instance
 * does but for rounding, so the instance has the last word. */
static bool shorten(const Instance *instance, Circuit *circuit, uint32_t *tour,
                    const RefineOptions *options, Control *control, RefineEnd *end,
                    GError **error) {
    gint64 start = g_get_monotonic_time();
    long double length = instance_tour_length(instance, tour, options->route.open);
    Reduction reduction;
    bool ok = reduction_init(&reduction, instance, circuit, (double)length, control, error);
    if (ok && reduction.tour) {
        ok = search(instance, &reduction, options, control, start, end, error);
    }
    if (ok && reduction.tour) {
        uint32_t *found = reduction.next_coincident; /* of no more use once expanded */
        reduction_expand(&reduction, circuit);
        circuit_write(circuit, options->route, found);
        if (instance_tour_length(instance, found, options->route.open) <= length) {
            memcpy(tour, found, instance->count * sizeof *tour);
        }
    }
    reduction_clear(&reduction);
    return ok;
}

double refine_default_work(uint32_t cities) {
    return search_default_quota(cities);
}

bool refine_tour(const Instance *instance, uint32_t *tour, const RefineOptions *options,
                 Control *control, RefineEnd *end, GError **error) {
    RefineEnd why = REFINE_NOT_ASKED;
    GError *failure = NULL; /* a run of allocations is checked through it, so it cannot be NULL */
    Circuit circuit = {0};
    if (instance->count && circuit_init(&circuit, instance, options->route, tour, &failure)) {
        circuit_write(&circuit, options->route, tour);
        if (options->search && !control_should_stop(control)) {
            shorten(instance, &circuit, tour, options, control, &why, &failure);
        }
    }
    circuit_clear(&circuit);
    if (end) {
        *end = options->search ? end_for(control_reason(control), why) : why;
    }
    return error_take_first(&failure, 1, error);
}
