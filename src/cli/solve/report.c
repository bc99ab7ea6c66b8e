#include "cli/solve/report.h"

#include "formats/excellon/drill.h"
#include "formats/one_line.h"
#include "formats/unit.h"
#include "io/quote.h"

#include <inttypes.h>
#include <math.h>

double report_gap_percent(const Report *report, long double length) {
    long double best = (long double)report->optimum.length;
    return best > 0 ? (double)(100 * (length - best) / best) : NAN;
}

/* A gap that is not 0 never shows as 0.00%. */
static int decimals_of_gap(double percent) {
    return (int)fmax(2, ceil(-log10(fabs(percent))));
}

static void print_gap(const Report *report, long double length, FILE *stream) {
    const char *goal = report->optimum.proven ? "the optimum" : "the best known";
    double gap = report_gap_percent(report, length);
    if (gap == 0) {
        fprintf(stream, "  (%s)", goal);
    } else if (!isnan(gap)) {
        fprintf(stream, "  (%.*f%% %s %s, %" PRId64 ")", decimals_of_gap(gap), fabs(gap),
                gap > 0 ? "above" : "below", goal, report->optimum.length);
    }
}

static void print_distance(const Instance *instance, long double length, FILE *stream) {
    char text[LENGTH_TEXT_SIZE];
    fprintf(stream, "%s%s", instance_length_text(instance->metric, length, text),
            unit_suffix(instance));
}

static void print_length(const Report *report, const char *label, long double length,
                         FILE *stream) {
    fprintf(stream, "%-11s", label);
    print_distance(report->instance, length, stream);
}

long double report_travel(const Instance *instance, const uint32_t *tour) {
    long double length = 0;
    for (uint32_t i = 1; i < instance->count; i++) {
        length += instance_distance(instance, tour ? tour[i - 1] : i - 1, tour ? tour[i] : i);
    }
    return length;
}

static void print_travel(const Report *report, FILE *stream) {
    long double before = report_travel(report->instance, NULL);
    long double after = report_travel(report->instance, report->solution->tour);
    print_length(report, "travel", before, stream);
    fputs(" before, ", stream);
    print_distance(report->instance, after, stream);
    fputs(" after", stream);
    if (before > 0) {
        fprintf(stream, "  (%.1f%% %s)", (double)(100 * fabsl(after - before) / before),
                after <= before * (1 + 1e-12) ? "less" : "more");
    }
    fputc('\n', stream);
}

static void print_count(uint32_t count, const char *one, const char *many, FILE *stream) {
    fprintf(stream, "%" PRIu32 " %s, ", count, count == 1 ? one : many);
}

static void print_title(const Report *report, FILE *stream) {
    const Instance *instance = report->instance;
    const Drill *drill = drill_of(instance);
    g_autofree char *name = quote_printable(instance->name);
    fprintf(stream, "%s: ", name);
    if (drill) {
        print_count(drill->holes, "hole", "holes", stream);
        print_count(drill->slots, "slot", "slots", stream);
        print_count(drill->groups.count, "tour", "tours", stream);
    } else {
        print_count(instance->count, "city", "cities", stream);
    }
    fprintf(stream, "%s%s%s\n", metric_name(instance->metric),
            instance->asymmetric ? ", asymmetric" : "",
            report->options->refine.route.open ? ", open route" : "");
}

/* The tour before refinement need not obey the route or the fixed edges. */
static void print_first_length(const Report *report, FILE *stream) {
    bool given = report->options->given_tour != NULL;
    bool of_dp = report->solution->dp.tour != NULL;
    print_length(report,
                 given   ? "given tour"
                 : of_dp ? "DP's tour"
                         : "first tour",
                 report->solution->first_length, stream);
    const Route *route = &report->options->refine.route;
    if (of_dp && route->open) {
        fputs("  (closed)", stream);
    } else if (!given && route->open && (route->start != NO_CITY || route->end != NO_CITY)) {
        fputs("  (without regard to the ends)", stream);
    } else if (!report->instance->fixed_count) {
        print_gap(report, report->solution->first_length, stream);
    } else if (!given) {
        fputs("  (without regard to the fixed edges)", stream);
    }
    fputc('\n', stream);
}

/* Rounded up, to two significant digits, so that "at most" stays true. */
static void print_most_excess(long double length, long double bound, FILE *stream) {
    double percent = (double)(100 * (length - bound) / bound);
    int decimals = MAX(1, 1 - (int)floor(log10(percent)));
    double unit = pow(10, -decimals);
    fprintf(stream, "  (the tour is at most %.*f%% above the optimum)", decimals,
            ceil(percent / unit) * unit);
}

