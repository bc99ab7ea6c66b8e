#include "formats/read.h"
#include "instance/optima.h"
#include "support/suite.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static bool read_published(const char *file, Instance *instance) {
    g_autofree char *path = suite_published_file("A100_TSPLIB", file);
    bool read = path && instance_read(path, NULL, NULL, instance, NULL);
    CU_ASSERT_TRUE(read || !path);
    return read;
}

static void expect_length_in_file_order(const char *file, long double length) {
    Instance instance;
    if (read_published(file, &instance)) {
        uint32_t *tour = g_new(uint32_t, instance.count);
        for (uint32_t city = 0; city < instance.count; city++) {
            tour[city] = city;
        }
        CU_ASSERT_EQUAL(instance_tour_length(&instance, tour, false), length);
        g_free(tour);
        instance_clear(&instance);
    }
}

/* TSPLIB's own checks of a distance function. */
static void canonical_tours_have_their_lengths(void) {
    expect_length_in_file_order("pcb442.tsp", 221440);
    expect_length_in_file_order("gr666.tsp", 423710);
    expect_length_in_file_order("att532.tsp", 309636);
}

/* Returns whether the instance was read. */
static bool check_optimal_tour(const char *tour_path) {
    g_autofree char *stem = g_strndup(tour_path, strlen(tour_path) - strlen(".opt.tour"));
    g_autofree char *path = g_strconcat(stem, ".tsp", NULL);
    g_autoptr(GError) error = NULL;
    Instance instance;
    if (!instance_read(path, NULL, NULL, &instance, &error)) {
        CU_FAIL("a published instance was refused");
        return false;
    }
    Optimum optimum = {0};
    g_autofree uint32_t *tour = tour_read(tour_path, &instance, NULL, NULL);
    bool right = tour && optima_find(&instance, &optimum) && optimum.proven &&
                 instance_tour_length(&instance, tour, false) == optimum.length;
    if (!right) {
        printf("%s: fingerprint %016" PRIx64 "\n", path, optima_fingerprint(&instance));
    }
    CU_ASSERT_TRUE(right);
    CU_ASSERT_FALSE(instance_rounding_hides_distances(&instance));
    instance_clear(&instance);
    return true;
}

static void optimal_tours_have_their_listed_lengths(void) {
    g_autofree char *one = suite_published_file("A100_TSPLIB", "eil51.opt.tour");
    if (!one) {
        return;
    }
    g_autofree char *folder = g_path_get_dirname(one);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    int checked = 0;
    for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        checked += g_str_has_suffix(name, ".opt.tour") && check_optimal_tour(path);
    }
    CU_ASSERT_TRUE(checked > 0);
}

static int64_t known_length(const Instance *instance) {
    Optimum optimum;
    return optima_find(instance, &optimum) ? optimum.length : -1;
}

static void optima_follow_the_content(void) {
    Instance instance;
    if (!read_published("linhp318.tsp", &instance)) {
        return;
    }
    CU_ASSERT_EQUAL(known_length(&instance), 41345 + 3869); /* the path and its fixed edge */
    instance.fixed_count = 0;
    CU_ASSERT_EQUAL(known_length(&instance), 42029);
    Point first = instance.points[0];
    instance.points[0] = instance.points[7];
    instance.points[7] = first;
    CU_ASSERT_EQUAL(known_length(&instance), 42029);
    instance.metric = METRIC_CEIL_2D;
    CU_ASSERT_EQUAL(known_length(&instance), -1);
    instance.metric = METRIC_EUC_2D;
    instance.points[7].x += 1e-9;
    CU_ASSERT_EQUAL(known_length(&instance), -1);
    instance_clear(&instance);
}

TEST_SUITE(TEST(canonical_tours_have_their_lengths), TEST(optimal_tours_have_their_listed_lengths),
           TEST(optima_follow_the_content))
