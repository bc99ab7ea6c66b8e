/* The whole schedule: which stage runs when, and on how much of the budget. A share is of what is
 * left, of the time or of the work, and an effort is work for each city. */
#include "refine/search.h"

#include "refine/coarse/coarse_problem.h"
#include "refine/decompose/decompose.h"
#include "refine/eax/genetic.h"
#include "refine/lk/brute_force.h"
#include "refine/lk/chained_lk.h"
#include "refine/lk/greedy.h"
#include "refine/lk/lin_kernighan.h"

#include <string.h>

static const struct {
    double most_effort, least_effort, quota_per_root, middle_effort, quota_per_eighth_root;
    double ascent_share;
    int first_depth, kick_depth;
    double coarse_share, most_coarse_effort;
    double least_genetic_effort, last_population;
    GeneticParameters genetic;
    uint32_t largest_whole, large_cell, clustered_cell;
    double least_whole_effort, least_two_round_effort;
    Round first_round, long_edge_round;
} PARAMETERS = {
    .most_effort = 600e3,   /* solves a small problem, as a rule */
    .least_effort = 12e3,   /* little more than one descent */
    .quota_per_root = 3e7,  /* between those, time grows only as the root of the cities */
    .middle_effort = 230e3, /* until a population would be too small for its many clusters */
    .quota_per_eighth_root = 1.82e9, /* from 28,500 cities on, some seconds */

    .ascent_share = 0.06, /* every later move gains from it, and it ends early if it can */
    .first_depth = LK_MOVE_MAX_STEPS, /* this descent runs once, so it may go deepest */
    .kick_depth = 30,                 /* these run very often, and a deep chain seldom closes */
    .coarse_share = 0.12,             /* a small population ends on the route that this finds */
    .most_coarse_effort = 100e3,      /* a large one finds a better route by itself */
    .least_genetic_effort = 5e3,      /* pays for the smallest population worth having */
    .last_population = 0.75,          /* a later one would be too small to beat the first */
    .genetic.depth = 30,              /* as for kicks */
    .genetic.population_share = 0.56, /* the rest is for the members to converge */
    .genetic.directed_population_share = 0.12, /* members are cheaper, and slower to converge */
    .genetic.local_generations = 25,           /* sooner, long AB-cycles only carry noise */
    .genetic.shrink_from = 0.8,                /* fewer members converge sooner */
    .genetic.merge_from = 0.98,    /* leaves time to merge the members into the best tour */
    .genetic.patience = 10,        /* a stalled population is better replaced by a new one */
    .genetic.least_progress = 0.1, /* ties can keep the mean creeping down without end */

    .largest_whole = 120000,         /* beyond it, a search outgrows the processor's cache */
    .least_whole_effort = 30e3,      /* a whole search starts on one thread, so less does not pay */
    .first_round = {8000, 0.1},      /* short, so that later rounds hold good edges fixed */
    .long_edge_round = {8000, 0.03}, /* one region, for the edges that no cell can see */
    .large_cell = 32000,             /* few borders, yet within the processor's cache */
    .clustered_cell = 200000, /* a border costs more there: it fixes the route between clusters */
    .least_two_round_effort = 40e3, /* each round starts afresh, so less does not pay for two */
};

static bool search_coarse(Job *job, CoarseProblem *coarse, GError **error) {
    if (!coarse_problem_init(coarse, job, error)) {
        return false;
    }
    if (!coarse->problem.count) {
        return true;
    }
    double enough = PARAMETERS.most_coarse_effort * coarse->problem.count /
                    (job_effort(job, job->threads) * job->problem->count + 1);
    Job part = {.problem = &coarse->problem,
                .tour = coarse->tour,
                .threads = job->threads,
                .kicked_copies = job->kicked_copies,
                .siblings = job->siblings,
                .random = {random_next(&job->random)},
                .budget = job_share(job, MIN(PARAMETERS.coarse_share, enough))};
    bool ok = search_whole(&part, error);
    coarse->candidates = part.candidates;
    job->work += part.work;
    job_end_stage(job, "route between clusters", job->tour);
    return ok;
}

static bool pays_for_population(const Job *job) {
    return budget_used(&job->budget, job->work) < PARAMETERS.last_population &&
           job_effort(job, job->threads) >= PARAMETERS.least_genetic_effort;
}

