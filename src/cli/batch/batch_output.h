/* Where a batch's tours go: one test set back into a file, or each input into a folder. */
#pragma once

#include "cli/solve/solve_request.h"
#include "io/output.h"

typedef struct {
    const SolveRequest *request;
    const char *const *paths; /* of the inputs */
    GHashTable *inputs;       /* their devices and inodes, for a folder */
    Output *set;              /* the test set that is being written, or NULL */
    char *set_path;           /* its path, even if it could not be opened; or NULL */
    size_t set_place;         /* of its input among the paths */
} BatchOutput;

/* Checks and prepares what the request names, if anything. `first_is_set` is of the first input. */
bool batch_output_open(BatchOutput *output, const SolveRequest *request, const char *const *paths,
                       bool first_is_set, GError **error);

/* The file in the folder for the tour of a whole input, to be freed with g_free. Fails if that is
 * an input. Safe on any thread. */
char *batch_output_tour_path(const BatchOutput *output, size_t place, const Format *format,
                             GError **error);

/* Appends whole lines to the copy of the test set at `place`, and first finishes an earlier one.
 * Failures are settled as by outputs_settle. */
bool batch_output_append(BatchOutput *output, size_t place, const char *text, GError **error);

/* Passes on what has been appended, where someone may be reading. False once nothing can be. */
bool batch_output_flush(BatchOutput *output);

/* Finishes the last test set, and frees everything. */
bool batch_output_close(BatchOutput *output, GError **error);
