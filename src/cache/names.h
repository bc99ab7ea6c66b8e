#pragma once

#include "base/error.h"

#include <stddef.h>

/* The index at which `name_at` gives `name`; it gives NULL past the last. Otherwise -1, with an
 * ERROR_USAGE that lists the names of this `kind` of thing. */
ptrdiff_t names_find(const char *name, const char *(*name_at)(size_t index), const char *kind,
                     GError **error);
