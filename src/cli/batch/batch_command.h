/* The solve command for many instances: several files, a test set, or a shard of them. */
#pragma once

#include "cli/solve/solve_request.h"
#include "formats/batch.h"

/* Takes `first`, which is the first file if it is open already, and otherwise empty. Fails at the
 * end if any instance did. */
bool batch_command_run(const Arguments *arguments, const SolveRequest *request, BatchFile *first,
                       GError **error);
