/* The genetic algorithm of Nagata and Kobayashi ("A Powerful Genetic Algorithm Using Edge
 * Assembly Crossover for the Traveling Salesman Problem", 2013). In a generation every member is
 * parent A once, with a random other as parent B, and is replaced only by its own children,
 * which keeps the population diverse. Half the members are parent A at a time, in parallel,
 * while the other half and the edge frequencies stay still, so the outcome does not depend on
 * which thread does what. As the budget runs out the longest members are dropped, which makes
 * the rest converge in time. */
#include "refine/eax/genetic.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "refine/eax/eax.h"
#include "refine/eax/population.h"

enum { CITIES_PER_THREAD = 5000, FEWEST_MEMBERS = 4, EDGE_FREQUENCY_WORK_PER_CITY = 10 };

typedef struct {
    Eax eax;
    uint64_t work;
    GError *error;
} Worker;

typedef struct {
    Job *job;
    const GeneticParameters *parameters;
    Population population;
    EdgeFrequency frequency;
    EdgeChanges *logs; /* one for each pair of a half generation */
    uint32_t log_count;
    Worker *workers; /* one a thread */
    unsigned threads;
    uint32_t parity; /* of the members that are parent A */
    int generation;
    uint64_t seed;
} Genetic;

static bool genetic_init(Genetic *genetic, GError **error) {
    Job *job = genetic->job;
    uint32_t cities = job->problem->count;
    uint32_t size = genetic->population.size;
    genetic->logs = MEMORY_NEW(EdgeChanges, size, error);
    genetic->workers = MEMORY_NEW(Worker, job->threads, error);
    if (!genetic->workers || !edge_frequency_init(&genetic->frequency, cities, size, error)) {
        return false;
    }
    genetic->log_count = size;
    genetic->threads = MIN(job->threads, 1 + MIN(size / 2, size * cities / CITIES_PER_THREAD));
    for (unsigned i = 0; i < genetic->threads; i++) {
        if (!eax_init(&genetic->workers[i].eax, job->problem, job->candidates, error)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < size && !control_should_stop(job->budget.control); i++) {
        edge_frequency_count_tour(&genetic->frequency, &genetic->population.members[i], 1);
        job->work += (uint64_t)EDGE_FREQUENCY_WORK_PER_CITY * cities;
    }
    return true;
}

static void genetic_clear(Genetic *genetic) {
    for (unsigned i = 0; i < genetic->threads; i++) {
        eax_clear(&genetic->workers[i].eax);
    }
    for (uint32_t i = 0; i < genetic->log_count; i++) {
        g_free(genetic->logs[i].items);
    }
    g_free(genetic->workers);
    g_free(genetic->logs);
    edge_frequency_clear(&genetic->frequency);
    population_clear(&genetic->population);
}

static void cross_pair(void *data, size_t task, unsigned worker) {
    Genetic *genetic = data;
    const Population *population = &genetic->population;
    Worker *own = &genetic->workers[worker];
    size_t parent_a = 2 * task + genetic->parity;
    Crossover crossover = {.parent_a = &population->members[parent_a],
                           .parent_b = &population->members[(parent_a + 1) % population->size],
                           .frequency = &genetic->frequency,
                           .log = &genetic->logs[task],
                           .is_global =
                               genetic->generation >= genetic->parameters->local_generations,
                           .random = {random_mix(genetic->seed + task)},
                           .control = genetic->job->budget.control};
    if (!own->error) {
        eax_run(&own->eax, &crossover, &own->error);
        own->work += crossover.work;
    }
}

static bool cross_half(Genetic *genetic, uint32_t parity, GError **error) {
    uint32_t pairs = genetic->population.size / 2;
    genetic->parity = parity;
    genetic->seed = random_next(&genetic->job->random);
    parallel_for(pairs, genetic->threads, cross_pair, genetic);
    for (EdgeChanges *log = genetic->logs; log < genetic->logs + pairs; log++) {
        for (size_t i = 0; i < log->count; i++) {
            edge_frequency_apply(&genetic->frequency, log->items[i]);
        }
        log->count = 0;
    }
    bool ok = true;
    for (unsigned i = 0; i < genetic->threads; i++) {
        genetic->job->work += genetic->workers[i].work;
        genetic->workers[i].work = 0;
        ok &= error_take_first(&genetic->workers[i].error, 1, error) != FALSE;
    }
    return ok;
}

/* Of a sorted population. */
static void drop_longest(Genetic *genetic, double survivors) {
    Population *population = &genetic->population;
    while (population->size > MAX(survivors, FEWEST_MEMBERS) &&
           !control_should_stop(genetic->job->budget.control)) {
        ArrayTour *longest = &population->members[--population->size];
        edge_frequency_count_tour(&genetic->frequency, longest, -1);
        array_tour_clear(longest);
    }
}

/* How far the mean member of a sorted population is behind the first. */
static double mean_lag(const Population *population) {
    double sum = 0;
    for (uint32_t i = 0; i < population->size; i++) {
        sum += (double)(population->members[i].length - population->members[0].length);
    }
    return sum / population->size;
}

/* Leaves the population sorted. */
static bool run_generations(Genetic *genetic, const Budget *budget, uint64_t work_before,
                            int64_t known_length, GError **error) {
    Job *job = genetic->job;
    Population *population = &genetic->population;
    const GeneticParameters *parameters = genetic->parameters;
    uint32_t first_size = population->size;
    double mean_to_beat = INFINITY;
    for (int idle = 0;; idle++, genetic->generation++) {
        population_sort(population);
        int64_t shortest = population->members[0].length;
        job_report(job, 0, MIN(shortest, known_length));
        double lag = mean_lag(population);
        double used = budget_used(budget, job->work - work_before);
        if ((double)shortest + lag < mean_to_beat) {
            mean_to_beat = (double)shortest + lag * (1 - parameters->least_progress);
            idle = 0;
        }
        if (lag == 0 || idle >= parameters->patience || used >= parameters->merge_from) {
            return true;
        }
        drop_longest(genetic, first_size * (1 - used) / (1 - parameters->shrink_from));
        population_shuffle(population, &job->random);
        if (!cross_half(genetic, 0, error) || !cross_half(genetic, 1, error)) {
            return false;
        }
    }
}

static void merge_into_best(Genetic *genetic, ArrayTour *best) {
    const Population *population = &genetic->population;
    Eax *eax = &genetic->workers[0].eax;
    ArrayTour *shortest = &population->members[0];
    eax_improve(eax, shortest, best, genetic->job);
    eax_improve(eax, best, shortest, genetic->job);
    if (shortest->length < best->length) {
        array_tour_assign(best, shortest);
    }
    for (uint32_t i = 1; i < population->size && !job_over(genetic->job); i++) {
        eax_improve(eax, best, &population->members[i], genetic->job);
    }
}

bool genetic_search(Job *job, const GeneticParameters *parameters, const CoarseProblem *coarse,
                    ArrayTour *best) {
    MemberSource source = {job, coarse, parameters->depth, random_next(&job->random)};
    Genetic genetic = {.job = job, .parameters = parameters};
    Budget budget = job_share(job, 1);
    Budget initial =
        job_share(job, problem_is_doubled(job->problem) ? parameters->directed_population_share
                                                        : parameters->population_share);
    uint64_t work_before = job->work;
    g_autoptr(GError) shortage = NULL;
    bool ran = population_init(&genetic.population, job, &source, &initial, best, &shortage) &&
               genetic.population.size && genetic_init(&genetic, &shortage) &&
               run_generations(&genetic, &budget, work_before, best->length, &shortage);
    if (ran) {
        merge_into_best(&genetic, best);
    }
    genetic_clear(&genetic);
    return ran;
}
