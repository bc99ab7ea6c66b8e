#include "a100/read.h"
#include "support/suite.h"

#include <glib.h>
#include <string.h>
#include <unistd.h>

#define OPTIONS(...) (&(a100_read_options){.size = sizeof(a100_read_options), __VA_ARGS__})

static a100_instance *read_text(const char *text, const a100_read_options *options,
                                a100_error *error) {
    g_autofree char *path = NULL;
    close(g_file_open_tmp(NULL, &path, NULL));
    CU_ASSERT_FATAL(g_file_set_contents(path, text, -1, NULL));
    a100_instance *instance = NULL;
    a100_status status = a100_read(path, options, &instance, error);
    CU_ASSERT_EQUAL(status == A100_OK, instance != NULL);
    unlink(path);
    return instance;
}

static void a_tsplib_file_goes_into_a_solve(void) {
    a100_instance *instance =
        read_text("NAME: box\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_3D\n"
                  "NODE_COORD_SECTION\n10 0 0 0\n20 30 0 0\n30 30 0 40\n40 0 0 40\n"
                  "FIXED_EDGES_SECTION\n10 30\n-1\nEOF\n",
                  NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(instance);
    CU_ASSERT_STRING_EQUAL(instance->name, "box");
    CU_ASSERT_EQUAL(instance->ids[3], 40);
    CU_ASSERT(!instance->labels && !instance->matrix);
    a100_solve_options options = {.size = sizeof options,
                                  .metric = instance->metric,
                                  .z = instance->z,
                                  .fixed_edges = instance->fixed_edges,
                                  .fixed_edge_count = instance->fixed_edge_count};
    a100_solve_result result = {.size = sizeof result};
    uint32_t tour[4];
    CU_ASSERT_EQUAL(a100_solve(instance->points, instance->count, &options, tour, &result, NULL),
                    A100_OK);
    CU_ASSERT_EQUAL(result.length, 50 + 30 + 50 + 30);
    a100_instance_free(instance);
}

static void a_table_has_labels_and_takes_options(void) {
    a100_instance *instance =
        read_text("a;b;town\n1,5;2;Ayr\n3;4,5;\"Stoke; Trent\"\n5;0;Rye\n",
                  OPTIONS(.columns = "b,a,town", .metric = "MAN_2D", .decimal = "comma"), NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(instance);
    CU_ASSERT_EQUAL(instance->count, 3);
    CU_ASSERT_STRING_EQUAL(instance->metric, "MAN_2D");
    CU_ASSERT(instance->points[1].x == 4.5 && instance->points[1].y == 3);
    CU_ASSERT_STRING_EQUAL(instance->labels[1], "Stoke; Trent");
    CU_ASSERT_EQUAL(instance->ids[2], 3);
    a100_instance_free(instance);
}

static void a_matrix_keeps_its_direction(void) {
    a100_instance *instance = read_text(",p,q,r\np,0,1,7\nq,8,0,2\nr,3,9,0\n", NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(instance);
    CU_ASSERT_STRING_EQUAL(instance->metric, "EXPLICIT");
    CU_ASSERT(instance->matrix[1] == 1 && instance->matrix[3] == 8 && !instance->points);
    CU_ASSERT_STRING_EQUAL(instance->labels[2], "r");
    a100_instance_free(instance);
}

static void keep_warning(const char *message, void *data) {
    g_string_append(data, message);
}

static void a_drill_file_of_two_tools_warns(void) {
    g_autoptr(GString) warnings = g_string_new(NULL);
    a100_instance_free(
        read_text("M48\nMETRIC\nT1C0.8\nT2C1.0\n%\nT1\nX1.0Y1.0\nX2.0Y1.0\nT2\nX3.0Y5.0\nM30\n",
                  OPTIONS(.warning = keep_warning, .data = warnings), NULL));
    CU_ASSERT_PTR_NOT_NULL(strstr(warnings->str, "tool by tool"));
}

static void failures_have_their_own_statuses(void) {
    a100_error error;
    a100_instance *instance = NULL;
    CU_ASSERT_EQUAL(a100_read("no/such/file", NULL, &instance, &error), A100_ERROR_IO);
    CU_ASSERT_PTR_NOT_NULL(strstr(error.message, "no/such/file"));
    CU_ASSERT_EQUAL(a100_read(NULL, NULL, &instance, NULL), A100_ERROR_USAGE);
    a100_instance_free(read_text("x,y\n1,2\n3,oops\n", NULL, &error));
    CU_ASSERT_EQUAL(error.status, A100_ERROR_INPUT);
    a100_instance_free(read_text("1 2\n3 4\n", OPTIONS(.metric = "TAXI"), &error));
    CU_ASSERT_EQUAL(error.status, A100_ERROR_USAGE);
}

TEST_SUITE(TEST(a_tsplib_file_goes_into_a_solve), TEST(a_table_has_labels_and_takes_options),
           TEST(a_matrix_keeps_its_direction), TEST(a_drill_file_of_two_tools_warns),
           TEST(failures_have_their_own_statuses))
