#include "refine/coarse/coarse_problem.h"
#include "refine/lk/patching.h"
#include "refine/sample.h"
#include "support/suite.h"

enum { CLUSTERS = 40, SIZE = 60, COUNT = CLUSTERS * SIZE, SIDE = 1000, RADIUS = 1000000 };

/* Small squares round a large circle, of which every good tour enters each once. */
static Instance ring_of_clusters(Random *random) {
    Instance instance = sample_instance(METRIC_EUC_2D, COUNT, SIDE, random);
    for (uint32_t city = 0; city < COUNT; city++) {
        double angle = 2 * G_PI * (city % CLUSTERS) / CLUSTERS;
        instance.points[city].x += round(RADIUS * cos(angle));
        instance.points[city].y += round(RADIUS * sin(angle));
    }
    return instance;
}

static uint32_t count_crossings(const uint32_t *tour, uint32_t count, const uint32_t *originals) {
    uint32_t crossings = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t a = tour[i];
        uint32_t b = tour[(i + 1) % count];
        crossings +=
            (originals ? originals[a] : a) % CLUSTERS != (originals ? originals[b] : b) % CLUSTERS;
    }
    return crossings;
}

static uint32_t *tour_round_the_ring(void) {
    uint32_t *tour = g_new(uint32_t, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        tour[i] = i / SIZE + i % SIZE * CLUSTERS;
    }
    return tour;
}

static void an_expanded_route_adds_no_edge_between_clusters(void) {
    for (uint64_t trial = 0; trial < 6; trial++) {
        Random random = {trial};
        Instance instance = ring_of_clusters(&random);
        g_autofree uint32_t *tour = tour_round_the_ring();
        if (trial % 2) {
            sample_fix_edges(&instance, tour, 100, &random);
        }
        Problem problem = sample_problem(&instance);
        Job job = {.problem = &problem, .tour = tour, .budget = budget_new(NULL, 1e7)};
        job.candidates = candidates_new(&problem, tour, &job.budget, &job.work, NULL);
        g_auto(CoarseProblem) coarse = {0};
        CU_ASSERT_TRUE(coarse_problem_would_help(&problem, tour));
        CU_ASSERT_FATAL(coarse_problem_init(&coarse, &job, NULL) &&
                        coarse.problem.count >= CLUSTERS);
        CU_ASSERT_EQUAL(count_crossings(coarse.tour, coarse.problem.count, coarse.originals),
                        CLUSTERS);
        CU_ASSERT_TRUE(coarse_problem_expand(&coarse, coarse.tour, &job, &random, tour, NULL));
        CU_ASSERT_TRUE(sample_obeys(&instance, CLOSED_TOUR, tour));
        CU_ASSERT_EQUAL(count_crossings(tour, COUNT, NULL), CLUSTERS);
        g_free(job.candidates);
        problem_clear(&problem);
        instance_clear(&instance);
    }
}

static void a_grid_needs_no_coarse_problem(void) {
    enum { WIDTH = 40 };
    Instance instance = sample_instance(METRIC_EUC_2D, WIDTH * WIDTH, SIDE, &(Random){0});
    uint32_t tour[WIDTH * WIDTH];
    for (uint32_t city = 0; city < instance.count;
         city++) { /* up and down, and back along the top */
        uint32_t column = city / (WIDTH - 1);
        uint32_t row = city % (WIDTH - 1);
        instance.points[city] = column < WIDTH ? (Point){column, column % 2 ? row : WIDTH - 2 - row}
                                               : (Point){instance.count - 1 - city, WIDTH - 1};
        tour[city] = city;
    }
    Problem problem = sample_problem(&instance);
    CU_ASSERT_FALSE(coarse_problem_would_help(&problem, tour));
    problem_clear(&problem);
    instance_clear(&instance);
}

/* Subtours of one, two and three cities in turn. */
static void patching_joins_subtours_of_any_size(void) {
    enum { CITIES = 120 };
    Random random = {4};
    Instance instance = sample_instance(METRIC_EUC_2D, CITIES, SIDE, &random);
    Problem problem = sample_problem(&instance);
    g_autofree uint32_t *tour = sample_shuffled(CITIES, &random);
    g_autofree Adjacency *adjacency = adjacency_new(CITIES, NULL);
    Budget budget = budget_new(NULL, 1e6);
    g_autofree Candidates *candidates =
        candidates_new(&problem, tour, &budget, &(uint64_t){0}, NULL);
    for (uint32_t first = 0, size = 1; first < CITIES; first += size, size = size % 3 + 1) {
        for (uint32_t i = 0; i < size; i++) {
            adjacency_join(adjacency, first + i, first + (i + 1) % size);
        }
    }
    CU_ASSERT_TRUE(patching_merge(&problem, candidates, adjacency, NULL));
    uint32_t end = 0;
    while (adjacency_full(adjacency, end)) {
        end++;
    }
    CU_ASSERT_EQUAL(adjacency_walk(adjacency, end, tour), CITIES);
    CU_ASSERT_TRUE(sample_obeys(&instance, CLOSED_TOUR, tour));
    problem_clear(&problem);
    instance_clear(&instance);
}

static void routes_among_clusters_obey_their_ends(void) {
    const Route routes[] = {
        CLOSED_TOUR, {NO_CITY, NO_CITY, true}, {0, NO_CITY, true}, {0, CLUSTERS - 1, true}};
    for (size_t i = 0; i < G_N_ELEMENTS(routes); i++) {
        Random random = {i};
        Instance instance = ring_of_clusters(&random);
        g_autofree uint32_t *tour = sample_shuffled(COUNT, &random);
        RefineOptions options = {.route = routes[i], .search = true, .threads = 2, .effort = 0.1};
        CU_ASSERT_TRUE(refine_tour(&instance, tour, &options, NULL, NULL, NULL));
        CU_ASSERT_TRUE(sample_obeys(&instance, routes[i], tour));
        CU_ASSERT_EQUAL(count_crossings(tour, COUNT, NULL), CLUSTERS);
        instance_clear(&instance);
    }
}

TEST_SUITE(TEST(an_expanded_route_adds_no_edge_between_clusters),
           TEST(a_grid_needs_no_coarse_problem), TEST(patching_joins_subtours_of_any_size),
           TEST(routes_among_clusters_obey_their_ends))
