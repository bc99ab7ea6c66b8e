/* Every way to change a ring must keep its books: the length, the refunds and the positions. */
#include "refine/crossover.h"
#include "refine/descent.h"
#include "refine/greedy.h"
#include "refine/sample.h"
#include "support/suite.h"

typedef struct {
    Random random;
    Instance instance;
    Problem problem;
    uint32_t *tour;
    Candidates *candidates;
    Descent descents[2];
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
            descent_init(&fixture->descents[i], &fixture->problem, fixture->candidates, 3, NULL));
        ring_load(&fixture->descents[i].ring, &fixture->problem, fixture->tour);
        CU_ASSERT_TRUE(
            greedy_tour(&fixture->problem, fixture->candidates, random, fixture->tour, NULL));
    }
}

static void fixture_clear(Fixture *fixture) {
    descent_clear(&fixture->descents[0]);
    descent_clear(&fixture->descents[1]);
    g_free(fixture->candidates);
    g_free(fixture->tour);
    problem_clear(&fixture->problem);
    instance_clear(&fixture->instance);
}

static bool is_sound(const Fixture *fixture, const Ring *ring) {
    bool sound = sample_obeys(&fixture->instance, CLOSED_TOUR, ring->cities) &&
                 ring->length == problem_length(&fixture->problem, ring->cities);
    for (uint32_t at = 0; at < ring->count && sound; at++) {
        uint32_t city = ring->cities[at];
        uint32_t next = ring->cities[(at + 1) % ring->count];
        int64_t refund = problem_refund(&fixture->problem, city, next);
        sound = ring_neighbour(ring, city, true) == next &&
                ring_neighbour(ring, next, false) == city &&
                ring_refund(ring, city, true) == refund && ring_refund(ring, next, false) == refund;
    }
    return sound;
}

static void moves_gain_what_they_say(void) {
    uint32_t most_spans = 0;
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        Descent *descent = &fixture.descents[0];
        for (uint32_t i = 0; i < 4 * fixture.problem.count; i++) {
            Move move;
            if (move_find(&fixture.problem, fixture.candidates, &descent->ring,
                          i % fixture.problem.count, random_below(&fixture.random, 2),
                          MOVE_MAX_STEPS, &move, &descent->work)) {
                ring_rewrite(&descent->ring, &fixture.problem, move.spans, move.count,
                             &descent->scratch);
                descent->ring.length -= move.gain;
                most_spans = MAX(most_spans, move.count);
                CU_ASSERT(move.gain > 0 && is_sound(&fixture, &descent->ring));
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
        Descent *descent = &fixture.descents[0];
        descent_run(descent, fixture.tour, NULL);
        int64_t before = descent->ring.length;
        Budget budget = budget_new(NULL, 2e6);
        descent_kick(descent, &fixture.random, &budget);
        CU_ASSERT(descent->ring.length <= before && is_sound(&fixture, &descent->ring));
        gain += before - descent->ring.length;
        fixture_clear(&fixture);
    }
    CU_ASSERT(gain > 0);
}

static bool ring_holds(const Ring *ring, uint32_t a, uint32_t b) {
    return ring_neighbour(ring, a, true) == b || ring_neighbour(ring, a, false) == b;
}

static void cycles_alternate_and_use_up_the_differences(void) {
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        const Ring *rings[] = {&fixture.descents[0].ring, &fixture.descents[1].ring};
        Alternation walker;
        CU_ASSERT_TRUE_FATAL(alternation_init(&walker, fixture.problem.count, NULL));
        alternation_begin(&walker, rings[0], rings[1]);
        int64_t unused = 0;
        for (uint32_t city = 0; city < fixture.problem.count; city++) {
            unused += ring_holds(rings[1], city, ring_neighbour(rings[0], city, true)) ? 0 : 2;
            for (uint32_t size; (size = alternation_next(&walker, city, &fixture.random));) {
                unused -= size;
                for (uint32_t i = 0; i < size; i++) {
                    CU_ASSERT(ring_holds(rings[i % 2], walker.cycle[i], walker.cycle[i + 1]) &&
                              !ring_holds(rings[!(i % 2)], walker.cycle[i], walker.cycle[i + 1]));
                }
            }
        }
        CU_ASSERT_EQUAL(unused, 0);
        alternation_clear(&walker);
        fixture_clear(&fixture);
    }
}

/* The logged changes must account for the whole gain. */
static void crossover_logs_what_it_changes(void) {
    for (uint32_t trial = 0; trial < 30; trial++) {
        Fixture fixture;
        fixture_init(&fixture, trial);
        Census census;
        Crossover crossover;
        EdgeChanges log = {0};
        CU_ASSERT_TRUE_FATAL(census_init(&census, fixture.problem.count, 2, NULL));
        CU_ASSERT_TRUE_FATAL(
            crossover_init(&crossover, &fixture.problem, fixture.candidates, NULL));
        Ring *receiver = &fixture.descents[0].ring;
        int64_t length = receiver->length;
        Mating mating = {receiver, &fixture.descents[1].ring, &census, &log, {trial}, NULL, 0};
        CU_ASSERT_TRUE(crossover_run(&crossover, &mating, NULL));
        CU_ASSERT(receiver->length < length && is_sound(&fixture, receiver));
        for (size_t i = 0; i < log.count; i++) {
            EdgeChange change = log.items[i];
            length += change.delta * problem_distance(&fixture.problem, change.a, change.b);
        }
        CU_ASSERT_EQUAL(length, receiver->length);
        g_free(log.items);
        crossover_clear(&crossover);
        census_clear(&census);
        fixture_clear(&fixture);
    }
}

static void the_census_values_rare_edges(void) {
    Census census;
    CU_ASSERT_TRUE_FATAL(census_init(&census, 3, 10, NULL));
    for (int i = 0; i < 6; i++) {
        census_apply(&census, (EdgeChange){0, 2, i < 5 ? 1 : -1});
    }
    CU_ASSERT_DOUBLE_EQUAL(census_entropy_gain(&census, (EdgeChange){2, 0, 1}),
                           4 * log(0.4) - 5 * log(0.5), 1e-9);
    CU_ASSERT_DOUBLE_EQUAL(census_entropy_gain(&census, (EdgeChange){1, 0, 1}), -log(0.1), 1e-9);
    census_clear(&census);
}

TEST_SUITE(TEST(moves_gain_what_they_say), TEST(kicks_shorten_or_are_undone),
           TEST(cycles_alternate_and_use_up_the_differences), TEST(crossover_logs_what_it_changes),
           TEST(the_census_values_rare_edges))
