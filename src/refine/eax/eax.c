/* Edge assembly crossover, EAX (Nagata and Kobayashi, "A Powerful Genetic Algorithm Using Edge
 * Assembly Crossover for the Traveling Salesman Problem", 2013). An E-set is one AB-cycle or a
 * few. Swapping its edges into parent A gives an intermediate solution, and merging the subtours
 * of that gives a child. Children are scored without being built, and the best of each set of
 * offspring replaces parent A.
 *
 * A crossover finds each AB-cycle once, along parent A, and every few of them are a set. So the
 * work stays in the processor's cache, and the number of generations does not grow with the number
 * of cities. */
#include "refine/eax/eax.h"

#include "base/check.h"
#include "base/memory.h"
#include "refine/eax/subtour_merge.h"

#include <string.h>

enum { POLL_WORK = 100000, WORK_PER_CHANGE = 10 };

enum {
    OFFSPRING_SIZE = 4,  /* the children that compete to replace parent A */
    LEAST_REACH = 11,    /* see reach_for */
    LONGEST_CYCLE = 600, /* merging its subtours takes quadratic time, and it copies too much */
    LONGEST_GLOBAL_CYCLE = 1500,
    /* A longer one is mostly a stretch that the parents run in opposite directions. */
    LONGEST_DIRECTED_CYCLE = 150,
};

typedef struct {
    uint32_t size;
    double score; /* of the best child; 0 if none gains */
    int64_t gain;
    uint32_t span_count, change_count;
} Offspring;

bool eax_init(Eax *eax, const Problem *problem, const Candidates *candidates, GError **error) {
    *eax = (Eax){0};
    eax->pool.cities = MEMORY_NEW(uint32_t, 2 * (size_t)problem->count, error);
    eax->spans = MEMORY_NEW(Span, problem->count, error);
    eax->changes = MEMORY_NEW(EdgeChange, 2 * (size_t)problem->count, error);
    eax->proposed = MEMORY_NEW(EdgeChange, 2 * (size_t)problem->count, error);
    return eax->proposed && ab_cycle_finder_init(&eax->finder, problem->count, error) &&
           intermediate_init(&eax->intermediate, problem, candidates, error) &&
           array_tour_init(&eax->scratch, problem->count, error);
}

void eax_clear(Eax *eax) {
    ab_cycle_finder_clear(&eax->finder);
    intermediate_clear(&eax->intermediate);
    array_tour_clear(&eax->scratch);
    g_free(eax->spans);
    g_free(eax->pool.cities);
    g_free(eax->changes);
    g_free(eax->proposed);
    *eax = (Eax){0};
}

static int64_t cycle_gain(const Problem *problem, const uint32_t *cycle, uint32_t size) {
    int64_t gain = 0;
    for (uint32_t i = 0; i < size; i += 2) {
        gain += problem_distance(problem, cycle[i], cycle[i + 1]) -
                problem_distance(problem, cycle[i + 1], cycle[i + 2]);
    }
    return gain;
}

static uint32_t list_changes(const Intermediate *intermediate, EdgeChange *changes) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < intermediate->count; i++) {
        Port first = 2 * intermediate->cuts[i];
        if (intermediate->mates[first] == first + 1) {
            continue;
        }
        changes[count++] = (EdgeChange){intermediate_city(intermediate, first),
                                        intermediate_city(intermediate, first + 1), -1};
        for (Port port = first; port <= first + 1; port++) {
            if (port < intermediate->mates[port]) {
                changes[count++] =
                    (EdgeChange){intermediate_city(intermediate, port),
                                 intermediate_city(intermediate, intermediate->mates[port]), 1};
            }
        }
    }
    return count;
}

/* The gain for each unit of entropy lost. A child that loses none beats all that do. */
static double score_child(const EdgeFrequency *frequency, int64_t gain, const EdgeChange *changes,
                          uint32_t count) {
    double loss = 0;
    for (uint32_t i = 0; i < count; i++) {
        loss -= edge_frequency_entropy_gain(frequency, changes[i]);
    }
    return (double)gain / MAX(loss, 1e-6);
}

/* See subtour_merge. A large gain is rare, and as a rule changes the route between clusters. Then
 * the place to merge the subtours can lie anywhere along them. */
static uint32_t reach_for(const ArrayTour *parent_a, int64_t gain) {
    double in_edges = (double)gain * parent_a->count / (double)MAX(parent_a->length, 1);
    return (uint32_t)MIN(LEAST_REACH * (1 + in_edges) * (1 + in_edges), parent_a->count);
}

/* Makes a child of the intermediate solution, and keeps it if it is the best of the offspring. */
static void evaluate_child(Eax *eax, Crossover *crossover, int64_t gain, Offspring *offspring) {
    Intermediate *intermediate = &eax->intermediate;
    if (gain <= 0 || !subtour_merge(intermediate, reach_for(crossover->parent_a, gain), &gain)) {
        return;
    }
    uint32_t count = crossover->frequency ? list_changes(intermediate, eax->proposed) : 0;
    double score = score_child(crossover->frequency, gain, eax->proposed, count);
    crossover->work += (uint64_t)WORK_PER_CHANGE * count;
    if (score > offspring->score) {
        *offspring = (Offspring){offspring->size, score, gain, intermediate->count, count};
        intermediate_spans(intermediate, eax->spans);
        memcpy(eax->changes, eax->proposed, count * sizeof(EdgeChange));
    }
}

