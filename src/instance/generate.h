#pragma once

#include "instance/instance.h"

/* A random EUC_2D instance with whole coordinates, the same on every machine: uniform in a square
 * of side 1,000,000 if `clusters` is 0, otherwise normal about that many uniform centres. Counts
 * out of range fail with ERROR_USAGE. instance_clear frees it. */
bool instance_generate(uint64_t cities, uint64_t clusters, uint64_t seed, Instance *instance,
                       GError **error);
