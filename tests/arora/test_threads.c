#include "arora/layouts.h"
#include "support/permutation.h"
#include "support/suite.h"

#include <string.h>

static void compare_threads(Layout layout, uint32_t count, AroraOptions options) {
    g_autofree Point *cities = layout_make(layout, count, &(Random){count});
    AroraResult alone;
    options.threads = 1;
    g_assert_true(arora_solve(cities, count, &options, NULL, &alone, NULL));
    for (options.threads = 2; options.threads < 8; options.threads += 3) {
        AroraResult shared;
        options.cache.size = (CacheSize){options.threads == 2 ? 0 : 200000, true};
        g_assert_true(arora_solve(cities, count, &options, NULL, &shared, NULL));
        CU_ASSERT(memcmp(shared.tour, alone.tour, count * sizeof *alone.tour) == 0);
        CU_ASSERT_EQUAL(shared.used.threads, options.threads);
        CU_ASSERT(options.threads == 2 || shared.cache.bytes <= 200000);
        arora_result_clear(&shared);
    }
    arora_result_clear(&alone);
}

static void threads_over_subtrees_give_the_same_tour(void) {
    compare_threads(LAYOUT_UNIFORM, 5000, (AroraOptions){.width = 2, .shifts = 2});
    compare_threads(LAYOUT_LATTICE, 1500, (AroraOptions){.width = 3, .shifts = 1});
    compare_threads(LAYOUT_CLUSTERS, 5000, (AroraOptions){.cuts = CUTS_WINDING, .width = 3});
    compare_threads(LAYOUT_ROW, 600, (AroraOptions){.shifts = 1});
}

static void threads_over_shifts_give_the_same_tour(void) {
    compare_threads(LAYOUT_LATTICE, 60, (AroraOptions){.width = 3, .shifts = 9});
    compare_threads(LAYOUT_UNIFORM, 60, (AroraOptions){0});
    compare_threads(LAYOUT_CLUSTERS, 40,
                    (AroraOptions){.width = 3, .shifts = 7, .order = ORDER_DEMAND});
}

static void cancel(void *control, const char *stage, double fraction, double length) {
    (void)stage, (void)fraction, (void)length;
    control_cancel(control);
}

static void cancelled_run_gives_a_tour(void) {
    g_autofree Point *cities = layout_make(LAYOUT_UNIFORM, 3000, &(Random){1});
    for (unsigned trial = 0; trial < 8; trial++) {
        Control control = {.progress = cancel, .data = &control, .deadline = trial / 4};
        AroraOptions options = {.threads = 1 + trial % 2,
                                .order = (Order)(trial / 2 % 2),
                                .shifts = 1,
                                .keep_drawing = true};
        AroraResult result;
        g_assert_true(arora_solve(cities, 3000, &options, &control, &result, NULL));
        CU_ASSERT(result.stopped && is_permutation(result.tour, 3000));
        CU_ASSERT_EQUAL(result.drawing.path_count, 0);
        arora_result_clear(&result);
    }
}

TEST_SUITE(TEST(threads_over_subtrees_give_the_same_tour),
           TEST(threads_over_shifts_give_the_same_tour), TEST(cancelled_run_gives_a_tour))