/* Tries E-sets of several AB-cycles from the pool, and empties it. */
static void try_esets(Eax *eax, Crossover *crossover, Offspring *offspring) {
    AbCyclePool *pool = &eax->pool;
    for (uint32_t i = 0; i < pool->count; i++) {
        if (pool->cycles[i].gain > 0) {
            intermediate_begin(&eax->intermediate, crossover->parent_a);
            evaluate_child(eax, crossover,
                           eset_apply(pool, i, &eax->intermediate, &crossover->random), offspring);
        }
    }
    pool->count = 0;
}

/* An earlier child of the same crossover may have changed some of the cycle's edges. */
static bool still_alternates(const ArrayTour *parent_a, const uint32_t *cycle, uint32_t size) {
    for (uint32_t i = 0; i < size; i += 2) {
        Adjacency own = array_tour_adjacency(parent_a, cycle[i + 1]);
        if (!adjacency_has(&own, 0, cycle[i]) || adjacency_has(&own, 0, cycle[i + 2])) {
            return false;
        }
    }
    return true;
}

/* Tries the AB-cycle that was just found as an E-set of its own: the single strategy. */
static void try_cycle(Eax *eax, Crossover *crossover, uint32_t size, Offspring *offspring) {
    const Problem *problem = eax->intermediate.problem;
    const uint32_t *cities = eax->finder.cycle;
    uint32_t longest = crossover->is_global ? LONGEST_GLOBAL_CYCLE : LONGEST_CYCLE;
    longest = problem_is_doubled(problem) ? LONGEST_DIRECTED_CYCLE : longest;
    if (size > longest || !still_alternates(crossover->parent_a, cities, size)) {
        return;
    }
    AbCycle cycle = {cities, size, cycle_gain(problem, cities, size)};
    offspring->size++;
    if (cycle.gain > 0) {
        intermediate_begin(&eax->intermediate, crossover->parent_a);
        ab_cycle_apply(&cycle, &eax->intermediate);
        evaluate_child(eax, crossover, cycle.gain, offspring);
    }
    bool mere_tie = cycle.gain == 0 && size == 4; /* grids have so many that they fill the pool */
    if (offspring->score == 0 && !mere_tie) {
        ab_cycle_pool_add(&eax->pool, &cycle);
        if (eax->pool.count == AB_CYCLE_POOL_CAPACITY) {
            try_esets(eax, crossover, offspring);
        }
    }
}

static bool replace_parent(Eax *eax, Crossover *crossover, Offspring *offspring, GError **error) {
    if (crossover->frequency) {
        EdgeChanges *log = crossover->log;
        if (!memory_reserve(&log->items, &log->capacity, log->count + offspring->change_count,
                            sizeof(EdgeChange), error)) {
            return false;
        }
        memcpy(log->items + log->count, eax->changes, offspring->change_count * sizeof(EdgeChange));
        log->count += offspring->change_count;
    }
    Span changed = array_tour_rewrite(crossover->parent_a, eax->intermediate.problem, eax->spans,
                                      offspring->span_count, &eax->scratch);
    crossover->parent_a->length -= offspring->gain;
    crossover->work += changed.size;
    eax->pool.count = 0;
    *offspring = (Offspring){0};
    return true;
}

static uint64_t work_done(const Eax *eax, const Crossover *crossover) {
    return crossover->work + eax->intermediate.work + eax->finder.work;
}

static bool try_city(Eax *eax, Crossover *crossover, uint32_t city, Offspring *offspring,
                     GError **error) {
    for (uint32_t size; (size = ab_cycle_finder_next(&eax->finder, city, &crossover->random));) {
        try_cycle(eax, crossover, size, offspring);
        if (offspring->score > 0 && (offspring->size >= OFFSPRING_SIZE || !crossover->frequency) &&
            !replace_parent(eax, crossover, offspring, error)) {
            return false;
        }
    }
    return true;
}

bool eax_run(Eax *eax, Crossover *crossover, GError **error) {
    AbCycleFinder *finder = &eax->finder;
    Offspring offspring = {0};
    eax->intermediate.work = finder->work = eax->pool.count = 0;
    ab_cycle_finder_begin(finder, crossover->parent_a, crossover->parent_b);
    uint32_t count = finder->differing_count;
    uint32_t first = random_below(&crossover->random, count);
    uint64_t next_poll = 0;
    for (uint32_t i = first; i < first + count; i++) {
        uint32_t city = finder->differing[i < count ? i : i - count];
        if (work_done(eax, crossover) >= next_poll) {
            next_poll = work_done(eax, crossover) + POLL_WORK;
            if (control_should_stop(crossover->control)) {
                return true;
            }
        }
        if (!try_city(eax, crossover, city, &offspring, error)) {
            return false;
        }
    }
    if (offspring.score == 0) {
        try_esets(eax, crossover, &offspring);
    }
    bool ok = offspring.score == 0 || replace_parent(eax, crossover, &offspring, error);
    crossover->work = work_done(eax, crossover);
    CHECK(array_tour_is_sound(crossover->parent_a, eax->intermediate.problem));
    return ok;
}

void eax_improve(Eax *eax, ArrayTour *parent_a, const ArrayTour *parent_b, Job *job) {
    Crossover crossover = {.parent_a = parent_a,
                           .parent_b = parent_b,
                           .random = {random_next(&job->random)},
                           .control = job->budget.control};
    eax_run(eax, &crossover, NULL); /* only a log can fail */
    job->work += crossover.work;
}
