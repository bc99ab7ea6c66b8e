/* --shard K/N, which sweeps and batches share. */
#pragma once

#include "cli/options/arguments.h"

/* *shard counts from 0. Without the option there is one shard. */
bool shard_read(const Arguments *arguments, unsigned *shard, unsigned *count, GError **error);
