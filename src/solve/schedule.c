/* A proof needs a good tour, and ends the search for a better one. So where a proof may be had,
 * refinement starts with a small share of its usual work, and gets more only as the proof drags on.
 */
#include "solve/schedule.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

static const struct {
    double first_effort, first_effort_cities;
    double attempt_work, attempt_share, narrow_gap;
    double bound_share, most_bound_time;
    double turn_growth, idle_growth, refinement_share, most_refinement_time;
} PARAMETERS = {
    .first_effort = 0.03,       /* of refinement's usual work; the DP finds what that misses */
    .first_effort_cities = 200, /* with fewer it shrinks, as the LP alone finds more and more */

    .attempt_work = 4e8,  /* proves up to about 300 cities, in less than refinement would take */
    .attempt_share = 0.3, /* of a time limit, which allows for a longer attempt, or cuts it short */
    .narrow_gap = 1, /* in mean edges; within it a proof seldom takes longer than refinement did */

    .bound_share = 0.04,    /* of refinement's work, which spreads better over the cores */
    .most_bound_time = 0.3, /* of a time limit; a bound that would take longer is left out */

    .turn_growth = 3,
    .idle_growth = 1.8,          /* of refinement, after a turn without a better tour */
    .refinement_share = 0.1,     /* of the proof's work in a turn */
    .most_refinement_time = 0.5, /* of a time limit, so that the proof gets its turn */
};

typedef struct {
    const Instance *instance;
    const SolveOptions *options;
    Control *control;
    Solution *solution;
    Proof *proof;
    bool proof_ran_short; /* of memory */
    uint64_t turns;
} Schedule;

static double first_effort(uint32_t cities) {
    return PARAMETERS.first_effort * MIN(cities / PARAMETERS.first_effort_cities, 1);
}

static bool has_deadline(const Schedule *schedule) {
    return control_deadline(schedule->control);
}

/* The work that one thread can do before the deadline; 0 without one. */
static double work_left(const Schedule *schedule) {
    gint64 left =
        has_deadline(schedule) ? control_deadline(schedule->control) - g_get_monotonic_time() : 0;
    return (double)MAX(left, 0) * WORK_PER_MICROSECOND;
}

static long double tour_length(const Schedule *schedule) {
    return instance_tour_length(schedule->instance, schedule->solution->tour,
                                schedule->options->refine.route.open);
}

static bool is_over(const Schedule *schedule) {
    return (schedule->proof && proof_is_complete(schedule->proof)) ||
           control_should_stop(schedule->control);
}

/* Only makes the tour obey the route and the fixed edges. */
static bool obey_route(Schedule *schedule, GError **error) {
    RefineOptions options = {.route = schedule->options->refine.route};
    return refine_tour(schedule->instance, schedule->solution->tour, &options, NULL, NULL, error);
}

static bool offer_tour(Schedule *schedule, GError **error) {
    return proof_offer(schedule->proof, schedule->solution->tour, error);
}

/* Only if it is shorter, because refinement may have broken a tie for a reason. */
static bool take_tour_of_proof(Schedule *schedule, GError **error) {
    const Instance *instance = schedule->instance;
    g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, instance->count, error);
    if (!tour) {
        return false;
    }
    proof_write_tour(schedule->proof, tour);
    bool open = schedule->options->refine.route.open;
    if (instance_tour_length(instance, tour, open) >= tour_length(schedule)) {
        return true;
    }
    memcpy(schedule->solution->tour, tour, instance->count * sizeof *tour);
    return obey_route(schedule, error);
}

