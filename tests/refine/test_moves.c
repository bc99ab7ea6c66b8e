/* Every way to change a tour must keep its books: the length, the removal gains and the positions.
 */
#include "refine/eax/eax.h"
#include "refine/lk/greedy.h"
#include "refine/lk/lin_kernighan.h"
#include "refine/sample.h"
#include "support/suite.h"

typedef struct {
    Random random;
    Instance instance;
    Problem problem;
    uint32_t *tour;
    Candidates *candidates;
    LinKernighan lks[2];
} Fixture;

static void fixture_init(Fixture *fixture, uint32_t trial) {
    uint32_t count = 12 + 7 * trial;
    *fixture = (Fixture){.random = {trial}};
    Random *random = &fixture->random;
    fixture->instance = sample_instance(METRIC_EUC_2D, count, trial % 2 ? 20 : 10000, random);
    fixture->tour = sample_shuffled(count, random);
    sample_fix_edges(&fixture->instance, fixture->tour, 10, random);
    fixture->problem = sample_problem(&fixture->instance);
    Budget budget = budget_new(NULL, 1e5);
    fixture->candidates =
        candidates_new(&fixture->problem, fixture->tour, &budget, &(uint64_t){0}, NULL);
    for (int i = 0; i < 2; i++) {
        CU_ASSERT_TRUE_FATAL(
            lin_kernighan_init(&fixture->lks[i], &fixture->problem, fixture->candidates, 3, NULL));
        array_tour_load(&fixture->lks[i].array, &fixture->problem, fixture->tour);
        CU_ASSERT_TRUE(greedy_tour(&fixture->problem, fixture->candidates,
                                   &(GreedyStart){.random = random}, fixture->tour, NULL));
    }
}

static void fixture_clear(Fixture *fixture) {
    lin_kernighan_clear(&fixture->lks[0]);
    lin_kernighan_clear(&fixture->lks[1]);
    g_free(fixture->candidates);
    g_free(fixture->tour);
    problem_clear(&fixture->problem);
    instance_clear(&fixture->instance);
}

static bool is_sound(const Fixture *fixture, const ArrayTour *array) {
    bool sound = sample_obeys(&fixture->instance, CLOSED_TOUR, array->cities) &&
                 array->length == problem_length(&fixture->problem, array->cities);
    for (uint32_t at = 0; at < array->count && sound; at++) {
        uint32_t city = array->cities[at];
        uint32_t next = array->cities[(at + 1) % array->count];
        int64_t removal_gain = problem_removal_gain(&fixture->problem, city, next);
        sound = array_tour_neighbour(array, city, true) == next &&
                array_tour_neighbour(array, next, false) == city &&
                array_tour_removal_gain(array, city, true) == removal_gain &&
                array_tour_removal_gain(array, next, false) == removal_gain;
    }
    return sound;
}

static void moves_gain_what_they_say(void) {
    uint32_t most_spans = 0;
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        LinKernighan *lk = &fixture.lks[0];
        for (uint32_t i = 0; i < 4 * fixture.problem.count; i++) {
            LkMove move;
            if (lk_move_find(&fixture.problem, fixture.candidates, &lk->array,
                             i % fixture.problem.count, random_below(&fixture.random, 2),
                             LK_MOVE_MAX_STEPS, &move, &lk->work)) {
                array_tour_rewrite(&lk->array, &fixture.problem, move.spans, move.count,
                                   &lk->scratch);
                lk->array.length -= move.gain;
                most_spans = MAX(most_spans, move.count);
                CU_ASSERT(move.gain > 0 && is_sound(&fixture, &lk->array));
            }
        }
        fixture_clear(&fixture);
    }
    CU_ASSERT(most_spans > 10);
}

static void kicks_shorten_or_are_undone(void) {
    int64_t gain = 0;
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        LinKernighan *lk = &fixture.lks[0];
        lin_kernighan_run(lk, fixture.tour, NULL);
        int64_t before = lk->array.length;
        Budget budget = budget_new(NULL, 2e6);
        lin_kernighan_kick(lk, &fixture.random, &budget);
        CU_ASSERT(lk->array.length <= before && is_sound(&fixture, &lk->array));
        gain += before - lk->array.length;
        fixture_clear(&fixture);
    }
    CU_ASSERT(gain > 0);
}