static void print_bound(const Report *report, FILE *stream) {
    const Solution *solution = report->solution;
    const ProofResult *proof = &solution->proof;
    if (!proof->proven && proof->lower_bound <= 0) {
        fputs("bound      0  (there was no time or memory to find a better one)\n", stream);
        return;
    }
    bool rounded = metric_is_rounded(report->instance->metric);
    print_length(report, "bound", proof->lower_bound, stream);
    if (proof->proven && rounded) {
        fputs("  (proven optimal)", stream);
    } else if (proof->proven) {
        fprintf(stream, "  (proven optimal, to within %g of its length)", PROOF_TOLERANCE);
    } else {
        print_most_excess(solution->length, proof->lower_bound, stream);
    }
    fputc('\n', stream);
}

double report_stored_gap_percent(const Report *report) {
    long double length = report->solution->length;
    long double excess = report->stored_length - length;
    return fabsl(excess) <= 1e-12 * length ? 0 : (double)(100 * excess / length);
}

static void print_stored(const Report *report, FILE *stream) {
    double gap = report_stored_gap_percent(report);
    print_distance(report->instance, report->stored_length, stream);
    if (gap == 0) {
        fputs("  (the same length)", stream);
    } else {
        fprintf(stream, "  (%.*f%% %s)", decimals_of_gap(gap), fabs(gap),
                gap > 0 ? "longer" : "shorter");
    }
}

static void print_time(const Report *report, FILE *stream) {
    fprintf(stream, "time       %.2f s", report->seconds);
    const SolveOptions *options = report->options;
    const struct {
        const char *name;
        bool ran;
        double seconds;
    } stages[] = {{"DP", report->solution->dp.tour != NULL, report->solution->dp_seconds},
                  {"refinement", options->refine.search, report->solution->refine_seconds},
                  {"proof", options->proof != PROOF_NONE, report->solution->proof_seconds}};
    if (stages[0].ran + stages[1].ran + stages[2].ran > 1) {
        const char *lead = "  (";
        for (size_t i = 0; i < G_N_ELEMENTS(stages); i++) {
            if (stages[i].ran) {
                fprintf(stream, "%s%s %.2f s", lead, stages[i].name, stages[i].seconds);
                lead = ", ";
            }
        }
        fputc(')', stream);
    }
    fputc('\n', stream);
}

static void print_cache(const char *label, const CacheStats *cache, FILE *stream) {
    bool large = cache->bytes >> 20;
    fprintf(stream, "%-11s%s, %" PRIu64 " slots in %.1f %s\n", label, cache->policy, cache->slots,
            ldexp((double)cache->bytes, large ? -20 : -10), large ? "MiB" : "KiB");
    fprintf(stream, "           %" PRIu64 " hits, %" PRIu64 " misses, %" PRIu64 " evictions\n",
            cache->hits, cache->misses, cache->evictions);
}

void report_print(const Report *report, FILE *stream) {
    const SolveOptions *options = report->options;
    const Solution *solution = report->solution;
    const Drill *drill = drill_of(report->instance);
    print_title(report, stream);
    if (drill) {
        print_travel(report, stream);
    }
    print_length(report, "length", solution->length, stream);
    print_gap(report, solution->length, stream);
    if (drill) {
        fprintf(stream, "  (of each tool's %s, added up)",
                options->refine.route.open ? "open route" : "closed tour");
    }
    fputc('\n', stream);
    if (options->proof != PROOF_NONE) {
        print_bound(report, stream);
    }
    if (!drill && (options->refine.search || solution->first_length != solution->length)) {
        print_first_length(report, stream);
    }
    if (!isnan(report->stored_length)) {
        fputs("stored     ", stream);
        print_stored(report, stream);
        fputc('\n', stream);
    }
    print_time(report, stream);
    if (solution->dp.cache.policy) {
        print_cache("cache", &solution->dp.cache, stream);
    }
    if (solution->proof.nodes) {
        fprintf(stream, "proof      %" PRIu64 " branching %s, %" PRIu64 " DP states\n",
                solution->proof.nodes, solution->proof.nodes == 1 ? "node" : "nodes",
                solution->proof.states);
    }
    if (solution->proof.cache.policy) {
        print_cache("", &solution->proof.cache, stream);
    }
    if (solution->stopped != STOP_NONE) {
        fprintf(stream, "stopped    by %s%s\n",
                solution->stopped == STOP_TIME ? "the time limit" : "a signal",
                solution->dp.stopped ? ", before the DP had finished" : "");
    }
}

void report_print_briefly(const Report *report, FILE *stream) {
    const Solution *solution = report->solution;
    print_count(report->instance->count, "city", "cities", stream);
    fputs("length ", stream);
    print_distance(report->instance, solution->length, stream);
    if (solution->proof.proven) {
        fputs("  (proven optimal)", stream);
    } else if (report->optimum.length) {
        print_gap(report, solution->length, stream);
    } else if (solution->proof.lower_bound > 0) {
        print_most_excess(solution->length, solution->proof.lower_bound, stream);
    }
    if (!isnan(report->stored_length)) {
        fputs(", stored ", stream);
        print_stored(report, stream);
    }
    fprintf(stream, ", %.3f s%s\n", report->seconds,
            solution->stopped == STOP_NONE ? "" : ", stopped");
}
