#include "formats/reading.h"
#include "support/suite.h"

static const double SYMMETRIC[] = {0, 5, 7, 9, 5, 0, 3, 8, 7, 3, 0, 4, 9, 8, 4, 0};
static const double ONE_WAY[] = {0, 5, 7, 9, 6, 0, 3.5, 8, 2, 1, 0, 4, 10, 11, 12, 0};
static const ReadOptions EXPLICIT = {.metric = "explicit"};

static void full_matrices(void) {
    static const char *const files[] = {
        "0,5,7,9\n6,0,3.5,8\n2,1,0,4\n10,11,12,0\n",
        "# km\n4\n 0  5  7  9\n 6  0  3.5  8\n\n 2  1  0  4\n10 11 12  0\nEOF\n",
        "4 4\n0 5 7 9\n6 0 3.5 8\n2 1 0 4\n10 11 12 0\n",
        "0;5;7;9;\n6;0;3,5;8;\n2;1;0;4;\n10;11;12;0;\n",
        "0 5 7 9\n6 0 3,5 8\n2 1 0 4\n10 11 12 0\n",
        ",5,7,9\n6,,3.5,8\n2,1,,4\n10,11,12,\n",
        "- 5 7 9\n6 NA 3.5 8\n2 1 inf 4\n10 11 12 9999\n",
        "-1\t5\t7\t9\n6\t-1\t3.5\t8\n2\t1\t-1\t4\n10\t11\t12\t-1\n",
        "A,B,C,D\n0,5,7,9\n6,0,3.5,8\n2,1,0,4\n10,11,12,0\n",
        "A,0,5,7,9\nB,6,0,3.5,8\nC,2,1,0,4\nD,10,11,12,0\n",
        "1 0 5 7 9\n2 6 0 3.5 8\n3 2 1 0 4\n4 10 11 12 0\n",
        "from/to,W,X,Y,Z\nW,1,5,7,9\nX,6,2,3.5,8\nY,2,1,3,4\nZ,10,11,12,4\n",
        ",D,A,B,C\nA,9,0,5,7\nB,8,6,0,3.5\nC,4,2,1,0\nD,0,10,11,12\n",
        "0,1,2,3\n0,5,7,9\n6,0,3.5,8\n2,1,0,4\n10,11,12,0\n",
        ",0,1,2,3\n0,0,5,7,9\n1,6,0,3.5,8\n2,2,1,0,4\n3,10,11,12,0\n",
        "id,40,10,20,30\n10,9,0,5,7\n20,8,6,0,3.5\n30,4,2,1,0\n40,0,10,11,12\n",
        "1 2 3 4\n\"1\" 0 5 7 9\n\"2\" 6 0 3.5 8\n\"3\" 2 1 0 4\n\"4\" 10 11 12 0\n",
        "\tOld Town\tB\tC\tD\nOld Town\t\t5\t7\t9\nB\t6\t\t3.5\t8\nC\t2\t1\t\t4\nD\t10\t11\t12\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives_matrix(files[i], NULL, ONE_WAY, 4, NULL);
        reading_gives_matrix(files[i], &EXPLICIT, ONE_WAY, 4, NULL);
    }
    reading_gives_matrix(",V1,V2,V3,V4\n1,0,5,7,9\n2,6,0,3.5,8\n3,2,1,0,4\n4,10,11,12,0\n", NULL,
                         ONE_WAY, 4, "no row has the label 'V1'");
    reading_gives_matrix(",9,5\n9,0,3\n5,4,0\n", &EXPLICIT, (double[]){0, 3, 4, 0}, 2,
                         "taken as labels");
    reading_gives_matrix("Minutes by car\n0,5,7,9\n6,0,3.5,8\n2,1,0,4\n10,11,12,0\n", NULL, ONE_WAY,
                         4, "line 1: skipped as a title");
}

static void triangles(void) {
    static const char *const files[] = {
        "0\n5 0\n7 3 0\n9 8 4 0\n",
        "4\n0\n5 0\n7 3 0\n9 8 4 0\n",
        "5\n7 3\n9 8 4\n",
        "4\n5\n7 3\n9 8 4\n",
        "0 5 7 9\n0 3 8\n0 4\n0\n",
        "5 7 9\n3 8\n4\n",
        "0,,,\n5,0,,\n7,3,0,\n9,8,4,0\n",
        ",,,\n5,,,\n7,3,,\n9,8,4,\n",
        "0,5,7,9\n,0,3,8\n,,0,4\n,,,0\n",
        ",5,7,9\n,,3,8\n,,,4\n,,,\n",
        "NA NA NA NA\n5 NA NA NA\n7 3 NA NA\n9 8 4 NA\n",
        ",A,B,C,D\nA,-,5,7,9\nB,,-,3,8\nC,,,-,4\nD,,,,-\n",
        ",A,B,C,D\nA,,5,7,9\nB,,,3,8\nC,,,,4\nD,,,,\n",
        ",A,B,C,D\nA\nB,5\nC,7,3\nD,9,8,4\n",
        "A\nB 5\nC 7 3\nD 9 8 4\n",
        "  A B C\nB 5\nC 7 3\nD 9 8 4\n",
        "A 5 7 9\nB 3 8\nC 4\nD\n",
        "1,5,7,9\n5,2,3,8\n7,3,3,4\n9,8,4,4\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        reading_gives_matrix(files[i], NULL, SYMMETRIC, 4, NULL);
        reading_gives_matrix(files[i], &EXPLICIT, SYMMETRIC, 4, NULL);
    }
    reading_gives_matrix("0 5 7 9\n0 0 3 8\n0 0 0 4\n0 0 0 0\n", NULL, SYMMETRIC, 4,
                         "every length below the diagonal is 0");
}