/* An `effort` of 0 is the whole of refinement: its usual work, or all the time that is left. */
static bool refine(Schedule *schedule, double effort, GError **error) {
    static const char *const reasons[] = {[REFINE_EXHAUSTED] = "every order was tried",
                                          [REFINE_QUOTA] = "its work was done",
                                          [REFINE_DEADLINE] = "its time was up",
                                          [REFINE_CANCELLED] = "it was cancelled"};
    Solution *solution = schedule->solution;
    gint64 start = g_get_monotonic_time();
    RefineOptions options = schedule->options->refine;
    Control part = control_share(schedule->control, PARAMETERS.most_refinement_time);
    if (effort > 0) {
        options.effort = effort;
        /* Work that the deadline would cut off is better planned by the clock. */
        double work = effort * refine_default_work(schedule->instance->count);
        options.counted =
            !has_deadline(schedule) || work < PARAMETERS.most_refinement_time * work_left(schedule);
        options.seed += ++schedule->turns;
    }
    RefineEnd end = REFINE_NOT_ASKED;
    if (!refine_tour(schedule->instance, solution->tour, &options,
                     effort > 0 ? &part : schedule->control, &end, error)) {
        return false;
    }
    solution->refine_seconds += clock_seconds_since(start);
    if (end == REFINE_DEADLINE && effort == 0) {
        solution->stopped = STOP_TIME;
    }
    if (end != REFINE_NOT_ASKED) {
        control_log(schedule->control, "refinement ended because %s", reasons[end]);
    }
    return true;
}

static bool begin_proof(Schedule *schedule, bool bound_only, GError **error) {
    const SolveOptions *options = schedule->options;
    ProofOptions settings = {.threads = options->refine.threads,
                             .seed = options->refine.seed,
                             .cache = options->dp.cache,
                             .bound_only = bound_only,
                             .keep_edges = options->keep_edges};
    gint64 start = g_get_monotonic_time();
    Control part = control_share(schedule->control, PARAMETERS.most_bound_time);
    settings.cache.observer = NULL; /* a recorded trace is of Arora's DP alone */
    schedule->proof = proof_new(schedule->instance, options->refine.route, schedule->solution->tour,
                                &settings, &part, error);
    schedule->solution->proof_seconds += clock_seconds_since(start);
    return schedule->proof;
}

/* A proof that runs out of memory must not cost the user the tour. */
static bool forgive_shortage(Schedule *schedule, GError **error) {
    if (!g_error_matches(*error, ERROR_DOMAIN, ERROR_MEMORY)) {
        return false;
    }
    control_warn(schedule->control, "the bound or proof was given up: %s", (*error)->message);
    g_clear_error(error);
    schedule->proof_ran_short = true;
    return true;
}

static bool advance_proof(Schedule *schedule, double work, double share, GError **error) {
    gint64 start = g_get_monotonic_time();
    Control part = control_share(schedule->control, share);
    if (!(proof_advance(schedule->proof, work, &part, error) ||
          forgive_shortage(schedule, error)) ||
        !take_tour_of_proof(schedule, error)) {
        return false;
    }
    schedule->solution->proof_seconds += clock_seconds_since(start);
    control_log_stage(schedule->control, "proof", start, (double)tour_length(schedule));
    return true;
}

static bool find_bound(Schedule *schedule, GError **error) {
    gint64 start = g_get_monotonic_time();
    uint32_t cities = schedule->instance->count;
    double work = has_deadline(schedule) ? work_left(schedule) : refine_default_work(cities);
    Control part = control_share(schedule->control, PARAMETERS.most_bound_time);
    bool fits = !has_deadline(schedule) ||
                proof_least_bound_work(cities) < PARAMETERS.most_bound_time * work;
    if (is_over(schedule) || !fits) {
        return true;
    }
    bool ok = proof_bound(schedule->proof, PARAMETERS.bound_share * work, &part, error) ||
              forgive_shortage(schedule, error);
    schedule->solution->proof_seconds += clock_seconds_since(start);
    control_log_stage(schedule->control, "Held-Karp bound", start, NAN);
    return ok;
}

