/* Runs the cost function and the traceback of one plan on several threads. */
#pragma once

#include "arora/traceback.h"

/* As traceback_subtree of the root. Uses only the first solver unless the order is batch and the
 * plan is large and narrow enough. If the first solver has halted, the strands are incomplete. */
double team_solve(Solver *solvers, unsigned count, Strand *strands);

bool team_suits(const Plan *plan, Order order);
