/* What every public function needs where a call enters or leaves the library. */
#pragma once

#include "a100/status.h"
#include "base/error.h"

#include <stdbool.h>

/* Moves `cause` into `error`, which may be NULL, and frees it. Without a cause it is A100_OK. */
a100_status boundary_status(GError *cause, a100_error *error);

/* Fails with ERROR_USAGE if the size of a caller's struct is not set. */
bool boundary_check(const void *theirs, GError **error);

/* Copies a caller's struct, whose first field is its size_t size, into ours. Fields that the
 * caller's release lacks become zero, as does everything if `theirs` is NULL. Fails with
 * ERROR_USAGE if the size is not set, or if a field from a later release is not zero. */
bool boundary_read(void *ours, size_t our_size, const void *theirs, GError **error);

/* Fills as much of a caller's struct as its size says, keeping that size. Fields from a later
 * release become zero. */
void boundary_write(void *theirs, const void *ours, size_t our_size);
