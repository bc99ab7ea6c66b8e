/* A second visit to a spot can be moved beside the first at no loss, unless the way through the
 * spot is shorter than the edge that replaces it. Only rounding can make it so, and under a rounded
 * metric every pair of cities is checked for that. */
#include "proof/distinct.h"

#include "geometry/coincident.h"

#include <string.h>

enum { POLL_INTERVAL = 32 };

/* About a second's worth. The spots that are left after that stay as they are. */
static const double MOST_PAIRS = 2e8;

/* `to_spot` is scratch, by city. Takes the pairs that it looked at from *pairs_left. */
static bool can_merge(const Instance *instance, Point spot, double *to_spot, double *pairs_left,
                      Control *control) {
    const Point *points = instance->points;
    double beside = metric_distance(instance->metric, spot, spot);
    for (uint32_t a = 0; a < instance->count && metric_is_rounded(instance->metric); a++) {
        to_spot[a] = metric_distance(instance->metric, points[a], spot);
        for (uint32_t b = 0; b < a; b++) {
            if (to_spot[a] + to_spot[b] <
                metric_distance(instance->metric, points[a], points[b]) + beside) {
                return false;
            }
        }
        *pairs_left -= a;
        if (*pairs_left < 0 || (a % POLL_INTERVAL == 0 && control_should_stop(control))) {
            return false;
        }
    }
    return true;
}

static void mark_constrained(const Instance *whole, Route route, bool *apart) {
    for (uint32_t i = 0; i < whole->fixed_count; i++) {
        apart[whole->fixed_edges[i].a] = apart[whole->fixed_edges[i].b] = true;
    }
    for (uint32_t city = 0; city < whole->count && route.open; city++) {
        apart[city] |= city == route.start || city == route.end;
    }
    /* A closed tour is written from its start, which must be a city that is kept. */
    if (!route.open && route.start != NO_CITY) {
        apart[route.start] = true;
    }
}

static void number_cities(Distinct *distinct, const Instance *whole, const Coincident *groups,
                          double *scratch, Control *control) {
    Instance *instance = &distinct->instance;
    double pairs_left = MOST_PAIRS;
    instance->count = 0;
    for (uint32_t city = 0; city < whole->count; city++) {
        Point spot = whole->points[city];
        if (distinct->numbers[city] == NO_CITY) {
            distinct->merged_length += (int64_t)metric_distance(whole->metric, spot, spot);
            continue;
        }
        distinct->numbers[city] = instance->count;
        distinct->originals[instance->count] = city;
        instance->points[instance->count++] = spot;
        distinct->next[city] = NO_CITY;
        if (!groups->repeats[city] && groups->next[city] != NO_POINT &&
            can_merge(whole, spot, scratch, &pairs_left, control)) {
            for (uint32_t last = city; last != NO_POINT; last = groups->next[last]) {
                distinct->next[last] = groups->next[last];
                distinct->numbers[last] = last == city ? distinct->numbers[city] : NO_CITY;
            }
        }
    }
}

G_STATIC_ASSERT(NO_POINT == NO_CITY);

static uint32_t number_of(const Distinct *distinct, uint32_t city) {
    return city == NO_CITY ? NO_CITY : distinct->numbers[city];
}

bool distinct_init(Distinct *distinct, const Instance *whole, Route route, bool merge,
                   Control *control, GError **error) {
    *distinct = (Distinct){.instance = *whole, .route = route, .whole_count = whole->count};
    if (!merge || !instance_has_plane(whole)) {
        return true;
    }
    g_auto(Arena) scratch = {0};
    g_auto(Coincident) groups = {0};
    Instance *instance = &distinct->instance;
    *instance = (Instance){.metric = whole->metric, .fixed_count = whole->fixed_count};
    instance->points = ARENA_NEW(&distinct->arena, Point, whole->count, error);
    instance->fixed_edges = ARENA_NEW(&distinct->arena, Edge, whole->fixed_count, error);
    distinct->originals = ARENA_NEW(&distinct->arena, uint32_t, whole->count, error);
    distinct->numbers = ARENA_NEW(&distinct->arena, uint32_t, whole->count, error);
    distinct->next = ARENA_NEW(&distinct->arena, uint32_t, whole->count, error);
    double *to_spot = ARENA_NEW(&scratch, double, whole->count, error);
    bool *apart = ARENA_NEW(&scratch, bool, whole->count, error);
    if (!apart) {
        return false;
    }
    mark_constrained(whole, route, apart);
    if (!coincident_init(&groups, whole->points, whole->count, apart, NULL, error)) {
        return false;
    }
    number_cities(distinct, whole, &groups, to_spot, control);
    if (instance->count == 1 && whole->count > 1 && !route.open) { /* it gains a closing edge too */
        distinct->merged_length += distinct->merged_length / (whole->count - 1);
    }
    for (uint32_t i = 0; i < whole->fixed_count; i++) {
        Edge edge = whole->fixed_edges[i];
        instance->fixed_edges[i] = (Edge){distinct->numbers[edge.a], distinct->numbers[edge.b]};
    }
    distinct->route =
        (Route){number_of(distinct, route.start), number_of(distinct, route.end), route.open};
    return true;
}

void distinct_shrink(const Distinct *distinct, const uint32_t *whole, uint32_t *tour) {
    for (uint32_t i = 0; i < distinct->whole_count; i++) {
        uint32_t city = distinct->numbers ? distinct->numbers[whole[i]] : whole[i];
        if (city != NO_CITY) {
            *tour++ = city;
        }
    }
}

void distinct_expand(const Distinct *distinct, uint32_t *tour) {
    uint32_t count = distinct->instance.count;
    const uint32_t *shrunk =
        memmove(tour + (distinct->whole_count - count), tour, count * sizeof *tour);
    for (uint32_t i = 0; i < count && distinct->originals; i++) {
        for (uint32_t city = distinct->originals[shrunk[i]]; city != NO_CITY;
             city = distinct->next[city]) {
            *tour++ = city;
        }
    }
}
