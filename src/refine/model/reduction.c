#include "refine/model/reduction.h"

#include "base/check.h"
#include "base/memory.h"
#include "geometry/coincident.h"
#include "refine/lk/brute_force.h"

enum { POLL_INTERVAL = 1 << 13 };

static bool stopped(Control *control, uint32_t index) {
    return index % POLL_INTERVAL == 0 && control_should_stop(control);
}

/* Marks all but the first city of each group with NO_CITY in `numbers`. A city with a fixed edge
 * stays apart. Merging is not exact: under a rounded metric, two visits to a spot can be shorter
 * than one. So all stay apart where every order can be tried. */
static bool merge_coincident(Reduction *reduction, const Instance *instance, const Circuit *circuit,
                             uint32_t *numbers, Control *control, GError **error) {
    if (!instance_has_plane(instance)) {
        reduction->next_coincident = MEMORY_NEW(uint32_t, instance->count, error);
        return reduction->next_coincident;
    }
    g_autofree bool *apart = MEMORY_NEW(bool, instance->count, error);
    for (uint32_t city = 0; apart && city < instance->count; city++) {
        apart[city] =
            circuit->count <= BRUTE_FORCE_MAX_CITIES || circuit->fixed[city].to[0] != NO_CITY;
    }
    g_auto(Coincident) groups = {0};
    if (!apart ||
        !coincident_init(&groups, instance->points, instance->count, apart, control, error)) {
        return false;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        numbers[city] = groups.repeats[city] ? NO_CITY : 0;
    }
    reduction->next_coincident = g_steal_pointer(&groups.next);
    return true;
}

/* Starts after the dummy city, so that it comes last. Returns how many cities are left. */
static uint32_t number_cities(Reduction *reduction, const Circuit *circuit, uint32_t *numbers,
                              Control *control) {
    uint32_t at = circuit->count - 1;
    while (circuit->dummy_city != NO_CITY && circuit->tour[at] != circuit->dummy_city) {
        at--;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < circuit->count && !stopped(control, i); i++) {
        at = at + 1 < circuit->count ? at + 1 : 0;
        if (numbers[circuit->tour[at]] != NO_CITY) {
            numbers[circuit->tour[at]] = count;
            reduction->originals[count++] = circuit->tour[at];
        }
    }
    return count;
}

/* A matrix's rows are read fastest in their own order. */
static uint32_t keep_numbers(Reduction *reduction, const Circuit *circuit, uint32_t *numbers) {
    for (uint32_t city = 0; city < circuit->count; city++) {
        numbers[city] = reduction->originals[city] = city;
    }
    return circuit->count;
}

static void fill_problem(Reduction *reduction, const Instance *instance, const Circuit *circuit,
                         const uint32_t *numbers, Control *control) {
    Problem *problem = &reduction->problem;
    bool has_fixed_edges = instance->fixed_count || circuit->dummy_city != NO_CITY;
    for (uint32_t city = 0; city < problem->count && !stopped(control, city); city++) {
        uint32_t original = reduction->originals[city];
        reduction->tour[city] = instance->matrix ? circuit->tour[city] : city;
        if (original == circuit->dummy_city) {
            problem->dummy_city = city;
        } else {
            problem->sites[city] = int_metric_site(instance, original);
        }
        for (int side = 0; side < 2 && has_fixed_edges; side++) {
            uint32_t partner = circuit->fixed[original].to[side];
            problem->fixed[city].to[side] = partner == NO_CITY ? NO_CITY : numbers[partner];
        }
    }
}

bool reduction_init(Reduction *reduction, const Instance *instance, const Circuit *circuit,
                    double tour_length, Control *control, GError **error) {
    *reduction = (Reduction){0};
    reduction->originals = MEMORY_NEW(uint32_t, circuit->count, error);

    g_autofree uint32_t *numbers = MEMORY_NEW(uint32_t, circuit->count, error);
    if (!numbers || !merge_coincident(reduction, instance, circuit, numbers, control, error)) {
        return false;
    }
    uint32_t count = instance->matrix ? keep_numbers(reduction, circuit, numbers)
                                      : number_cities(reduction, circuit, numbers, control);
    if (control_should_stop(control)) {
        return true;
    }
    reduction->tour = MEMORY_NEW(uint32_t, count, error);
    if (!reduction->tour ||
        !problem_init(&reduction->problem, count, int_metric_for(instance, tour_length), error)) {
        return false;
    }
    fill_problem(reduction, instance, circuit, numbers, control);
    if (control_should_stop(control)) {
        g_clear_pointer(&reduction->tour, g_free);
    }
    return true;
}

void reduction_expand(const Reduction *reduction, Circuit *circuit) {
    uint32_t *tour = circuit->tour;
    bool any_merged = reduction->problem.count < circuit->count;
    for (uint32_t at = 0; at < reduction->problem.count; at++) {
        uint32_t city = reduction->originals[reduction->tour[at]];
        while (city != NO_POINT) {
            *tour++ = city;
            city = any_merged && city != circuit->dummy_city ? reduction->next_coincident[city]
                                                             : NO_POINT;
        }
    }
    CHECK(tour == circuit->tour + circuit->count);
}

void reduction_clear(Reduction *reduction) {
    problem_clear(&reduction->problem);
    g_free(reduction->tour);
    g_free(reduction->originals);
    g_free(reduction->next_coincident);
    *reduction = (Reduction){0};
}
