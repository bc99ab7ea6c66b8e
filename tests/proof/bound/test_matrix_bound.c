#include "base/random.h"
#include "instance/doubling.h"
#include "instance/matrix.h"
#include "proof/oracle.h"
#include "proof/proof.h"
#include "refine/refine.h"
#include "support/suite.h"

#include <math.h>

enum { CITIES = 8 };

typedef struct {
    const Instance *instance;
    Route route;
    long double shortest;
} Search;

static void try_order(void *data, const uint32_t *order) {
    Search *search = data;
    Route route = search->route;
    if ((route.start == NO_CITY || order[0] == route.start) &&
        (route.end == NO_CITY || order[CITIES - 1] == route.end)) {
        search->shortest =
            MIN(search->shortest, instance_tour_length(search->instance, order, route.open));
    }
}

/* From a poor tour, so that the tour does not cap a bound that is too high. */
static long double bound_of(const Instance *instance, Route route, uint32_t *tour) {
    ProofResult result = {0};
    CU_ASSERT_TRUE(refine_tour(instance, tour, &(RefineOptions){.route = route}, NULL, NULL, NULL));
    g_autoptr(Proof) proof =
        proof_new(instance, route, tour, &(ProofOptions){.threads = 1}, NULL, NULL);
    CU_ASSERT_TRUE(
        proof_bound(proof, 1e6, NULL, NULL) &&
        proof_result(proof, instance_tour_length(instance, tour, route.open), &result, NULL));
    return result.lower_bound;
}

static void the_bound_is_below_the_optimum_and_near_it(void) {
    Random random = {2};
    long double bounds = 0;
    long double optima = 0;
    for (int trial = 0; trial < 120; trial++) {
        double *matrix = g_new(double, (size_t)CITIES *CITIES);
        for (int i = 0; i < CITIES * CITIES; i++) {
            bool mirrored = trial % 2 && i % CITIES < i / CITIES;
            matrix[i] = mirrored ? matrix[i % CITIES * CITIES + i / CITIES]
                                 : random_below(&random, 100) / (trial % 3 ? 1.0 : 7.0);
        }
        Instance instance = {0};
        matrix_adopt(&instance, matrix, CITIES);
        int kind = trial / 6 % 4;
        Search search = {
            &instance, {kind > 1 ? 3 : NO_CITY, kind > 2 ? 5 : NO_CITY, kind > 0}, INFINITY};
        each_order(CITIES, !search.route.open, try_order, &search);
        uint32_t tour[CITIES] = {0, 1, 2, 3, 4, 5, 6, 7};
        Doubling doubling = {0};
        long double bound =
            instance.asymmetric && doubling_init(&doubling, &instance, search.route, tour, NULL)
                ? bound_of(&doubling.instance, doubling.route, doubling.tour)
                : bound_of(&instance, search.route, tour);
        CU_ASSERT_TRUE(bound <= search.shortest);
        bounds += bound;
        optima += search.shortest;
        arena_clear(&doubling.arena);
        instance_clear(&instance);
    }
    CU_ASSERT_TRUE(bounds > 0.95 * optima);
}

TEST_SUITE(TEST(the_bound_is_below_the_optimum_and_near_it))
