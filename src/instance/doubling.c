#include "instance/doubling.h"

#include "base/check.h"
#include "instance/circuit.h"

#include <inttypes.h>

static uint32_t arrival(uint32_t city) {
    return city == NO_CITY ? NO_CITY : 2 * city;
}

static uint32_t departure(uint32_t city) {
    return city == NO_CITY ? NO_CITY : 2 * city + 1;
}

/* The paths of fixed edges. */
typedef struct {
    uint32_t *before, *after; /* by city, or NO_CITY */
} Paths;

static uint32_t path_start(const Paths *paths, uint32_t city) {
    uint32_t start = city;
    while (start != NO_CITY && paths->before[start] != NO_CITY && paths->before[start] != city) {
        start = paths->before[start];
    }
    return start;
}

static uint32_t *write_path(const Paths *paths, uint32_t start, uint32_t *order) {
    for (uint32_t city = start; city != NO_CITY;
         city = paths->after[city] == start ? NO_CITY : paths->after[city]) {
        *order++ = city;
    }
    return order;
}

static bool check_ends(const Instance *instance, const Paths *paths, Route route, GError **error) {
    bool enters = route.open && route.start != NO_CITY && paths->before[route.start] != NO_CITY;
    bool leaves = route.end != NO_CITY && paths->after[route.end] != NO_CITY;
    return !(enters || leaves) ||
           FAIL(error, ERROR_USAGE,
                "an open route cannot %s at city %" PRId64 ", which a fixed edge %s",
                enters ? "start" : "end", instance_id(instance, enters ? route.start : route.end),
                enters ? "enters" : "leaves");
}

/* Each path goes where the tour meets its start, but those of the route's ends go first and last. A
 * closed tour keeps its order, whichever city it is to start from. */
static void impose(const Instance *instance, const Paths *paths, Route route, const uint32_t *tour,
                   uint32_t *order) {
    uint32_t first = route.open                                 ? route.start
                     : instance->fixed_count == instance->count ? 0
                                                                : NO_CITY;
    uint32_t last = path_start(paths, route.end);
    order = write_path(paths, first, order);
    for (const uint32_t *city = tour; city < tour + instance->count; city++) {
        if (paths->before[*city] == NO_CITY && *city != first && *city != last) {
            order = write_path(paths, *city, order);
        }
    }
    write_path(paths, last == first ? NO_CITY : last, order);
}

static bool obey_route(const Instance *instance, Route route, const uint32_t *tour, uint32_t *order,
                       GError **error) {
    g_auto(Arena) arena = {0};
    Circuit undirected = {0}; /* finds the faults that do not depend on the direction */
    bool possible = circuit_init(&undirected, instance, route, tour, error);
    circuit_clear(&undirected);
    Paths paths = {ARENA_NEW(&arena, uint32_t, instance->count, error),
                   ARENA_NEW(&arena, uint32_t, instance->count, error)};
    if (!possible || !paths.before || !paths.after) {
        return false;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        paths.before[city] = paths.after[city] = NO_CITY;
    }
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        paths.after[edge.a] = edge.b;
        paths.before[edge.b] = edge.a;
    }
    if (!check_ends(instance, &paths, route, error)) {
        return false;
    }
    impose(instance, &paths, route, tour, order);
    return true;
}

bool doubling_init(Doubling *doubling, const Instance *asymmetric, Route route,
                   const uint32_t *tour, GError **error) {
    uint32_t count = asymmetric->count;
    *doubling = (Doubling){.instance = {.metric = asymmetric->metric,
                                        .count = 2 * count,
                                        .matrix = asymmetric->matrix,
                                        .fixed_count = count + asymmetric->fixed_count},
                           .route = {arrival(route.start), departure(route.end), route.open}};
    Instance *instance = &doubling->instance;
    instance->fixed_edges = ARENA_NEW(&doubling->arena, Edge, instance->fixed_count, error);
    doubling->tour = ARENA_NEW(&doubling->arena, uint32_t, instance->count, error);
    g_autofree uint32_t *order = MEMORY_NEW(uint32_t, count, error);
    if (!instance->fixed_edges || !doubling->tour || !order ||
        !obey_route(asymmetric, route, tour, order, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        doubling->tour[2 * i] = arrival(order[i]);
        doubling->tour[2 * i + 1] = departure(order[i]);
        instance->fixed_edges[i] = (Edge){arrival((uint32_t)i), departure((uint32_t)i)};
    }
    for (uint32_t i = 0; i < asymmetric->fixed_count; i++) {
        Edge edge = asymmetric->fixed_edges[i];
        instance->fixed_edges[count + i] = (Edge){departure(edge.a), arrival(edge.b)};
    }
    double length = (double)instance_tour_length(asymmetric, order, route.open);
    instance->barred_length =
        metric_is_rounded(asymmetric->metric) || length == 0 ? length + 1 : 2 * length;
    return true;
}

void doubling_write(const Doubling *doubling, uint32_t *tour) {
    uint32_t count = doubling->instance.count;
    const uint32_t *cities = doubling->tour;
    /* A closed tour starts at an arrival, and an open route at either end. */
    bool forward = cities[1] == cities[0] + 1 && cities[0] % 2 == 0;
    uint32_t origin = forward || !doubling->route.open ? 0 : count - 1;
    for (uint32_t i = 0; i < count; i += 2) {
        uint32_t city = cities[(origin + (forward ? i : count - i)) % count];
        CHECK(city % 2 == 0);
        *tour++ = doubling_original(city);
    }
}
