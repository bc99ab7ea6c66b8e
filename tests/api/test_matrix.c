#include "a100/solve.h"
#include "base/random.h"
#include "support/permutation.h"
#include "support/suite.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST = 13, LARGE = 150 };

#define OPTIONS(...) (&(a100_solve_options){.size = sizeof(a100_solve_options), __VA_ARGS__})

typedef struct {
    uint32_t count;
    double matrix[MOST * MOST];
    bool directed;
    a100_edge fixed[3];
    a100_solve_options options;
} Case;

/* Many ties, few ties or fractions, and the last two also among forbidden edges. */
static double random_length(Random *random, uint32_t kind) {
    if (kind >= 3 && random_below(random, 3) == 0) {
        return kind == 3 ? 1e9 : 1e11;
    }
    return kind == 2 || kind == 3 ? random_unit(random) : random_below(random, kind ? 1000 : 4);
}

static void make_case(Case *test, Random *random) {
    uint32_t count = 1 + random_below(random, MOST);
    uint32_t kind = random_below(random, 5);
    bool mirrored = random_below(random, 3) == 0;
    *test = (Case){.count = count, .options = {.size = sizeof test->options, .threads = 1}};
    for (uint32_t a = 0; a < count; a++) {
        for (uint32_t b = 0; b <= a; b++) {
            double there = test->matrix[a * count + b] = random_length(random, kind);
            test->matrix[b * count + a] = a == b     ? NAN
                                          : mirrored ? there
                                                     : random_length(random, kind);
            test->directed |= a != b && test->matrix[b * count + a] != there;
        }
    }
    /* The cities in order obey all of these. */
    a100_solve_options *options = &test->options;
    options->open = random_below(random, 2);
    options->has_start = random_below(random, 2);
    options->start = options->open ? 0 : random_below(random, count);
    options->has_end = options->open && random_below(random, 2);
    options->end = count - 1;
    options->fixed_edges = test->fixed;
    for (uint32_t city = 0; city + 1 < count && options->fixed_edge_count < 3; city++) {
        if (random_below(random, 8) == 0) {
            test->fixed[options->fixed_edge_count++] = (a100_edge){city, city + 1};
        }
    }
}

/* How many fixed edges a step holds. */
static int held_by(const Case *test, uint32_t from, uint32_t to) {
    for (const a100_edge *edge = test->fixed; edge < test->fixed + test->options.fixed_edge_count;
         edge++) {
        if ((edge->a == from && edge->b == to) ||
            (!test->directed && edge->a == to && edge->b == from)) {
            return 1;
        }
    }
    return 0;
}

/* Ordered by the fixed edges that are held, and then by length. */
typedef struct {
    int held;
    double length;
} Way;

static void extend(const Case *test, Way way, uint32_t from, uint32_t to, Way *best) {
    Way longer = {way.held + held_by(test, from, to),
                  way.length + (from == to ? 0 : test->matrix[from * test->count + to])};
    if (way.held >= 0 &&
        (longer.held > best->held || (longer.held == best->held && longer.length < best->length))) {
        *best = longer;
    }
}

/* Bellman, Held and Karp's recursion over subsets. */
static double optimum_of(const Case *test) {
    const a100_solve_options *options = &test->options;
    uint32_t count = test->count;
    uint32_t all = (1U << count) - 1;
    Way *ways = g_new0(Way, (size_t)(all + 1) * count);
    Way best = {-1, 0};
    for (uint32_t set = 1; set <= all; set++) {
        for (uint32_t to = 0; to < count; to++) {
            bool starts = set == 1U << to && (to == 0 || (options->open && !options->has_start));
            Way *way = &ways[set * count + to];
            *way = (Way){starts ? 0 : -1, 0};
            for (uint32_t from = 0; from < count && set >> to & 1; from++) {
                if (from != to && set >> from & 1) {
                    extend(test, ways[(set ^ 1U << to) * count + from], from, to, way);
                }
            }
            if (set == all && (!options->has_end || to == options->end)) {
                extend(test, *way, to, options->open ? to : 0, &best);
            }
        }
    }
    g_free(ways);
    return best.length;
}

static bool obeys(const Case *test, const uint32_t *tour, double length) {
    const a100_solve_options *options = &test->options;
    Way way = {0, 0};
    for (uint32_t i = 0; i + options->open < test->count; i++) {
        Way longer = {-1, 0};
        extend(test, way, tour[i], tour[i + 1 < test->count ? i + 1 : 0], &longer);
        way = longer;
    }
    return way.held >= (int)options->fixed_edge_count &&
           fabs(way.length - length) <= 1e-12 * length &&
           (!options->has_start || tour[0] == options->start) &&
           (!options->has_end || tour[test->count - 1] == options->end);
}

