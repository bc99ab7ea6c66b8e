/* Incremental insertion with Lawson's flips. Each point is found by walking from the last one. The
 * points go in rounds, each a denser sample of the curve than the one before, which keeps both the
 * walks and the flips few. Both predicates are exact, so rows and lattices need no special care. */
#include "geometry/delaunay.h"

#include "base/memory.h"

enum { ROUND_GROWTH = 8, POINTS_BETWEEN_POLLS = 4096, LIMB_BITS = 40 };

__extension__ typedef __int128 Wide;

/* Outside every circle that has two of the points as its diameter. */
#define FAR ((double)(UINT64_C(4) << DELAUNAY_BITS))
static const Point FAR_VERTICES[3] = {{-FAR, -FAR}, {3 * FAR, -FAR}, {-FAR, 3 * FAR}};

/* A determinant in doubles is right to within this part of its terms. */
static const double ROUNDING = 1e-14;

typedef struct {
    const Point *points;
    Triangulation *mesh;
    uint32_t *suspects; /* half-edges that face the new point and may need a flip */
    size_t suspect_capacity;
} Inserter;

static Point origin_of(const Inserter *inserter, uint32_t half_edge) {
    uint32_t vertex = inserter->mesh->half_edges[half_edge].origin;
    uint32_t count = inserter->mesh->point_count;
    return vertex < count ? inserter->points[vertex] : FAR_VERTICES[vertex - count];
}

static Wide exact_product(double a, double b) {
    return (Wide)(int64_t)a * (int64_t)b;
}

static Wide exact_cross(Point a, Point b) {
    return exact_product(a.x, b.y) - exact_product(a.y, b.x);
}

/* The determinant needs some 165 bits, so it is summed in three limbs. */
static bool exactly_encircles(const Point corners[3]) {
    const Wide base = (Wide)1 << LIMB_BITS;
    Wide limbs[3] = {0};
    for (unsigned i = 0; i < 3; i++) {
        Point own = corners[i];
        Wide lift = exact_product(own.x, own.x) + exact_product(own.y, own.y);
        Wide area = exact_cross(corners[(i + 1) % 3], corners[(i + 2) % 3]);
        limbs[0] += lift % base * (area % base);
        limbs[1] += lift / base * (area % base) + lift % base * (area / base);
        limbs[2] += lift / base * (area / base);
    }
    limbs[1] += limbs[0] / base;
    limbs[2] += limbs[1] / base;
    Wide rest = limbs[1] % base * base + limbs[0] % base;
    return limbs[2] ? limbs[2] > 0 : rest > 0;
}

/* Whether (0, 0) is strictly inside the circle through these corners, given anticlockwise. */
static bool encircles(const Point corners[3]) {
    double determinant = 0;
    double terms = 0;
    for (unsigned i = 0; i < 3; i++) {
        Point a = corners[(i + 1) % 3];
        Point b = corners[(i + 2) % 3];
        double lift = point_dot(corners[i], corners[i]);
        determinant += lift * point_cross(a, b);
        terms += lift * (fabs(a.x * b.y) + fabs(a.y * b.x));
    }
    return fabs(determinant) > ROUNDING * terms ? determinant > 0 : exactly_encircles(corners);
}

/* Returns a half-edge of the triangle that holds the point, perhaps on its boundary. */
static uint32_t locate(const Inserter *inserter, uint32_t half_edge, Point point) {
    for (unsigned passed = 0; passed < 3; half_edge = half_edge_next(half_edge), passed++) {
        if (exact_cross(point_minus(origin_of(inserter, half_edge), point),
                        point_minus(origin_of(inserter, half_edge_next(half_edge)), point)) < 0) {
            half_edge = inserter->mesh->half_edges[half_edge].twin;
            passed = 0;
        }
    }
    return half_edge;
}

static void set_half_edge(HalfEdge *half_edges, uint32_t place, HalfEdge half_edge) {
    half_edges[place] = half_edge;
    if (half_edge.twin != NO_HALF_EDGE) {
        half_edges[half_edge.twin].twin = place;
    }
}

