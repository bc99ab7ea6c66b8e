/* Kicks on every thread. */
#pragma once

#include "refine/job.h"
#include "refine/ring.h"

/* Spends the rest of the job's budget on `best`, a local optimum, which gets no longer. */
bool polish(Job *job, Ring *best, GError **error);
