#include "arora/dp/solver.h"

#include "base/memory.h"

enum { WORK_BETWEEN_POLLS = 4096 };

/* How long a traceback may go on after it is cancelled. A deadline gives no grace. */
static const gint64 GRACE = G_USEC_PER_SEC;

static bool must_halt(DpSolver *solver) {
    bool stopped = control_should_stop(solver->control);
    if (stopped && solver->salvages && solver->tracing && !solver->halt_at &&
        control_reason(solver->control) == STOP_CANCELLED) {
        gint64 deadline = control_deadline(solver->control);
        gint64 end = g_get_monotonic_time() + GRACE;
        solver->halt_at = deadline ? MIN(deadline, end) : end;
    }
    if (solver->halt_at && g_get_monotonic_time() >= solver->halt_at) {
        return true;
    }
    return stopped && !(solver->tracing && solver->halt_at);
}

void dp_solver_poll(DpSolver *solver) {
    solver->next_poll = solver->work + WORK_BETWEEN_POLLS;
    solver->halted |= must_halt(solver);
    if (solver->order == ORDER_DEMAND) {
        memo_grow(solver->memo);
    }
    if (solver->span > 0) {
        double fraction = MIN(solver->solved / solver->expected, 1);
        control_progress(solver->control, "dp", solver->base + solver->span * fraction, 0);
    }
}

static bool holds(Node outer, Node inner) {
    return inner.first >= outer.first && inner.first + inner.sites <= outer.first + outer.sites;
}

void dp_solver_note_finished(DpSolver *solver, FinishedCell cell) {
    /* A batch that is taken in parts comes back to the cells below it. */
    for (size_t i = 0; i < solver->finished_count; i++) {
        if (holds(solver->finished[i].node, cell.node)) {
            return;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < solver->finished_count; i++) {
        if (!holds(cell.node, solver->finished[i].node)) {
            solver->finished[kept++] = solver->finished[i];
        }
    }
    solver->finished_count = kept;
    if (memory_reserve(&solver->finished, &solver->finished_capacity, kept + 1, sizeof cell,
                       &solver->error)) {
        solver->finished[solver->finished_count++] = cell;
    } else {
        solver->halted = true;
    }
}
