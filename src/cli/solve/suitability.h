/* The part of a request that depends on what kind of instance was read. */
#pragma once

#include "cli/solve/solve_request.h"

/* Chooses the tour's format if nothing has, refuses the options that make no sense for the
 * instance, and warns of those that have no effect on it. */
bool suit_request_to_instance(const Arguments *arguments, SolveRequest *request,
                              const Instance *instance, GError **error);
