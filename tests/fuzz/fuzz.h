/* A target that takes options picks them by the input's size, so that any file can be a seed. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A parser succeeds or says why not, never both or neither. Frees the error and returns `ok`. */
static inline bool fuzz_outcome(bool ok, GError **error) {
    if (ok ? *error != NULL : !*error || !*(*error)->message) {
        g_error("the result and the error disagree");
    }
    g_clear_error(error);
    return ok;
}