/* Ties often keep the search in a matrix just short of the optimum, which the proof then finds. */
static bool close_narrow_gap(Schedule *schedule, GError **error) {
    if (!offer_tour(schedule, error)) {
        return false;
    }
    return is_over(schedule) || proof_gap_in_edges(schedule->proof) > PARAMETERS.narrow_gap ||
           advance_proof(schedule, 2 * refine_default_work(schedule->instance->count), 1, error);
}

/* Where rounding hides the distances, a tour that is short in the plane is of more use than one
 * that is optimal in the metric. So there refinement has the last word, and all of its work. */
static bool attempt_proof(Schedule *schedule, GError **error) {
    uint32_t cities = schedule->instance->count;
    double work = MAX(PARAMETERS.attempt_work, PARAMETERS.attempt_share * work_left(schedule));
    bool hidden = instance_rounding_hides_distances(schedule->instance);
    bool tries =
        !hidden && cities <= PROOF_LIKELY_CITIES && proof_expected_work(schedule->instance) <= work;
    return (tries ? refine(schedule, first_effort(cities), error) : obey_route(schedule, error)) &&
           begin_proof(schedule, !tries && !schedule->instance->matrix, error) &&
           (!tries || advance_proof(schedule, work, PARAMETERS.attempt_share, error)) &&
           find_bound(schedule, error) &&
           ((is_over(schedule) && !hidden) || refine(schedule, 0, error)) &&
           (!tries || (offer_tour(schedule, error) && take_tour_of_proof(schedule, error))) &&
           (tries || !schedule->instance->matrix || close_narrow_gap(schedule, error));
}

static bool prove_to_the_end(Schedule *schedule, GError **error) {
    uint32_t cities = schedule->instance->count;
    double usual = refine_default_work(cities);
    double effort = cities > PROOF_LIKELY_CITIES ? 1 : first_effort(cities);
    if (!refine(schedule, effort, error) || !begin_proof(schedule, false, error)) {
        return false;
    }
    /* Where the LP may be stopped before it has a bound as good. */
    if (proof_expected_work(schedule->instance) >
            MAX(PARAMETERS.attempt_work, work_left(schedule)) &&
        !find_bound(schedule, error)) {
        return false;
    }
    double work = effort * usual / PARAMETERS.refinement_share;
    long double length = tour_length(schedule);
    while (advance_proof(schedule, work, 1, error)) {
        if (is_over(schedule) || schedule->proof_ran_short) {
            return true;
        }
        bool improved = tour_length(schedule) < length || schedule->turns == 1;
        length = tour_length(schedule);
        work *= PARAMETERS.turn_growth;
        effort *= improved ? PARAMETERS.turn_growth : PARAMETERS.idle_growth;
        if (!refine(schedule, effort, error) || !offer_tour(schedule, error)) {
            break;
        }
    }
    return false;
}

static bool run_stages(Schedule *schedule, GError **error) {
    uint32_t cities = schedule->instance->count;
    ProofMode mode = schedule->options->proof;
    if (mode == PROOF_NONE) {
        return refine(schedule, 0, error);
    }
    if (mode == PROOF_ATTEMPT || cities > PROOF_MAX_CITIES) {
        return attempt_proof(schedule, error);
    }
    return prove_to_the_end(schedule, error);
}

bool schedule_run(const Instance *instance, const SolveOptions *options, Control *control,
                  Solution *solution, GError **error) {
    Schedule schedule = {
        .instance = instance, .options = options, .control = control, .solution = solution};
    bool ok = run_stages(&schedule, error);
    if (ok) {
        solution->length = tour_length(&schedule);
        ok = !schedule.proof ||
             proof_result(schedule.proof, solution->length, &solution->proof, error);
    }
    if (solution->proof.proven) {
        solution->stopped = STOP_NONE;
    } else if ((options->refine.search || schedule.proof) && control_reason(control)) {
        solution->stopped = control_reason(control);
    }
    proof_free(schedule.proof);
    return ok;
}
