/* Winding cuts, against the geometry and against tours that are known to be shortest. */
#include "arora/layouts.h"
#include "support/permutation.h"
#include "support/suite.h"

static bool is_site(const Sites *sites, Point point) {
    bool found = false;
    for (uint32_t i = 0; i < sites->count; i++) {
        found |= point_equal(sites->points[i], point);
    }
    return found;
}

/* A wrong arc would hand a portal to a leaf that it does not touch, or out of turn. */
static void check_leaf(const Plan *plan, const Sites *sites, uint32_t leaf) {
    Point site = sites->points[plan->partition.order[leaf]];
    const Point *const *portals = &plan->leaf_portals[plan->leaf_start[leaf]];
    size_t count = plan->leaf_start[leaf + 1] - plan->leaf_start[leaf];
    unsigned turns = 0;
    for (size_t i = 0; i < count; i++) {
        Point ray = point_minus(*portals[i], site);
        Point next = point_minus(*portals[(i + 1) % count], site);
        CU_ASSERT(is_site(sites, (Point){site.x + 2 * ray.x, site.y + 2 * ray.y}));
        turns += atan2(next.y, next.x) <= atan2(ray.y, ray.x);
    }
    CU_ASSERT_EQUAL(turns, 1);
}

static void portals_stand_round_their_leaves_in_order(void) {
    Random random = {1};
    for (unsigned trial = 0; trial < 3 * LAYOUT_ONE_SPOT; trial++) {
        uint32_t count = 5 + random_below(&random, 300);
        g_autofree Point *cities = layout_make((Layout)(trial / 3), count, &random);
        Rig rig;
        Plan plan;
        rig_open(&rig, cities, count, &(AroraOptions){0});
        Settings settings = settings_of_shift(&rig.options, rig.sites.count, trial % 3);
        g_assert_true(shift_plan(&rig.job, &settings, &plan, &(GError *){NULL}));
        CU_ASSERT_EQUAL_FATAL(plan.partition.count, rig.sites.count);
        CU_ASSERT(is_permutation(plan.partition.order, rig.sites.count));
        for (uint32_t leaf = 0; leaf < rig.sites.count; leaf++) {
            check_leaf(&plan, &rig.sites, leaf);
        }
        plan_clear(&plan);
        rig_close(&rig);
    }
}

static double solved_length(const Point *cities, uint32_t count, AroraOptions options, Cuts used) {
    AroraResult result;
    g_assert_true(arora_solve(cities, count, &options, NULL, &result, NULL));
    CU_ASSERT(is_permutation(result.tour, count));
    CU_ASSERT_EQUAL(result.used.cuts, used);
    double length = layout_tour_length(cities, result.tour, count);
    arora_result_clear(&result);
    return length;
}

/* Every cut could be a sliver off the rim, and every portal a spoke. */
static void wheel_is_toured_round_its_rim(void) {
    g_autofree Point *cities = layout_make(LAYOUT_WHEEL, 3000, &(Random){2});
    CU_ASSERT(solved_length(cities, 3000, (AroraOptions){0}, CUTS_WINDING) <
              1.005 * (2 * G_PI + 2));
}

static void winding_cuts_beat_straight_ones(void) {
    g_autofree Point *cities = layout_make(LAYOUT_UNIFORM, 1500, &(Random){3});
    CU_ASSERT(solved_length(cities, 1500, (AroraOptions){.shifts = 1}, CUTS_WINDING) <
              0.985 *
                  solved_length(cities, 1500, (AroraOptions){.width = 4, .shifts = 1}, CUTS_GAP));
}

/* With one portal a cut, some cell of the spiral needs more ends than a state can have. */
static void straight_cuts_take_over_where_winding_ones_hold_no_tour(void) {
    g_autofree Point *cities = layout_make(LAYOUT_SPIRAL, 200, &(Random){4});
    AroraOptions options = {.cuts = CUTS_WINDING, .width = 1, .crossings = 2, .shifts = 1};
    double length = solved_length(cities, 200, options, CUTS_GAP);
    options.cuts = CUTS_GAP;
    CU_ASSERT_EQUAL(length, solved_length(cities, 200, options, CUTS_GAP));
}

TEST_SUITE(TEST(portals_stand_round_their_leaves_in_order), TEST(wheel_is_toured_round_its_rim),
           TEST(winding_cuts_beat_straight_ones),
           TEST(straight_cuts_take_over_where_winding_ones_hold_no_tour))
