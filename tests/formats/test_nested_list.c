#include "formats/reading.h"
#include "support/suite.h"

static const Point POINTS[] = {{1.5, 2}, {-30, 4}, {5, 60}, {0, 0}};

static void points_in_every_spelling(void) {
    static const char *const files[] = {
        "[[1.5, 2], [-30, 4], [5, 60], [0, 0]]",
        "[\n  [\n    1.5,\n    2\n  ],\n  [-30, 4],\n  [5, 6e1],\n  [0, 0]\n]\n",
        "# cities\npoints = [(1.5, 2), # first\n (-30, 4), (5, 60), (0, 0),]\n",
        "(1.5, 2)\n(-30, 4)\n(5, 60)\n(0, 0)\n",
        "[[  1.5   2. ]\n [-30.    4. ]\n [  5.   60. ]\n [  0.    0. ]]\n",
        "array([[1.5, 2.], [-30., 4.],\n [5., 60.], [0., 0.]], dtype=float32)\n",
        "array([[1.5, 2.], [-30., 4.], [5., 60.], [0., 0.]], shape=(4, 2))\n",
        "tensor([[[1.5, 2], [-30, 4], [5, 60], [0, 0]]], device='cuda:0')\n",
        "[(np.float64(1.5), np.float64(2)), array([-30, 4]), (5, 60), (0, 0)]",
        "{{1.5, 2}, {-30, 4}, {5, 60}, {0, 0}};",
        "[[1, 1.5, 2], [2, -30, 4], [3, 5, 60], [4, 0, 0]]",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives(files[i], NULL, POINTS, 4, METRIC_EUCLIDEAN, NULL);
    }
    reading_gives("[[1.5, -30, 5, 0], [2, 4, 60, 0]]", NULL, POINTS, 4, METRIC_EUCLIDEAN,
                  "a row of x");
    reading_gives("[[1.5, 2], [-30, 4]]", NULL, POINTS, 2, METRIC_EUCLIDEAN, NULL);
    reading_gives("[[2, 1.5]]", &(ReadOptions){.metric = "great_circle", .columns = "2,1"}, POINTS,
                  1, METRIC_GREAT_CIRCLE, NULL);
}

static void a_square_is_a_matrix(void) {
    const double lengths[] = {0, 5, 7, 5, 0, 3, 7, 3, 0};
    reading_gives_matrix("[[0, 5, 7], [5, 0, 3], [7, 3, 0]]", NULL, lengths, 3, NULL);
    reading_gives_matrix("[[np.inf, 5, 7], [None, inf, 3], [nan, null, Infinity]]", NULL, lengths,
                         3, NULL);
    reading_gives_matrix("[[1, 5, 7], [5, 2, 3], [7, 3, 4]]", NULL, lengths, 3, "EUC_3D");
    reading_gives_matrix("[[0, 5], [6, 0]]", &(ReadOptions){.metric = "explicit"},
                         (double[]){0, 5, 6, 0}, 2, NULL);
}

static void faults_are_named(void) {
    static const char *const cases[][2] = {
        {"[[1, 2],\n [3, 4, 5]]", "line 2: list 2 has 3 numbers"},
        {"[[1, 2],\n [3, 4]", "line 1: a bracket is never closed"},
        {"[[1, 2], [3, 4))", "closes nothing"},
        {"[[1, 2],\n ...,\n [3, 4]]", "line 2: '...' stands for"},
        {"[[1, 2], [3, 4x]]", "'4x' is not a number"},
        {"[[1, 2], [nan, 4], [5, 6]]", "city 2: a coordinate is not a finite"},
        {"[('a', 1, 2), ('b', 3, 4)]", "''a'' is not a number"},
        {"[[1, 2], 3]", "both numbers and lists"},
        {"[[[1, 2], [3, 4]],\n [[5, 6], [7, 8]]]", "line 2: a second list"},
        {"[[5, 2, 3], [4, 5, 6]]", "--metric EUC_3D"},
        {"[[0, 5, 7],\n [5, 0, -3],\n [7, 3, 0]]", "line 2: row 2, column 3: a length is negative"},
        {"[[[[[[[[[[[[[[[[[[1, 2", "deeper than the limit"},
        {"[{\"x\": 1, \"y\": 2}]", "JSON"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i][0], NULL, cases[i][1]);
    }
}

TEST_SUITE(TEST(points_in_every_spelling), TEST(a_square_is_a_matrix), TEST(faults_are_named))