/* Makes three triangles of one, each with its first half-edge facing the vertex. */
static void split(Triangulation *mesh, uint32_t first, uint32_t vertex, uint32_t firsts[3]) {
    HalfEdge *half_edges = mesh->half_edges;
    const HalfEdge sides[3] = {half_edges[first], half_edges[first + 1], half_edges[first + 2]};
    firsts[0] = first;
    firsts[1] = mesh->half_edge_count;
    firsts[2] = mesh->half_edge_count + 3;
    mesh->half_edge_count += 6;
    for (unsigned i = 0; i < 3; i++) {
        set_half_edge(half_edges, firsts[i], sides[i]);
        half_edges[firsts[i] + 1] = (HalfEdge){sides[(i + 1) % 3].origin, firsts[(i + 1) % 3] + 2};
        half_edges[firsts[i] + 2] = (HalfEdge){vertex, firsts[(i + 2) % 3] + 1};
    }
}

/* Flips a triangle's first edge. Both new triangles have their first half-edges facing the vertex
 * that it faced; returns that of the second. */
static uint32_t flip(HalfEdge *half_edges, uint32_t first) {
    uint32_t twin = half_edges[first].twin;
    uint32_t second = twin - twin % 3;
    HalfEdge to_apex = half_edges[half_edge_next(twin)];
    HalfEdge from_apex = half_edges[half_edge_previous(twin)];
    HalfEdge to_vertex = half_edges[first + 1];
    set_half_edge(half_edges, first, to_apex);
    set_half_edge(half_edges, second, from_apex);
    set_half_edge(half_edges, second + 1, to_vertex);
    half_edges[first + 1] = (HalfEdge){from_apex.origin, second + 2};
    half_edges[second + 2] = (HalfEdge){half_edges[first + 2].origin, first + 1};
    return second;
}

static bool is_illegal(const Inserter *inserter, uint32_t half_edge, Point facing) {
    uint32_t twin = inserter->mesh->half_edges[half_edge].twin;
    if (twin == NO_HALF_EDGE) {
        return false;
    }
    Point corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        corners[i] = point_minus(origin_of(inserter, twin - twin % 3 + i), facing);
    }
    return encircles(corners);
}

/* A point on an edge leaves a flat triangle, which the first flip of that edge removes. */
static bool insert(Inserter *inserter, uint32_t vertex, GError **error) {
    Triangulation *mesh = inserter->mesh;
    Point point = inserter->points[vertex];
    uint32_t found = locate(inserter, mesh->half_edge_count - 1, point);
    split(mesh, found - found % 3, vertex, inserter->suspects);
    for (size_t count = 3; count > 0;) {
        uint32_t suspect = inserter->suspects[count - 1];
        if (!is_illegal(inserter, suspect, point)) {
            count--;
        } else if (memory_reserve(&inserter->suspects, &inserter->suspect_capacity, count + 1,
                                  sizeof(uint32_t), error)) {
            inserter->suspects[count++] = flip(mesh->half_edges, suspect);
        } else {
            return false;
        }
    }
    return true;
}

static bool insert_all(Inserter *inserter, Control *control, GError **error) {
    uint64_t count = inserter->mesh->point_count;
    uint64_t stride = 1;
    while (stride * ROUND_GROWTH <= count) {
        stride *= ROUND_GROWTH;
    }
    for (uint32_t inserted = 0; stride > 0; stride /= ROUND_GROWTH) {
        for (uint64_t place = 1; place * stride <= count; place++) {
            if (place % ROUND_GROWTH == 0) {
                continue;
            }
            if (++inserted % POINTS_BETWEEN_POLLS == 0 && control_should_stop(control)) {
                return true;
            }
            if (!insert(inserter, (uint32_t)(place * stride - 1), error)) {
                return false;
            }
        }
    }
    return true;
}

bool delaunay_triangulate(const Point *points, uint32_t count, Control *control,
                          Triangulation *triangulation, GError **error) {
    *triangulation = (Triangulation){MEMORY_NEW(HalfEdge, 6 * (size_t)count + 3, error), 3, count};
    if (!triangulation->half_edges) {
        return false;
    }
    for (uint32_t i = 0; i < 3; i++) {
        triangulation->half_edges[i] = (HalfEdge){count + i, NO_HALF_EDGE};
    }
    Inserter inserter = {.points = points, .mesh = triangulation};
    bool done = memory_reserve(&inserter.suspects, &inserter.suspect_capacity, 3, sizeof(uint32_t),
                               error) &&
                insert_all(&inserter, control, error);
    g_free(inserter.suspects);
    return done;
}
