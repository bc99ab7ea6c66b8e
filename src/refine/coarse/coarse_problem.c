/* One city of each cluster stands for each cell of a grid, as in the multilevel scheme of Walshaw
 * ("A Multilevel Approach to the Travelling Salesman Problem", 2002). An edge that spans several
 * cells crosses empty space. A tour of evenly spread cities has none, and needs no coarse problem.
 */
#include "refine/coarse/coarse_problem.h"

#include "base/arena.h"
#include "refine/coarse/clusters.h"
#include "refine/lk/greedy.h"

#include <string.h>

enum {
    LEAST_CITIES = 1000,
    LEAST_COARSE_CITIES = 16,
    THINNING = 16, /* with fewer cities left, the best coarse route is no longer a good one */
    MOST_GRIDS = 8,
    WORK_PER_CITY = 30,
};

/* In sides of a cell. */
static const double LONG_EDGE = 2.5;
static const double CLUSTER_REACH = 1.5;

/* Of the tour's length. */
static const double LEAST_LONG_SHARE = 0.005;

/* The length in space of the tour's free edges that are longer than `least`. */
static double length_beyond(const Problem *problem, const uint32_t *tour, double least) {
    double sum = 0;
    for (uint32_t i = 0, last = problem->count - 1; i < problem->count; last = i++) {
        uint32_t a = tour[last];
        uint32_t b = tour[i];
        if (MAX(a, b) != problem->dummy_city && !adjacency_has(problem->fixed, a, b)) {
            double distance = distance_in_space(problem, a, b);
            sum += distance > least ? distance : 0;
        }
    }
    return sum;
}

/* Where the cities are evenly spread, cells of this side leave about as many as are wanted. */
static double first_side(const Problem *problem, double length) {
    return length / problem->count * sqrt(THINNING);
}

static bool crosses_gaps(const Problem *problem, const uint32_t *tour, double length, double side) {
    return length_beyond(problem, tour, LONG_EDGE * side) > LEAST_LONG_SHARE * length;
}

bool coarse_problem_would_help(const Problem *problem, const uint32_t *tour) {
    double length = length_beyond(problem, tour, 0);
    return crosses_gaps(problem, tour, length, first_side(problem, length));
}

typedef struct {
    const Problem *problem;
    const uint32_t *clusters;
    double side;     /* of a cell */
    uint64_t *taken; /* a hash set of the pairs of a cell and a cluster that have a city */
    size_t mask;
    uint32_t *numbers; /* by city: its number in the coarse problem, or NO_CITY */
    uint32_t count;
} Thinning;

/* Returns whether the city is the first of its cluster in its cell. */
static bool take_cell(Thinning *thinning, uint32_t city) {
    const Site *sites = thinning->problem->sites;
    uint64_t hash = random_mix(thinning->clusters[city]);
    for (int axis = 0; axis < 3; axis++) {
        double index = floor((sites[city].at[axis] - sites[0].at[axis]) / thinning->side);
        hash = random_mix(hash + (uint64_t)(int64_t)CLAMP(index, -1e18, 1e18) + 1);
    }
    hash |= 1;
    size_t slot = hash >> 1 & thinning->mask;
    while (thinning->taken[slot] && thinning->taken[slot] != hash) {
        slot = (slot + 1) & thinning->mask;
    }
    bool is_first = !thinning->taken[slot];
    thinning->taken[slot] = hash;
    return is_first;
}

static void thin(Thinning *thinning) {
    const Problem *problem = thinning->problem;
    memset(thinning->taken, 0, (thinning->mask + 1) * sizeof *thinning->taken);
    thinning->count = 0;
    for (uint32_t city = 0; city < problem->count; city++) {
        bool kept = city == problem->dummy_city || problem->fixed[city].to[0] != NO_CITY ||
                    take_cell(thinning, city);
        thinning->numbers[city] = kept ? thinning->count++ : NO_CITY;
    }
}

