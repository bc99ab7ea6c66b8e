#include "refine/mend.h"

#include "base/memory.h"
#include "refine/draft.h"

#include <string.h>

/* The tour's free edges and the new fixed ones. A free edge and a fixed one between the same two
 * cities make a cycle of two. */
static void swap_fixed_edges(const Problem *problem, const Bonds *fixed, const uint32_t *tour,
                             Bonds *bonds) {
    memcpy(bonds, fixed, problem->count * sizeof *bonds);
    for (uint32_t i = 0, last = problem->count - 1; i < problem->count; last = i++) {
        if (!bonds_has(problem->fixed, tour[last], tour[i])) {
            bonds_join(bonds, tour[last], tour[i]);
        }
    }
}

/* Writes the cycles one after another, and where each ends. Returns how many there are. */
static uint32_t list_cycles(Bonds *bonds, uint32_t count, uint32_t *order, uint32_t *ends) {
    uint32_t cycles = 0;
    for (uint32_t city = 0, size = 0; city < count; city++) {
        if (bonds_full(bonds, city)) {
            uint32_t end = size + bonds_walk(bonds, city, order + size);
            for (; size < end; size++) {
                bonds_reset(&bonds[order[size]], 1);
            }
            ends[cycles++] = end;
        }
    }
    return cycles;
}

static bool merge_cycles(Problem *problem, const Candidates *candidates, uint32_t *order,
                         const uint32_t *ends, uint32_t cycles, bool *whole, GError **error) {
    Ring ring = {0};
    Ring scratch = {0};
    Draft draft = {0};
    g_autofree Span *spans = MEMORY_NEW(Span, problem->count, error);
    bool ok = spans && ring_init(&ring, problem->count, error) &&
              ring_init(&scratch, problem->count, error) &&
              draft_init(&draft, problem, candidates, error);
    if (ok) {
        ring_load(&ring, problem, order);
        draft_begin(&draft, &ring);
        for (uint32_t i = 0, first = 0; i < cycles; first = ends[i++]) {
            draft_join(&draft, draft_port(&draft, order[first], false),
                       draft_port(&draft, order[ends[i] - 1], true));
        }
        int64_t allowance = -FIXED_COST / 2;
        *whole = draft_close(&draft, problem->count, &allowance);
    }
    if (ok && *whole) {
        draft_spans(&draft, spans);
        ring_rewrite(&ring, problem, spans, draft.count, &scratch);
        memcpy(order, ring.cities, problem->count * sizeof *order);
    }
    draft_clear(&draft);
    ring_clear(&scratch);
    ring_clear(&ring);
    return ok;
}

bool mend_tour(Problem *problem, const Candidates *candidates, const Bonds *fixed, uint32_t *tour,
               bool *whole, GError **error) {
    g_autofree Bonds *bonds = MEMORY_NEW(Bonds, problem->count, error);
    g_autofree uint32_t *ends = MEMORY_NEW(uint32_t, problem->count, error);
    if (!ends) {
        return false;
    }
    swap_fixed_edges(problem, fixed, tour, bonds);
    memcpy(problem->fixed, fixed, problem->count * sizeof *fixed);
    uint32_t cycles = list_cycles(bonds, problem->count, tour, ends);
    *whole = cycles == 1;
    return *whole || !candidates ||
           merge_cycles(problem, candidates, tour, ends, cycles, whole, error);
}
