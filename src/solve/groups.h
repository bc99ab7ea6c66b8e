/* Solves cities that must be visited group by group. */
#pragma once

#include "instance/groups.h"
#include "solve/solve.h"

/* Solves each group as an instance of its own, with a share of the time, and joins the tours. The
 * lengths, bounds and counts of the solution are sums over the groups, and it is proven if all are.
 * Its tour, taken as an open route, is never longer than the instance's own order.
 *
 * The instance has a plane and no fixed edges, and the options have no given tour and no ends. A
 * drawing or edges may be kept only if all cities are in one group. */
bool solve_groups(const Instance *instance, const CityGroups *groups, const SolveOptions *options,
                  Control *control, Solution *solution, GError **error);
