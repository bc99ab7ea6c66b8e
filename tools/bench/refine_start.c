/* What the DP is worth to the refinement, as Markdown tables.
 * Usage: refine_start [TSPLIB-FOLDER], by default $A100_TSPLIB.
 *
 * The first table starts the refinement from the DP's tour and from the greedy one. Each gets the
 * same wall-clock time, its making included: a short time, and then a long one.
 *
 * The second is a proxy for merging tours through the DP. The DP can only return a tour that
 * crosses its first cut a few times, so the table counts the fewest crossings that a refined tour
 * makes with any cut through the middle third of the longer side. */
#include "arora/arora.h"
#include "formats/read.h"
#include "geometry/bounds.h"
#include "instance/generate.h"
#include "instance/optima.h"
#include "refine/lk/greedy.h"
#include "refine/refine.h"

#include <stdio.h>
#include <stdlib.h>

enum { GENERATED_CITIES = 300000, CUT_POSITIONS = 300, BUDGETS = 2 };

static const char *const NAMES[] = {"pr2392",   "fl3795",  "rl5915",
                                    "usa13509", "sw24978", "pla85900"};
static const double MICROSECONDS_PER_CITY[BUDGETS] = {10, 80};

typedef uint32_t *(*Start)(const Instance *instance, GError **error);

static void check(GError *error) {
    if (error) {
        fprintf(stderr, "refine_start: %s\n", error->message);
        exit(1);
    }
}

static uint32_t *dp_start(const Instance *instance, GError **error) {
    AroraResult result = {0};
    arora_solve(instance->points, instance->count, &(AroraOptions){.quick = true}, NULL, &result,
                error);
    uint32_t *tour = g_steal_pointer(&result.tour);
    arora_result_clear(&result);
    return tour;
}

static uint32_t *greedy_start(const Instance *instance, GError **error) {
    uint32_t *tour = g_new(uint32_t, instance->count);
    Problem problem;
    if (problem_init(&problem, instance->count, int_metric_for(instance, 0), error)) {
        for (uint32_t city = 0; city < instance->count; city++) {
            problem.sites[city] = int_metric_site(instance, city);
        }
        greedy_tour(&problem, NULL, NULL, tour, error);
    }
    problem_clear(&problem);
    return tour;
}

/* For a generated instance, Johnson and McGeoch's estimate of the optimum. */
static double percent_above(const Instance *instance, const uint32_t *tour) {
    Optimum optimum;
    double shortest = optima_find(instance, &optimum)
                          ? (double)optimum.length
                          : 1e6 * 0.7124 * (sqrt(instance->count) + 0.33);
    return 100 * ((double)instance_tour_length(instance, tour, false) / shortest - 1);
}

/* Prints the start's columns, and returns the last refined tour. */
static uint32_t *measure_start(const Instance *instance, Start start) {
    GError *error = NULL;
    gint64 began = g_get_monotonic_time();
    uint32_t *first = start(instance, &error);
    gint64 taken = g_get_monotonic_time() - began;
    check(error);
    printf(" %.1f%% in %.2f s |", percent_above(instance, first), (double)taken / G_USEC_PER_SEC);
    uint32_t *tour = NULL;
    for (int i = 0; i < BUDGETS; i++) {
        g_free(tour);
        tour = g_memdup2(first, instance->count * sizeof *first);
        gint64 allowed = (gint64)(MICROSECONDS_PER_CITY[i] * instance->count);
        Control control = {.deadline = g_get_monotonic_time() + allowed - taken};
        RefineOptions options = {.route = {NO_CITY, NO_CITY, false}, .search = true};
        refine_tour(instance, tour, &options, &control, NULL, &error);
        check(error);
        printf(" %.2f%% |", percent_above(instance, tour));
    }
    g_free(first);
    return tour;
}

static uint32_t fewest_crossings(const Instance *instance, const uint32_t *tour) {
    Bounds bounds = bounds_of(instance->points, instance->count);
    Point size = bounds_size(bounds);
    bool wide = size.x >= size.y;
    uint32_t fewest = UINT32_MAX;
    for (int step = 0; step <= CUT_POSITIONS; step++) {
        double share = (1 + (double)step / CUT_POSITIONS) / 3;
        Point cut = {bounds.low.x + share * size.x, bounds.low.y + share * size.y};
        uint32_t crossings = 0;
        for (uint32_t i = 0, last = instance->count - 1; i < instance->count; last = i++) {
            Point a = instance->points[tour[last]];
            Point b = instance->points[tour[i]];
            crossings += wide ? (a.x < cut.x) != (b.x < cut.x) : (a.y < cut.y) != (b.y < cut.y);
        }
        fewest = MIN(fewest, crossings);
    }
    return fewest;
}

static void measure(Instance *instance, const char *name, GString *crossings) {
    printf("| %s |", name);
    g_autofree uint32_t *from_dp = measure_start(instance, dp_start);
    g_free(measure_start(instance, greedy_start));
    printf("\n");
    fflush(stdout);
    g_string_append_printf(crossings, "| %s | %u |\n", name, fewest_crossings(instance, from_dp));
    instance_clear(instance);
}

int main(int argc, char **argv) {
    const char *folder = argc > 1 ? argv[1] : g_getenv("A100_TSPLIB");
    g_autoptr(GString) crossings = g_string_new("| instance | fewest crossings |\n|---|--:|\n");
    printf("| instance | DP's tour | after %1$g µs a city | after %2$g µs |"
           " greedy tour | after %1$g µs a city | after %2$g µs |\n|---|--:|--:|--:|--:|--:|--:|\n",
           MICROSECONDS_PER_CITY[0], MICROSECONDS_PER_CITY[1]);
    Instance instance;
    GError *error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *path = g_strdup_printf("%s/%s.tsp", folder ? folder : "tsplib", NAMES[i]);
        if (instance_read(path, NULL, NULL, &instance, &error)) {
            measure(&instance, NAMES[i], crossings);
        } else {
            fprintf(stderr, "refine_start: skipped: %s\n", error->message);
            g_clear_error(&error);
        }
    }
    instance_generate(GENERATED_CITIES, 0, 1, &instance, &error);
    check(error);
    measure(&instance, "300,000 uniform", crossings);
    printf("\n%s", crossings->str);
    return 0;
}
