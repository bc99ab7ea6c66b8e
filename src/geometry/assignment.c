/* The Hungarian method by shortest augmenting paths (Jonker and Volgenant, "A Shortest Augmenting
 * Path Algorithm for Dense and Sparse Linear Assignment Problems", 1987). Sources are matched to
 * sinks one at a time, each by Dijkstra's search over the reduced costs. The duals are feasible
 * after every search, so the method may stop anywhere. */
#include "geometry/assignment.h"

#include "base/arena.h"

#include <math.h>

enum { MOST_ROWS_PER_SOURCE = 100 };

/* Some seconds. */
static const double MOST_PAIRS = 1e9;

#define UNMATCHED UINT32_MAX

typedef struct {
    const DenseLengths *lengths;
    double *duals;
    double *row;
    uint8_t *fixed_counts; /* by city */
    uint32_t *sinks;       /* those that a search has settled come first */
    uint32_t sink_count;
    uint32_t *mates;   /* by city */
    double *distances; /* by sink */
    uint32_t *parents; /* by sink: the source before it */
    uint64_t rows;     /* measured so far */
} Assignment;

static void measure(Assignment *assignment, uint32_t city) {
    assignment->lengths->measure(assignment->lengths->data, city, assignment->row);
    assignment->rows++;
}

/* The sources are the odd cities. A city with two fixed edges
 * takes no part. Each sink starts with its cheapest edge as its dual. */
static void find_sides(Assignment *assignment, Control *control) {
    uint32_t cities = assignment->lengths->cities;
    double *least = assignment->distances;
    uint8_t *fixed = assignment->fixed_counts;
    for (uint32_t city = 0; city < cities; city++) {
        least[city] = INFINITY;
        assignment->mates[city] = UNMATCHED;
    }
    for (uint32_t source = 1; source < cities && !dense_should_stop(control, source / 2);
         source += 2) {
        measure(assignment, source);
        for (uint32_t sink = 0; sink < cities; sink += 2) {
            if (assignment->row[sink] == -INFINITY) {
                fixed[source]++;
                fixed[sink]++;
            } else {
                least[sink] = MIN(least[sink], assignment->row[sink]);
            }
        }
    }
    for (uint32_t sink = 0; sink < cities; sink += 2) {
        if (fixed[sink] < 2 && least[sink] < INFINITY) {
            assignment->duals[sink] = least[sink];
            assignment->sinks[assignment->sink_count++] = sink;
        }
    }
}

/* Returns the place in `sinks` of the nearest that is not settled; of equals, one that is
 * unmatched. */
static uint32_t relax(Assignment *assignment, uint32_t source, double distance, uint32_t settled) {
    uint32_t nearest = UNMATCHED;
    double least = INFINITY;
    measure(assignment, source);
    distance -= assignment->duals[source];
    for (uint32_t i = settled; i < assignment->sink_count; i++) {
        uint32_t sink = assignment->sinks[i];
        double way = distance + assignment->row[sink] - assignment->duals[sink];
        if (way < assignment->distances[sink] && way != -INFINITY) {
            assignment->distances[sink] = way;
            assignment->parents[sink] = source;
        }
        way = assignment->distances[sink];
        if (way < least ||
            (way == least && way < INFINITY && assignment->mates[sink] == UNMATCHED)) {
            least = way;
            nearest = i;
        }
    }
    return nearest;
}

static void augment(Assignment *assignment, uint32_t root, uint32_t settled) {
    uint32_t sink = assignment->sinks[settled - 1];
    double length = assignment->distances[sink];
    assignment->duals[root] += length;
    for (uint32_t i = 0; i + 1 < settled; i++) {
        uint32_t passed = assignment->sinks[i];
        assignment->duals[passed] -= length - assignment->distances[passed];
        assignment->duals[assignment->mates[passed]] += length - assignment->distances[passed];
    }
    while (sink != UNMATCHED) {
        uint32_t source = assignment->parents[sink];
        uint32_t next = assignment->mates[source];
        assignment->mates[source] = sink;
        assignment->mates[sink] = source;
        sink = next;
    }
}

/* Leaves all as it was if no unmatched sink can be reached. */
static void match(Assignment *assignment, uint32_t root) {
    for (uint32_t i = 0; i < assignment->sink_count; i++) {
        assignment->distances[assignment->sinks[i]] = INFINITY;
    }
    uint32_t settled = 0;
    double distance = 0;
    for (uint32_t source = root; source != UNMATCHED;) {
        uint32_t nearest = relax(assignment, source, distance, settled);
        if (nearest == UNMATCHED) {
            return;
        }
        uint32_t sink = assignment->sinks[nearest];
        assignment->sinks[nearest] = assignment->sinks[settled];
        assignment->sinks[settled++] = sink;
        distance = assignment->distances[sink];
        source = assignment->mates[sink];
    }
    augment(assignment, root, settled);
}

bool assignment_duals(const DenseLengths *lengths, Control *control, double *duals, uint64_t *work,
                      GError **error) {
    g_auto(Arena) arena = {0};
    uint32_t cities = lengths->cities;
    Assignment assignment = {.lengths = lengths, .duals = duals};
    assignment.row = ARENA_NEW(&arena, double, cities, error);
    assignment.fixed_counts = ARENA_NEW(&arena, uint8_t, cities, error);
    assignment.sinks = ARENA_NEW(&arena, uint32_t, cities, error);
    assignment.mates = ARENA_NEW(&arena, uint32_t, cities, error);
    assignment.distances = ARENA_NEW(&arena, double, cities, error);
    assignment.parents = ARENA_NEW(&arena, uint32_t, cities, error);
    if (!assignment.parents) {
        return false;
    }
    for (uint32_t city = 0; city < cities; city++) {
        duals[city] = 0;
    }
    find_sides(&assignment, control);
    double most_rows = MIN(MOST_ROWS_PER_SOURCE * (cities / 2.0), MOST_PAIRS / cities);
    for (uint32_t source = 1;
         source < cities && (double)assignment.rows < most_rows && !control_should_stop(control);
         source += 2) {
        if (assignment.fixed_counts[source] < 2) {
            match(&assignment, source);
        }
    }
    *work += DENSE_WORK_PER_PAIR * assignment.rows * cities;
    return true;
}
