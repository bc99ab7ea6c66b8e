/* The triangulation against its definition: no point lies inside a triangle's circle. */
#include "base/random.h"
#include "geometry/delaunay.h"
#include "support/suite.h"

enum { SIDE = 12, SPOTS = SIDE * SIDE };

/* Small whole numbers, so these doubles are exact. */
static bool is_inside_circle(Point a, Point b, Point c, Point point) {
    a = point_minus(a, point);
    b = point_minus(b, point);
    c = point_minus(c, point);
    return point_dot(a, a) * point_cross(b, c) + point_dot(b, b) * point_cross(c, a) +
               point_dot(c, c) * point_cross(a, b) >
           0;
}

/* Scaling changes no answer, but takes the predicates beyond what doubles hold. */
static void check(const Point *points, uint32_t count, double scale) {
    Point scaled[SPOTS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        scaled[i] = (Point){points[i].x * scale, points[i].y * scale};
    }
    Triangulation mesh;
    g_assert_true(delaunay_triangulate(scaled, count, NULL, &mesh, &(GError *){NULL}));
    CU_ASSERT_EQUAL(mesh.half_edge_count, 3 * (2 * count + 1));
    for (uint32_t half_edge = 0; half_edge < mesh.half_edge_count; half_edge++) {
        uint32_t a = mesh.half_edges[half_edge].origin;
        uint32_t b = half_edge_target(&mesh, half_edge);
        uint32_t c = half_edge_target(&mesh, half_edge_next(half_edge));
        uint32_t twin = mesh.half_edges[half_edge].twin;
        CU_ASSERT(twin == NO_HALF_EDGE ? a >= count && b >= count
                                       : mesh.half_edges[twin].twin == half_edge &&
                                             mesh.half_edges[twin].origin == b);
        if (a >= count || b >= count || c >= count) {
            continue;
        }
        CU_ASSERT(
            point_cross(point_minus(points[b], points[a]), point_minus(points[c], points[a])) > 0);
        for (uint32_t i = 0; i < count; i++) {
            CU_ASSERT_FALSE(is_inside_circle(points[a], points[b], points[c], points[i]));
        }
    }
    g_free(mesh.half_edges);
}

/* Parts of a lattice are full of points on one line or one circle. */
static void circles_are_empty(void) {
    Random random = {1};
    for (uint32_t trial = 0; trial < 60; trial++) {
        Point points[SPOTS] = {0};
        uint32_t count = 0;
        uint32_t spots = trial % 10 ? SPOTS : SIDE;
        for (uint32_t spot = 0; spot < spots; spot++) {
            uint32_t row = spot / SIDE;
            if (spot == 0 || random_below(&random, 60) <= trial) {
                points[count] = (Point){spot % SIDE, row};
                uint32_t place = random_below(&random, ++count);
                Point moved = points[place];
                points[place] = points[count - 1];
                points[count - 1] = moved;
            }
        }
        check(points, count, 1);
        check(points, count, 6000000011);
    }
}

TEST_SUITE(TEST(circles_are_empty))