static void small_matrices_agree_with_the_recursion(void) {
    Random random = {11};
    for (int trial = 0; trial < 1000; trial++) {
        Case test;
        make_case(&test, &random);
        /* Without refinement the proof must find the optimum by itself. */
        test.options.no_refine = trial % 2;
        test.options.prove = trial % 4 < 3 ? A100_PROVE : A100_PROVE_IF_EASY;
        uint32_t tour[MOST];
        a100_solve_result result = {.size = sizeof result};
        CU_ASSERT_FATAL(a100_solve_matrix(test.matrix, test.count, &test.options, tour, &result,
                                          NULL) == A100_OK);
        CU_ASSERT_FATAL(is_permutation(tour, test.count));
        double optimum = optimum_of(&test);
        bool right = obeys(&test, tour, result.length) &&
                     result.lower_bound <= optimum * (1 + 1e-12) &&
                     (test.options.prove != A100_PROVE ||
                      (result.proven && result.length <= optimum * (1 + 1e-8)));
        if (!right) {
            printf("trial %d: length %.17g, bound %.17g, optimum %.17g\n", trial, result.length,
                   result.lower_bound, optimum);
        }
        CU_ASSERT_TRUE(right);
    }
}

/* An amount added to all edges out of a city, or into it, adds the same to every tour. */
static void a_planted_tour_is_found_under_offsets(void) {
    enum { COUNT = 420, STRIDE = 101 };
    Random random = {5};
    g_autofree double *matrix = g_new(double, (size_t)COUNT *COUNT);
    double offsets[2][COUNT];
    for (int directed = 0; directed < 2; directed++) {
        double total = 0;
        for (uint32_t city = 0; city < COUNT; city++) {
            offsets[0][city] = random_below(&random, 100000);
            offsets[1][city] = directed ? random_below(&random, 100000) : offsets[0][city];
            total += offsets[0][city] + offsets[1][city];
        }
        for (uint32_t a = 0; a < COUNT; a++) {
            for (uint32_t b = 0; b < COUNT; b++) {
                bool planted =
                    (a + STRIDE) % COUNT == b || (!directed && (b + STRIDE) % COUNT == a);
                double noise =
                    (double)(1 + random_mix((uint64_t)MIN(a, b) * COUNT + MAX(a, b)) % 1000);
                matrix[a * COUNT + b] = offsets[0][a] + offsets[1][b] + (planted ? 0 : noise);
            }
        }
        uint32_t tour[COUNT];
        a100_solve_result result = {.size = sizeof result};
        CU_ASSERT_EQUAL(a100_solve_matrix(matrix, COUNT, NULL, tour, &result, NULL), A100_OK);
        CU_ASSERT_TRUE(result.length == total && result.proven);
    }
}

static void space_agrees_with_its_own_matrix(void) {
    static const char *const metrics[] = {"EUC_3D", "MAN_3D", "MAX_3D"};
    Random random = {3};
    a100_point points[LARGE];
    double z[LARGE];
    g_autofree double *matrix = g_new(double, (size_t)LARGE *LARGE);
    for (int i = 0; i < LARGE; i++) {
        points[i].x = 1000 * random_unit(&random);
        points[i].y = 1000 * random_unit(&random);
        z[i] = 1000 * random_unit(&random);
    }
    for (int metric = 0; metric < 3; metric++) {
        for (int i = 0; i < LARGE * LARGE; i++) {
            double dx = fabs(points[i / LARGE].x - points[i % LARGE].x);
            double dy = fabs(points[i / LARGE].y - points[i % LARGE].y);
            double dz = fabs(z[i / LARGE] - z[i % LARGE]);
            double norms[] = {hypot(hypot(dx, dy), dz), dx + dy + dz, fmax(fmax(dx, dy), dz)};
            matrix[i] = round(norms[metric]);
        }
        uint32_t tour[LARGE];
        a100_solve_result in_space = {.size = sizeof in_space};
        a100_solve_result in_matrix = in_space;
        a100_solve(points, LARGE, OPTIONS(.metric = metrics[metric], .z = z, .prove = A100_PROVE),
                   tour, &in_space, NULL);
        a100_solve_matrix(matrix, LARGE, OPTIONS(.prove = A100_PROVE), tour, &in_matrix, NULL);
        CU_ASSERT_TRUE(in_space.proven && in_matrix.proven && in_space.length == in_matrix.length);
    }
}

static void assert_refused(double length, const a100_solve_options *options, const char *part) {
    double matrix[] = {0, 1, 2, 3, 4, 0, 5, 6, 7, length, 0, 9, 1, 2, 3, 0};
    uint32_t tour[4];
    a100_error error;
    CU_ASSERT_NOT_EQUAL_FATAL(a100_solve_matrix(matrix, 4, options, tour, NULL, &error), A100_OK);
    CU_ASSERT_PTR_NOT_NULL(strstr(error.message, part));
}

static void faults_are_named(void) {
    assert_refused(-1, NULL, "index 2, 1: a length is negative");
    assert_refused(INFINITY, NULL, "not a finite number");
    assert_refused(2e11, NULL, "past the limit");
    assert_refused(8, OPTIONS(.metric = "EUC_2D"), "neither a metric");
    const a100_edge fork[] = {{0, 1}, {0, 2}};
    assert_refused(8, OPTIONS(.fixed_edges = fork, .fixed_edge_count = 2),
                   "two fixed edges leave city 1");
    assert_refused(8,
                   OPTIONS(.fixed_edges = fork, .fixed_edge_count = 1, .open = true,
                           .has_start = true, .start = 1),
                   "cannot start at city 2, which a fixed edge enters");
}

TEST_SUITE(TEST(small_matrices_agree_with_the_recursion),
           TEST(a_planted_tour_is_found_under_offsets), TEST(space_agrees_with_its_own_matrix),
           TEST(faults_are_named))
