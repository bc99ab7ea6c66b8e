/* Before the cost pass ends, nothing says how the tour enters a cell. So each largest finished cell
 * is traced for its cheapest single segment, whose ends are joined. A traceback that halts leaves
 * some long paths instead, and those are closed too. Each loop is then spliced into another tour,
 * where that first meets it. The loops are few and large, so the joins cost little. */
#include "arora/dp/salvage.h"

#include "base/memory.h"
#include "base/parallel.h"

typedef struct {
    DpSolver *solvers;
    Endpoint *endpoints;
} Salvage;

/* The cut of a cell's parent was never decided, so each child may borrow one of its crossings. */
static uint32_t spare_crossing(const Plan *plan, Node node) {
    for (Node parent = partition_root(&plan->partition);;) {
        Node right = partition_child(&plan->partition, parent, RIGHT);
        unsigned side = node.first < right.first ? LEFT : RIGHT;
        Node child = partition_child(&plan->partition, parent, side);
        if (child.sites == node.sites) {
            return traceback_first_crossing(plan, parent.cell) + side;
        }
        parent = child;
    }
}

/* The latest first, since more of them is still in the cache. */
static void trace_finished(void *data, size_t owner, unsigned worker) {
    (void)worker;
    const Salvage *salvage = data;
    DpSolver *solver = &salvage->solvers[owner];
    solver->halted = false;
    dp_solver_begin_traceback(solver);
    for (size_t i = solver->finished_count; i-- > 0 && !solver->halted;) {
        const FinishedCell *cell = &solver->finished[i];
        uint32_t crossing = spare_crossing(solver->plan, cell->node);
        TracedState traced = {cell->node, cell->state, {2 * crossing, 2 * crossing + 1}};
        traceback_subtree(solver, &traced, salvage->endpoints);
    }
}

void salvage_trace(DpSolver *solvers, unsigned count, Endpoint *endpoints) {
    parallel_for(count, count, trace_finished, &(Salvage){solvers, endpoints});
}

/* Follows the segments from an endpoint as far as they go, and links their sites in a loop. */
static void link_loop(Endpoint *endpoints, uint32_t endpoint, uint32_t *next) {
    uint32_t first = NO_SITE;
    uint32_t *link = &first;
    while (endpoints[endpoint].portal) {
        Endpoint *own = &endpoints[endpoint];
        if (own->site != NO_SITE) {
            *link = own->site;
            link = &next[own->site];
        }
        own->portal = endpoints[own->mate].portal = NULL;
        endpoint = own->mate ^ 1;
    }
    *link = first;
}

bool salvage_splice(const Plan *plan, Endpoint *endpoints, const uint32_t *draft, uint32_t *tour,
                    GError **error) {
    uint32_t sites = plan->partition.count;
    g_autofree uint32_t *next = MEMORY_NEW(uint32_t, sites, error);
    if (!next) {
        return false;
    }
    for (uint32_t site = 0; site < sites; site++) {
        next[site] = site;
    }
    /* The paths go first, from their loose ends; what is left is closed. */
    size_t count = traceback_endpoint_count(plan);
    for (uint32_t endpoint = 0; endpoint < count; endpoint++) {
        if (!endpoints[endpoint ^ 1].portal) {
            link_loop(endpoints, endpoint, next);
        }
    }
    for (uint32_t endpoint = 0; endpoint < count; endpoint++) {
        link_loop(endpoints, endpoint, next);
    }
    for (uint32_t i = 0; i < sites; i++) {
        for (uint32_t site = draft ? draft[i] : i; next[site] != NO_SITE;) {
            *tour++ = site;
            uint32_t following = next[site];
            next[site] = NO_SITE;
            site = following;
        }
    }
    return true;
}