static bool fill(CoarseProblem *coarse, const Job *job, const Thinning *thinning, GError **error) {
    const Problem *whole = job->problem;
    Problem *problem = &coarse->problem;
    coarse->tour = MEMORY_NEW(uint32_t, thinning->count, error);
    coarse->originals = MEMORY_NEW(uint32_t, thinning->count, error);
    if (!coarse->originals || !problem_init(problem, thinning->count, whole->int_metric, error)) {
        return false;
    }
    problem->dummy_city = whole->dummy_city == NO_CITY ? NO_CITY : problem->count - 1;
    for (uint32_t at = 0, size = 0; at < whole->count; at++) {
        uint32_t original = job->tour[at];
        uint32_t city = thinning->numbers[original];
        if (original != whole->dummy_city) {
            coarse->diameter = MAX(coarse->diameter, 2 * distance_in_space(whole, 0, original));
        }
        if (city == NO_CITY) {
            continue;
        }
        coarse->tour[size++] = city;
        coarse->originals[city] = original;
        problem->sites[city] = whole->sites[original];
        for (int side = 0; side < 2 && whole->fixed[original].to[side] != NO_CITY; side++) {
            problem->fixed[city].to[side] = thinning->numbers[whole->fixed[original].to[side]];
        }
    }
    return true;
}

bool coarse_problem_init(CoarseProblem *coarse, Job *job, GError **error) {
    const Problem *problem = job->problem;
    *coarse = (CoarseProblem){0};
    if (problem->count < LEAST_CITIES || !problem_has_coordinates(problem)) {
        return true;
    }
    g_auto(Arena) arena = {0};
    double length = length_beyond(problem, job->tour, 0);
    double wanted = (double)problem->count / THINNING;
    Thinning thinning = {problem, .side = first_side(problem, length),
                         .mask = ((size_t)2 << g_bit_storage(problem->count)) - 1,
                         .count = problem->count};
    thinning.clusters = coarse->clusters = MEMORY_NEW(uint32_t, problem->count, error);
    thinning.taken = ARENA_NEW(&arena, uint64_t, thinning.mask + 1, error);
    thinning.numbers = ARENA_NEW(&arena, uint32_t, problem->count, error);
    if (!thinning.numbers) {
        return false;
    }
    for (int grids = 0; grids < MOST_GRIDS && thinning.count > 1.2 * wanted; grids++) {
        thinning.side *= grids ? sqrt(thinning.count / wanted) : 1;
        job->work += (uint64_t)WORK_PER_CITY * problem->count;
        if (!crosses_gaps(problem, job->tour, length, thinning.side) ||
            control_should_stop(job->budget.control)) {
            return true;
        }
        if (!clusters_find(problem, job->candidates, CLUSTER_REACH * thinning.side,
                           coarse->clusters, &job->work, error)) {
            return false;
        }
        thin(&thinning);
    }
    return thinning.count > 2 * wanted || thinning.count < LEAST_COARSE_CITIES ||
           fill(coarse, job, &thinning, error);
}

void coarse_problem_clear(CoarseProblem *coarse) {
    problem_clear(&coarse->problem);
    g_free(coarse->tour);
    g_free(coarse->candidates);
    g_free(coarse->originals);
    g_free(coarse->clusters);
    *coarse = (CoarseProblem){0};
}

bool coarse_problem_expand(const CoarseProblem *coarse, const uint32_t *route, const Job *job,
                           Random *random, uint32_t *tour, GError **error) {
    uint32_t count = coarse->problem.count;
    g_autofree Edge *edges = MEMORY_NEW(Edge, count, error);
    GreedyStart start = {random, coarse->clusters, coarse->diameter, edges, 0};
    for (uint32_t i = 0, last = count - 1; edges && i < count; last = i++) {
        Edge edge = {coarse->originals[route[last]], coarse->originals[route[i]]};
        if (coarse->clusters[edge.a] != coarse->clusters[edge.b] &&
            !adjacency_has(job->problem->fixed, edge.a, edge.b)) {
            edges[start.edge_count++] = edge;
        }
    }
    return edges && greedy_tour(job->problem, job->candidates, &start, tour, error);
}
