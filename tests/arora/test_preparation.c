/* The steps before the cost function. */
#include "arora/layouts.h"
#include "support/permutation.h"
#include "support/suite.h"

#include <stdlib.h>

static void sites_follow_a_hilbert_curve(void) {
    enum { SIDE = 32, COUNT = SIDE * SIDE };
    /* The second scale hides the lattice in a corner, beyond the first two sort keys. */
    for (int exponent = 31; exponent >= 2; exponent -= 29) {
        Point cities[COUNT + 2] = {[COUNT + 1] = {GRID_SIDE - 1, 0}};
        for (unsigned i = 0; i < COUNT; i++) {
            unsigned row = i / SIDE;
            cities[i] = (Point){ldexp(i % SIDE, exponent), ldexp(row, exponent)};
        }
        Sites sites;
        g_assert_true(perturb(cities, COUNT + 2, &sites, &(GError *){NULL}));
        CU_ASSERT_EQUAL(sites.count, COUNT + 1);
        CU_ASSERT_EQUAL(sites.first_city[1], 2);
        for (unsigned i = 1; i < COUNT; i++) {
            CU_ASSERT_EQUAL(point_distance(sites.points[i - 1], sites.points[i]),
                            ldexp(1, exponent));
        }
        sites_clear(&sites);
    }
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void reaches_match_all_pairs(void) {
    Random random = {1};
    for (Layout layout = 0; layout < LAYOUT_ONE_SPOT; layout++) {
        g_autofree Point *cities = layout_make(layout, 150, &random);
        Rig rig;
        rig_open(&rig, cities, 150, &(AroraOptions){0});
        for (uint32_t a = 0; a < rig.sites.count; a++) {
            double distances[150] = {0};
            for (uint32_t b = 0; b < rig.sites.count; b++) {
                distances[b] = point_distance(rig.sites.points[a], rig.sites.points[b]);
            }
            qsort(distances, rig.sites.count, sizeof(double), compare_doubles);
            CU_ASSERT_EQUAL(rig.short_edges.reach[a],
                            (float)(0.2 * distances[2] + 0.35 * distances[5]));
        }
        rig_close(&rig);
    }
}

static void ends_split_as_a_plain_loop_does(void) {
    Random random = {2};
    for (unsigned trial = 0; trial < 20000; trial++) {
        uint32_t size = 1 + random_below(&random, trial % 2 ? 9 : 3 * ARORA_MAX_WIDTH);
        Cell cell = {.boundary_size = (uint16_t)size};
        cell.portal_count = (uint16_t)(1 + random_below(&random, ARORA_MAX_WIDTH));
        cell.left_start = (uint16_t)random_below(&random, size);
        cell.left_size = (uint16_t)random_below(&random, size + 1);
        unsigned uses[MAX_BOUNDARY] = {0};
        unsigned count = 2 * random_below(&random, SCHEMA_MAX_SEGMENTS + 1);
        for (unsigned i = 0; i < count; i++) {
            uses[random_below(&random, size)]++;
        }
        Ends ends = 0;
        Split wanted = {0};
        for (unsigned i = 0, placed = 0; i < size; i++) {
            for (unsigned use = 0; use < uses[i]; use++) {
                ends |= (Ends)i << (END_BITS * placed++);
            }
            unsigned side = i < cell.left_size ? LEFT : RIGHT;
            for (unsigned use = 0; use < uses[(cell.left_start + i) % size]; use++) {
                wanted.outer[side] |= (Ends)(cell.portal_count + i - side * cell.left_size)
                                      << (END_BITS * wanted.count[side]++);
            }
        }
        Split split = ends_split(&cell, ends, count);
        CU_ASSERT(split.outer[LEFT] == wanted.outer[LEFT] &&
                  split.outer[RIGHT] == wanted.outer[RIGHT]);
        CU_ASSERT(split.count[LEFT] == wanted.count[LEFT] &&
                  split.count[RIGHT] == wanted.count[RIGHT]);
    }
}

static unsigned depth_of(const Partition *partition, Node node) {
    if (node_is_leaf(node)) {
        return 0;
    }
    unsigned left = depth_of(partition, partition_child(partition, node, LEFT));
    unsigned right = depth_of(partition, partition_child(partition, node, RIGHT));
    return 1 + MAX(left, right);
}

static void lopsided_trees_stay_shallow(void) {
    enum { COUNT = 20000 };
    g_autofree Point *cities = g_new(Point, COUNT);
    for (unsigned i = 0; i < COUNT; i++) {
        cities[i] = (Point){pow(0.998, i) * cos(i), pow(0.998, i) * sin(i)};
    }
    for (Cuts cuts = CUTS_GAP; cuts <= CUTS_HALF; cuts++) {
        Rig rig;
        Partition partition;
        rig_open(&rig, cities, COUNT, &(AroraOptions){0});
        g_assert_true(partition_build(&rig.sites, &rig.short_edges, (RandomShift){.cuts = cuts}, 1,
                                      NULL, &partition, &(GError *){NULL}));
        unsigned depth = depth_of(&partition, partition_root(&partition));
        CU_ASSERT(depth > 40 && depth < 256);
        CU_ASSERT(is_permutation(partition.order, partition.count));
        partition_clear(&partition);
        rig_close(&rig);
    }
}

static void check_drawing(Cuts cuts, size_t least_borders, size_t most_borders) {
    g_autofree Point *cities = layout_make(LAYOUT_UNIFORM, 50, &(Random){3});
    AroraResult result;
    g_assert_true(arora_solve(cities, 50, &(AroraOptions){.cuts = cuts, .keep_drawing = true}, NULL,
                              &result, NULL));
    const Drawing *drawing = &result.drawing;
    CU_ASSERT(drawing->border_count >= least_borders && drawing->border_count <= most_borders);
    uint32_t visited = 0;
    for (size_t i = 0; i < drawing->path_count; i++) {
        bool known =
            visited < 50 && point_distance(drawing->path[i], cities[result.tour[visited]]) < 1e-6;
        visited += known;
        for (size_t portal = 0; portal < drawing->portal_count; portal++) {
            known |= point_distance(drawing->path[i], drawing->portals[portal]) == 0;
        }
        CU_ASSERT(known);
    }
    CU_ASSERT_EQUAL(visited, 50);
    arora_result_clear(&result);
}

/* By Euler's formula a triangulation of n points has from 2n - 3 to 3n - 6 edges. */
static void drawing_holds_the_cities_and_cuts(void) {
    check_drawing(CUTS_GAP, 4 + 49, 4 + 49);
    check_drawing(CUTS_WINDING, (size_t)2 * 97, (size_t)2 * 144);
}

TEST_SUITE(TEST(sites_follow_a_hilbert_curve), TEST(reaches_match_all_pairs),
           TEST(ends_split_as_a_plain_loop_does), TEST(lopsided_trees_stay_shallow),
           TEST(drawing_holds_the_cities_and_cuts))