static bool array_tour_holds(const ArrayTour *array, uint32_t a, uint32_t b) {
    return array_tour_neighbour(array, a, true) == b || array_tour_neighbour(array, a, false) == b;
}

static void cycles_alternate_and_use_up_the_differences(void) {
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        const ArrayTour *parents[] = {&fixture.lks[0].array, &fixture.lks[1].array};
        AbCycleFinder finder;
        CU_ASSERT_TRUE_FATAL(ab_cycle_finder_init(&finder, fixture.problem.count, NULL));
        ab_cycle_finder_begin(&finder, parents[0], parents[1]);
        int64_t unused = 0;
        for (uint32_t city = 0; city < fixture.problem.count; city++) {
            unused +=
                array_tour_holds(parents[1], city, array_tour_neighbour(parents[0], city, true))
                    ? 0
                    : 2;
        }
        for (uint32_t at = 0; at < finder.differing_count; at++) {
            uint32_t city = finder.differing[at];
            for (uint32_t size; (size = ab_cycle_finder_next(&finder, city, &fixture.random));) {
                unused -= size;
                for (uint32_t i = 0; i < size; i++) {
                    CU_ASSERT(
                        array_tour_holds(parents[i % 2], finder.cycle[i], finder.cycle[i + 1]) &&
                        !array_tour_holds(parents[!(i % 2)], finder.cycle[i], finder.cycle[i + 1]));
                }
            }
        }
        CU_ASSERT_EQUAL(unused, 0);
        ab_cycle_finder_clear(&finder);
        fixture_clear(&fixture);
    }
}

/* The logged changes must account for the whole gain. */
static void eax_logs_what_it_changes(void) {
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        EdgeFrequency frequency;
        Eax eax;
        EdgeChanges log = {0};
        CU_ASSERT_TRUE_FATAL(edge_frequency_init(&frequency, fixture.problem.count, 2, NULL));
        CU_ASSERT_TRUE_FATAL(eax_init(&eax, &fixture.problem, fixture.candidates, NULL));
        ArrayTour *parent_a = &fixture.lks[0].array;
        int64_t length = parent_a->length;
        Crossover crossover = {parent_a, &fixture.lks[1].array,  &frequency,
                               &log,     .is_global = trial % 2, .random = {trial}};
        CU_ASSERT_TRUE(eax_run(&eax, &crossover, NULL));
        CU_ASSERT(parent_a->length < length && is_sound(&fixture, parent_a));
        for (size_t i = 0; i < log.count; i++) {
            EdgeChange change = log.items[i];
            length += change.delta * problem_distance(&fixture.problem, change.a, change.b);
        }
        CU_ASSERT_EQUAL(length, parent_a->length);
        g_free(log.items);
        eax_clear(&eax);
        edge_frequency_clear(&frequency);
        fixture_clear(&fixture);
    }
}

static void entropy_values_rare_edges(void) {
    EdgeFrequency frequency;
    CU_ASSERT_TRUE_FATAL(edge_frequency_init(&frequency, 3, 10, NULL));
    for (int i = 0; i < 6; i++) {
        edge_frequency_apply(&frequency, (EdgeChange){0, 2, i < 5 ? 1 : -1});
    }
    CU_ASSERT_DOUBLE_EQUAL(edge_frequency_entropy_gain(&frequency, (EdgeChange){2, 0, 1}),
                           4 * log(0.4) - 5 * log(0.5), 1e-9);
    CU_ASSERT_DOUBLE_EQUAL(edge_frequency_entropy_gain(&frequency, (EdgeChange){1, 0, 1}),
                           -log(0.1), 1e-9);
    edge_frequency_clear(&frequency);
}

TEST_SUITE(TEST(moves_gain_what_they_say), TEST(kicks_shorten_or_are_undone),
           TEST(cycles_alternate_and_use_up_the_differences), TEST(eax_logs_what_it_changes),
           TEST(entropy_values_rare_edges))