static void small_squares_may_be_points(void) {
    const char *two = "0 5\n5 0\n";
    reading_gives(two, NULL, (Point[]){{0, 5}, {5, 0}}, 2, METRIC_EUCLIDEAN, "--metric EXPLICIT");
    reading_gives_matrix(two, &EXPLICIT, (double[]){0, 5, 5, 0}, 2, NULL);
    reading_gives_matrix(",A,B\nA,0,5\nB,6,0\n", NULL, (double[]){0, 5, 6, 0}, 2, NULL);
    const char *three = "0 1 2\n1 0 3\n2 3 0\n";
    reading_gives(three, NULL, (Point[]){{1, 2}, {0, 3}, {3, 0}}, 3, METRIC_EUCLIDEAN,
                  "--metric EXPLICIT");
    reading_gives_matrix(three, &EXPLICIT, (double[]){0, 1, 2, 1, 0, 3, 2, 3, 0}, 3, NULL);
    reading_gives_matrix("0 5 7\n5 0 3\n8 3 0\n", NULL, (double[]){0, 5, 7, 5, 0, 3, 8, 3, 0}, 3,
                         NULL);
    reading_gives("1 0 0\n2 0 4\n3 3 0\n", NULL, (Point[]){{0, 0}, {0, 4}, {3, 0}}, 3,
                  METRIC_EUCLIDEAN, NULL);
    reading_gives("x,y,a,b\n0,1,1,1\n2,0,1,1\n3,3,0,1\n4,4,1,0\n", NULL,
                  (Point[]){{0, 1}, {2, 0}, {3, 3}, {4, 4}}, 4, METRIC_EUCLIDEAN, NULL);
    reading_gives("0,5,7,9\n6,0,3,8\n2,1,0,4\n1,1,1,0\n", &(ReadOptions){.columns = "1,2"},
                  (Point[]){{0, 5}, {6, 0}, {2, 1}, {1, 1}}, 4, METRIC_EUCLIDEAN, NULL);
}

static void faults_name_line_and_column(void) {
    static const char *const cases[][2] = {
        {"0,5,7,9\n6,0,,8\n2,1,0,4\n1,1,1,0\n", "line 2: the length in column 3 is missing"},
        {"0,,,\n5,0,,\n7,3,0,\n9,,4,0\n", "line 4: the length in column 2 is missing"},
        {"0,5,7,9\n6,0,3,8\n2,far,0,4\n1,1,1,0\n", "line 3: 'far' in column 2 is not a number"},
        {"0,5,7,9\n6,0,3,8\n2,1,0,-4\n1,1,1,0\n", "line 3: column 4: a length is negative"},
        {"0,5,7,inf\n6,0,3,8\n2,1,0,4\n1,1,1,0\n", "line 1: column 4: a length is not a finite"},
        {"0 5 7 9\n6 0 3\n2 1 0 4\n1 1 1 0\n", "line 2: 3 fields where"},
        {",A,B,C\nA,0,1,2\nB,1,0,2,5\nC,1,1,0\n", "line 3"},
        {",B,A,E,D\nA,0,5,7,9\nB,6,0,3,8\nC,2,1,0,4\nD,1,1,1,0\n", "the label 'E'"},
        {";A;B\nA;0;1.200\nB;900;0\n", "--decimal"},
        {"5\n0,5,7,9\n6,0,3,8\n2,1,0,4\n1,1,1,0\n", "matrix"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        reading_fails(cases[i][0], NULL, cases[i][1]);
    }
    reading_fails("1 2\n3 4\n5 6\n7 8\n", &EXPLICIT, "needs a square matrix");
}

static void labels_find_cities(void) {
    g_auto(Reading) named = reading_of(",B,A\nA,5,0\nB,0,6\n", NULL);
    g_auto(Reading) numbered = reading_of(",30,10,20\n30,0,1,2\n10,3,0,4\n20,5,6,0\n", NULL);
    uint32_t city = NO_CITY;
    CU_ASSERT_TRUE(instance_find_city(&named.instance, "B", &city, NULL) && city == 1);
    CU_ASSERT_TRUE(instance_find_city(&numbered.instance, "20", &city, NULL) && city == 2);
    CU_ASSERT_FALSE(instance_find_city(&numbered.instance, "1", &city, NULL));
}

static void a_large_matrix_is_read(void) {
    enum { COUNT = 300 };
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree double *lengths = g_new(double, COUNT *COUNT);
    for (int column = COUNT - 1; column >= 0; column--) {
        g_string_append_printf(text, ",site %d", column);
    }
    for (int row = 0; row < COUNT; row++) {
        g_string_append_printf(text, "\nsite %d", row);
        for (int column = COUNT - 1; column >= 0; column--) {
            lengths[row * COUNT + column] = row == column ? 0 : 1000 * row + column;
            g_string_append_printf(text, ",%d", 1000 * row + column);
        }
    }
    reading_gives_matrix(text->str, NULL, lengths, COUNT, NULL);
}

TEST_SUITE(TEST(full_matrices), TEST(triangles), TEST(small_squares_may_be_points),
           TEST(faults_name_line_and_column), TEST(labels_find_cities),
           TEST(a_large_matrix_is_read))