/* Without the memory for a population, the search goes on with kicks. */
static void evolve(Job *job, ArrayTour *best) {
    g_auto(CoarseProblem) coarse = {0};
    g_autoptr(GError) shortage = NULL;
    bool goes_on = pays_for_population(job) && search_coarse(job, &coarse, &shortage);
    while (goes_on && genetic_search(job, &PARAMETERS.genetic, &coarse, best)) {
        job_end_stage(job, "EAX population", best->cities);
        goes_on = pays_for_population(job);
    }
}

static bool improve(Job *job, LinKernighan *lk, GError **error) {
    lin_kernighan_run(lk, job->tour, job->budget.control);
    memcpy(job->tour, lk->array.cities, job->problem->count * sizeof *job->tour);
    job->work += lk->work;
    job_report(job, 0, lk->array.length);
    job_end_stage(job, "Lin-Kernighan", job->tour);
    evolve(job, &lk->array);
    if (!job_over(job)) {
        if (!chained_lk(job, PARAMETERS.kick_depth, &lk->array, error)) {
            return false;
        }
        job_end_stage(job, "chained Lin-Kernighan", lk->array.cities);
    }
    memcpy(job->tour, lk->array.cities, job->problem->count * sizeof *job->tour);
    return true;
}

bool search_whole(Job *job, GError **error) {
    if (search_is_exhaustive(job->problem->count)) {
        brute_force_tour(job->problem, job->tour);
        job_end_stage(job, "brute force", job->tour);
        return true;
    }
    job_report(job, 0, problem_length(job->problem, job->tour));
    Budget ascent = job_share(job, PARAMETERS.ascent_share);
    job->candidates = candidates_new(job->problem, job->tour, &ascent, &job->work, error);
    if (!job->candidates || control_should_stop(job->budget.control)) {
        return job->candidates;
    }
    job_end_stage(job, "candidates", job->tour);
    LinKernighan lk = {0};
    bool ok =
        greedy_improve(job, error) &&
        lin_kernighan_init(&lk, job->problem, job->candidates, PARAMETERS.first_depth, error) &&
        improve(job, &lk, error);
    lin_kernighan_clear(&lk);
    return ok;
}

static bool search_in_rounds(Job *job, GError **error) {
    g_autoptr(Decomposition) parts = decompose_new(job, error);
    if (!parts || !decompose_first_round(parts, search_whole, PARAMETERS.first_round, error)) {
        return false;
    }
    job_end_stage(job, "small regions", job->tour);
    if (!decompose_long_edge_round(parts, search_whole, PARAMETERS.long_edge_round, error)) {
        return false;
    }
    job_end_stage(job, "long edges", job->tour);
    uint32_t cell = PARAMETERS.large_cell;
    if (coarse_problem_would_help(job->problem, job->tour)) {
        /* Cells are halved until they fit, so this leaves one for each thread. */
        cell = CLAMP(job->problem->count / job->threads * 3 / 2, cell, PARAMETERS.clustered_cell);
    }
    int rounds = job_effort(job, job->threads) >= PARAMETERS.least_two_round_effort ? 2 : 1;
    for (; rounds > 0 && !job_over(job); rounds--) {
        Round round = {cell, 1.0 / rounds};
        if (!decompose_cell_round(parts, search_whole, round, error)) {
            return false;
        }
        job_end_stage(job, "large regions", job->tour);
    }
    return true;
}

bool search_run(Job *job, GError **error) {
    uint32_t cities = job->problem->count;
    bool whole =
        cities <= PARAMETERS.first_round.cities || !problem_has_coordinates(job->problem) ||
        (cities <= PARAMETERS.largest_whole && job_effort(job, 1) >= PARAMETERS.least_whole_effort);
    bool ok = whole ? search_whole(job, error) : search_in_rounds(job, error);
    g_clear_pointer(&job->candidates, g_free);
    return ok;
}

double search_default_quota(uint32_t cities) {
    double middle =
        MAX(PARAMETERS.quota_per_root * sqrt(cities), PARAMETERS.middle_effort * cities);
    double quota = MIN(middle, PARAMETERS.quota_per_eighth_root * sqrt(sqrt(sqrt(cities))));
    return CLAMP(quota, PARAMETERS.least_effort * cities, PARAMETERS.most_effort * cities);
}

bool search_is_exhaustive(uint32_t cities) {
    return cities <= BRUTE_FORCE_MAX_CITIES;
}
