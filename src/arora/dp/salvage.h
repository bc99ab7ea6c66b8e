/* Makes a tour from the cells that a halted DP had finished. */
#pragma once

#include "arora/dp/traceback.h"

/* Traces the cells whose costs these solvers had found when their cost pass halted, as far as time
 * allows. */
void salvage_trace(DpSolver *solvers, unsigned count, Endpoint *endpoints);

/* Writes a tour of the sites that follows the traced endpoints, and elsewhere the `draft`, or the
 * sites' own order if that is NULL. It uses up the endpoints. */
bool salvage_splice(const Plan *plan, Endpoint *endpoints, const uint32_t *draft, uint32_t *tour,
                    GError **error);
