/* The greedy, or multiple fragment, heuristic (Bentley, "Fast Algorithms for Geometric Traveling
 * Salesman Problems", 1992). The tour grows as a set of paths. Each round lists a few edges at
 * every path's end, sorts them, and takes those that join two different paths. Later rounds look
 * for neighbours among the ends that are left.
 *
 * Among clusters that goes badly: most are left with a path whose ends have no partner nearby. So
 * where the edges between the clusters are given, the rest stay within them, such a path is closed
 * to a subtour, and the subtours are patched together. */
#include "refine/lk/greedy.h"

#include "base/memory.h"
#include "geometry/kdtree.h"
#include "geometry/radix_sort.h"
#include "refine/lk/patching.h"

#include <string.h>

enum { EDGES_PER_END = 5, LEAF_SIZE = 8, RANK_BITS = 20 };

/* Noise stretches an edge by up to this many times its length; each tour draws its limit. */
static const double LEAST_NOISE = 0.6;
static const double NOISE_RANGE = 3;

typedef struct {
    const Problem *problem;
    Adjacency *adjacency;
    uint32_t *far_ends; /* of the path that ends at each city */
    uint32_t paths;
    const uint32_t *clusters; /* by city, while edges must stay within them; or NULL */
    double diameter;
    bool closes;             /* a path may become a subtour */
    Edge *edges;             /* of this round */
    SortItem *order, *spare; /* their ranks and indices */
    uint32_t edge_count;
} Greedy;

/* The leading bits of a float are ordered as its value is. */
static void list_edge(Greedy *greedy, uint32_t a, uint32_t b, float cost) {
    uint32_t bits = 0;
    cost = MAX(cost, 1);
    memcpy(&bits, &cost, sizeof bits);
    greedy->order[greedy->edge_count] = (SortItem){bits >> (31 - RANK_BITS), greedy->edge_count};
    greedy->edges[greedy->edge_count++] = (Edge){a, b};
}

static bool may_list(const Greedy *greedy, uint32_t a, uint32_t b) {
    return !greedy->clusters || greedy->clusters[a] == greedy->clusters[b];
}

static void join(Greedy *greedy, uint32_t a, uint32_t b) {
    uint32_t far_a = greedy->far_ends[a];
    uint32_t far_b = greedy->far_ends[b];
    if (!adjacency_full(greedy->adjacency, a) && !adjacency_full(greedy->adjacency, b) &&
        (far_a != b || greedy->closes)) {
        adjacency_join(greedy->adjacency, a, b);
        greedy->far_ends[far_a] = far_b;
        greedy->far_ends[far_b] = far_a;
        greedy->paths--;
    }
}

static void join_shortest_first(Greedy *greedy) {
    radix_sort(greedy->order, greedy->spare, greedy->edge_count, RANK_BITS);
    for (uint32_t i = 0; i < greedy->edge_count; i++) {
        Edge edge = greedy->edges[greedy->order[i].value];
        join(greedy, edge.a, edge.b);
    }
    greedy->edge_count = 0;
}

static void list_candidates(Greedy *greedy, const Candidates *candidates, Random *random) {
    const Problem *problem = greedy->problem;
    double strength = random ? LEAST_NOISE + NOISE_RANGE * random_unit(random) : 0;
    for (uint32_t a = 0; a < problem_placed(problem); a++) {
        const Candidate *list = candidates[a].list;
        for (int i = 0; i < EDGES_PER_END && list[i] != NO_CANDIDATE; i++) {
            uint32_t b = candidate_city(list[i]);
            int64_t penalties = problem->sites[a].penalty + problem->sites[b].penalty +
                                problem_reduction(problem, a) + problem_reduction(problem, b);
            double distance = (double)(candidate_cost(list[i]) - penalties);
            double stretch = random ? 1 + strength * random_unit(random) : 1;
            if (b != problem->dummy_city && may_list(greedy, a, b)) {
                list_edge(greedy, a, b, (float)(distance * stretch));
            }
        }
    }
}

/* The dummy city is as near to one end as to any other. */
static void attach_dummy_city(Greedy *greedy) {
    for (uint32_t city = 0; city < greedy->problem->dummy_city; city++) {
        join(greedy, city, greedy->problem->dummy_city);
    }
}

/* The best edge at each end, by looking at every other end. */
static void list_nearest_in_matrix(Greedy *greedy, const KdPoint *ends, uint32_t count) {
    const Problem *problem = greedy->problem;
    for (const KdPoint *end = ends; end < ends + count; end++) {
        uint32_t a = end->city;
        uint32_t nearest = NO_CITY;
        int64_t least = INT64_MAX;
        for (const KdPoint *other = ends; other < ends + count; other++) {
            uint32_t b = other->city;
            if (b != greedy->far_ends[a] && problem_allows(problem, a, b)) {
                int64_t distance = problem_distance(problem, a, b) - problem_reduction(problem, b);
                nearest = distance < least ? b : nearest;
                least = MIN(least, distance);
            }
        }
        if (nearest != NO_CITY) {
            list_edge(greedy, a, nearest, (float)(least - problem_reduction(problem, a)));
        }
    }
}

