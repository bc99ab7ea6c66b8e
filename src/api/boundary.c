#include "api/boundary.h"

#include <string.h>

/* Far beyond any struct of ours, so a larger size was never set. */
enum { LARGEST_STRUCT = 4096 };

const char *a100_version(void) {
    return A100_VERSION;
}

static a100_status status_of(const GError *cause) {
    if (g_error_matches(cause, ERROR_DOMAIN, ERROR_USAGE)) {
        return A100_ERROR_USAGE;
    }
    if (g_error_matches(cause, ERROR_DOMAIN, ERROR_IO)) {
        return A100_ERROR_IO;
    }
    return g_error_matches(cause, ERROR_DOMAIN, ERROR_MEMORY) ? A100_ERROR_MEMORY
                                                              : A100_ERROR_INPUT;
}

a100_status boundary_status(GError *cause, a100_error *error) {
    a100_status status = cause ? status_of(cause) : A100_OK;
    if (error) {
        error->status = status;
        g_strlcpy(error->message, cause ? cause->message : "", sizeof error->message);
    }
    g_clear_error(&cause);
    return status;
}

bool boundary_check(const void *theirs, GError **error) {
    size_t size = *(const size_t *)theirs;
    return (size >= sizeof(size_t) && size <= LARGEST_STRUCT) ||
           FAIL(error, ERROR_USAGE, "a struct's size field must be set to its sizeof");
}

bool boundary_read(void *ours, size_t our_size, const void *theirs, GError **error) {
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    if (!boundary_check(theirs, error)) {
        return false;
    }
    size_t their_size = *(const size_t *)theirs;
    for (size_t i = our_size; i < their_size; i++) {
        if (((const char *)theirs)[i]) {
            return FAIL(error, ERROR_USAGE, "an option needs a later liba100 than " A100_VERSION);
        }
    }
    memcpy(ours, theirs, MIN(our_size, their_size));
    return true;
}

void boundary_write(void *theirs, const void *ours, size_t our_size) {
    size_t their_size = *(const size_t *)theirs;
    if (boundary_check(theirs, NULL)) {
        memset(theirs, 0, their_size);
        memcpy(theirs, ours, MIN(our_size, their_size));
        *(size_t *)theirs = their_size;
    }
}
