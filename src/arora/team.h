/* Runs the cost function and the traceback of one plan on several threads. */
#pragma once

#include "arora/traceback.h"

/* As traceback_subtree of the root. There may be several solvers only if team_suits. If the first
 * solver has halted, the strands are incomplete. */
double team_solve(Solver *solvers, unsigned count, Strand *strands);

/* Whether the order is batch, and the plan large and narrow enough to share out. */
bool team_suits(const Plan *plan, Order order);
