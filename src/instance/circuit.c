#include "instance/circuit.h"

#include "base/check.h"
#include "base/memory.h"

#include <inttypes.h>
#include <string.h>

static bool check_route(const Instance *instance, Route route, GError **error) {
    if ((route.start != NO_CITY && route.start >= instance->count) ||
        (route.end != NO_CITY && route.end >= instance->count)) {
        return FAIL(error, ERROR_USAGE, "the route starts or ends at a city that does not exist");
    }
    if (route.end != NO_CITY && !route.open) {
        return FAIL(error, ERROR_USAGE, "only an open route has an end city");
    }
    if (route.end != NO_CITY && route.end == route.start && instance->count > 1) {
        return FAIL(error, ERROR_USAGE,
                    "an open route cannot both start and end at city %" PRId64
                    "; that is a closed tour",
                    instance_id(instance, route.end));
    }
    return true;
}

static bool fix_edges(Circuit *circuit, const Instance *instance, GError **error) {
    for (uint32_t i = 0; i < instance->fixed_count; i++) {
        Edge edge = instance->fixed_edges[i];
        bool exists = edge.a < instance->count && edge.b < instance->count && edge.a != edge.b;
        if (exists && adjacency_has(circuit->fixed, edge.a, edge.b)) {
            continue;
        }
        if (!exists || adjacency_full(circuit->fixed, edge.a) ||
            adjacency_full(circuit->fixed, edge.b)) {
            return FAIL(error, ERROR_INPUT, "no tour can hold fixed edge number %" PRIu32, i + 1);
        }
        adjacency_join(circuit->fixed, edge.a, edge.b);
    }
    return true;
}

static bool fix_end(Circuit *circuit, const Instance *instance, uint32_t city, GError **error) {
    if (circuit->dummy_city == NO_CITY || city == NO_CITY ||
        adjacency_has(circuit->fixed, city, circuit->dummy_city)) {
        return true;
    }
    if (adjacency_full(circuit->fixed, city)) {
        return FAIL(error, ERROR_USAGE,
                    "an open route cannot start or end at city %" PRId64
                    ", which has two fixed edges",
                    instance_id(instance, city));
    }
    adjacency_join(circuit->fixed, city, circuit->dummy_city);
    return true;
}

/* Uses the circuit's tour as scratch. */
static bool check_cycles(Circuit *circuit, GError **error) {
    uint32_t path_ends = 0;
    uint64_t walked = 0;
    for (uint32_t city = 0; city < circuit->count; city++) {
        if (!adjacency_full(circuit->fixed, city)) {
            uint32_t size = adjacency_walk(circuit->fixed, city, circuit->tour);
            walked += size == 1 ? 2 : size;
            path_ends++;
        }
    }
    if (path_ends ? walked == 2 * (uint64_t)circuit->count
                  : adjacency_walk(circuit->fixed, 0, circuit->tour) == circuit->count) {
        return true;
    }
    if (circuit->dummy_city == NO_CITY) {
        return FAIL(error, ERROR_INPUT, "the fixed edges close a cycle that misses some cities");
    }
    return FAIL(error, ERROR_USAGE, "no open route%s holds all the fixed edges",
                adjacency_full(circuit->fixed, circuit->dummy_city) ? " between these two cities"
                                                                    : "");
}

/* Where the dummy city goes so as to replace the longest edge that is not fixed. */
static uint32_t widest_gap(const Circuit *circuit, const Instance *instance, const uint32_t *tour) {
    uint32_t count = instance->count;
    uint32_t gap = count;
    double widest = -1;
    for (uint32_t i = count; i > 0; i--) {
        uint32_t a = tour[i - 1];
        uint32_t b = tour[i < count ? i : 0];
        double width = instance_distance(instance, a, b);
        if (width > widest && !adjacency_has(circuit->fixed, a, b)) {
            widest = width;
            gap = i;
        }
    }
    return gap;
}

bool circuit_init(Circuit *circuit, const Instance *instance, Route route, const uint32_t *tour,
                  GError **error) {
    uint32_t count = instance->count;
    *circuit = (Circuit){.count = count + route.open, .dummy_city = route.open ? count : NO_CITY};
    if (!check_route(instance, route, error)) {
        return false;
    }
    circuit->tour = MEMORY_NEW(uint32_t, circuit->count, error);
    circuit->fixed = adjacency_new(circuit->count, error);
    if (!circuit->tour || !circuit->fixed || !fix_edges(circuit, instance, error) ||
        !fix_end(circuit, instance, route.start, error) ||
        !fix_end(circuit, instance, route.end, error) ||
        (instance->fixed_count && !check_cycles(circuit, error))) {
        return false;
    }
    bool free_ends = route.open && route.start == NO_CITY && route.end == NO_CITY;
    uint32_t gap = free_ends ? widest_gap(circuit, instance, tour) : count;
    memcpy(circuit->tour, tour + gap, (count - gap) * sizeof *tour);
    memcpy(circuit->tour + (count - gap), tour, gap * sizeof *tour);
    if (route.open) {
        circuit->tour[count] = circuit->dummy_city;
    }
    bool constrained = route.open || instance->fixed_count;
    return !constrained || adjacency_impose(circuit->fixed, circuit->count, circuit->tour, error);
}

void circuit_write(const Circuit *circuit, Route route, uint32_t *tour) {
    CHECK(adjacency_within(circuit->fixed, circuit->count, circuit->tour));
    uint32_t count = circuit->count;
    uint32_t origin = route.open ? circuit->dummy_city : route.start == NO_CITY ? 0 : route.start;
    uint32_t at = 0;
    while (circuit->tour[at] != origin) {
        at++;
    }
    uint32_t after = circuit->tour[(at + 1) % count];
    uint32_t before = circuit->tour[(at + count - 1) % count];
    bool forward = after < before;
    if (route.open && route.start != NO_CITY) {
        forward = after == route.start;
    } else if (route.open && route.end != NO_CITY) {
        forward = before == route.end;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (circuit->tour[at] != circuit->dummy_city) {
            *tour++ = circuit->tour[at];
        }
        at = forward ? (at + 1 < count ? at + 1 : 0) : (at ? at : count) - 1;
    }
}

void circuit_clear(Circuit *circuit) {
    g_free(circuit->tour);
    g_free(circuit->fixed);
    *circuit = (Circuit){0};
}