static bool list_nearest_ends(Greedy *greedy, KdPoint *ends, uint32_t count, GError **error) {
    if (!problem_has_coordinates(greedy->problem)) {
        list_nearest_in_matrix(greedy, ends, count);
        return true;
    }
    KdTree tree;
    if (!kdtree_init(&tree, ends, count, LEAF_SIZE, error)) {
        return false;
    }
    for (const KdPoint *end = ends; end < ends + count; end++) {
        uint32_t found[KD_MAX_FOUND];
        uint32_t size = kdtree_neighbours(&tree, end, EDGES_PER_END - greedy->closes, 0, found);
        if (greedy->closes) {
            found[size++] = greedy->far_ends[end->city];
        }
        for (uint32_t i = 0; i < size; i++) {
            if (may_list(greedy, end->city, found[i])) {
                list_edge(greedy, end->city, found[i],
                          (float)problem_distance(greedy->problem, end->city, found[i]));
            }
        }
    }
    kdtree_clear(&tree);
    return true;
}

static bool join_paths(Greedy *greedy, GError **error) {
    const Problem *problem = greedy->problem;
    g_autofree KdPoint *ends = MEMORY_NEW(KdPoint, MIN(2 * greedy->paths, problem->count), error);
    if (!ends) {
        return false;
    }
    uint32_t count = 0;
    for (uint32_t city = 0; city < problem_placed(problem); city++) {
        if (!adjacency_full(greedy->adjacency, city)) {
            ends[count++] = problem_kd_point(problem, city);
            /* So far apart that an end's nearest are those of its own cluster. */
            ends[count - 1].at[2] +=
                greedy->clusters ? 2.0 * greedy->clusters[city] * greedy->diameter : 0;
        }
    }
    while (greedy->paths > !greedy->closes) {
        uint32_t paths = greedy->paths;
        if (!list_nearest_ends(greedy, ends, count, error)) {
            return false;
        }
        join_shortest_first(greedy);
        if (greedy->paths == paths) {
            attach_dummy_city(greedy);
        }
        uint32_t kept = 0;
        for (uint32_t i = 0; i < count; i++) {
            ends[kept] = ends[i];
            kept += !adjacency_full(greedy->adjacency, ends[i].city);
        }
        count = kept;
    }
    return true;
}

/* Leaves paths again, as a rule only one. `scratch` has room for the cities. */
static bool close_and_patch(Greedy *greedy, const Candidates *candidates, uint32_t *scratch,
                            GError **error) {
    greedy->closes = true;
    if (!join_paths(greedy, error) ||
        !patching_merge(greedy->problem, candidates, greedy->adjacency, error)) {
        return false;
    }
    greedy->closes = false;
    greedy->clusters = NULL;
    for (uint32_t city = 0; city < greedy->problem->count; city++) {
        if (!adjacency_full(greedy->adjacency, city)) {
            uint32_t far_end = greedy->far_ends[city] =
                scratch[adjacency_walk(greedy->adjacency, city, scratch) - 1];
            greedy->paths += city <= far_end;
        }
    }
    return true;
}

static bool build(Greedy *greedy, const Candidates *candidates, GreedyStart start, uint32_t *tour,
                  GError **error) {
    const Problem *problem = greedy->problem;
    for (uint32_t city = 0; city < problem->count; city++) {
        greedy->far_ends[city] = city;
    }
    for (uint32_t city = 0; city < problem->count; city++) {
        for (int side = 0; side < 2; side++) {
            if (problem->fixed[city].to[side] < city) {
                join(greedy, city, problem->fixed[city].to[side]);
            }
        }
    }
    greedy->clusters = start.clusters;
    greedy->diameter = start.diameter;
    greedy->closes = true;
    for (uint32_t i = 0; i < start.edge_count; i++) {
        join(greedy, start.edges[i].a, start.edges[i].b);
    }
    greedy->closes = false;
    if (candidates) {
        list_candidates(greedy, candidates, start.random);
        join_shortest_first(greedy);
    }
    if ((start.clusters && !close_and_patch(greedy, candidates, tour, error)) ||
        !join_paths(greedy, error)) {
        return false;
    }
    uint32_t end = 0;
    while (adjacency_full(greedy->adjacency, end)) {
        end++;
    }
    adjacency_walk(greedy->adjacency, end, tour);
    return true;
}

bool greedy_tour(const Problem *problem, const Candidates *candidates, const GreedyStart *start,
                 uint32_t *tour, GError **error) {
    size_t most_edges = (size_t)EDGES_PER_END * problem->count;
    Greedy greedy = {.problem = problem, .paths = problem->count};
    greedy.adjacency = adjacency_new(problem->count, error);
    greedy.far_ends = MEMORY_NEW(uint32_t, problem->count, error);
    greedy.edges = MEMORY_NEW(Edge, most_edges, error);
    greedy.order = MEMORY_NEW(SortItem, most_edges, error);
    greedy.spare = MEMORY_NEW(SortItem, most_edges, error);
    bool ok =
        greedy.spare && build(&greedy, candidates, start ? *start : (GreedyStart){0}, tour, error);
    g_free(greedy.adjacency);
    g_free(greedy.far_ends);
    g_free(greedy.edges);
    g_free(greedy.order);
    g_free(greedy.spare);
    return ok;
}

bool greedy_improve(Job *job, GError **error) {
    const Problem *problem = job->problem;
    g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, problem->count, error);
    if (!tour || !greedy_tour(problem, job->candidates, NULL, tour, error)) {
        return false;
    }
    if (problem_length(problem, tour) < problem_length(problem, job->tour)) {
        memcpy(job->tour, tour, problem->count * sizeof *tour);
    }
    return true;
}
