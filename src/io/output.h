/* Writing that never damages what was there. A regular file is written beside its target and takes
 * its place, through any symbolic links, only when it is complete and on disk. "-", /dev/stdout,
 * /dev/fd/N, pipes and devices are written in place. A name that ends in .gz or .zst is packed. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct Output Output;

/* To be called before the work. Changes nothing, and fails if an output cannot be written, is one
 * of the inputs ("-" included), or is the same file as another output. NULL paths are skipped. */
bool output_check(const char *const *outputs, size_t output_count, const char *const *inputs,
                  size_t input_count, GError **error);

/* Whether writing to the path writes to standard output. False for NULL. */
bool output_is_stdout(const char *path);

Output *output_open(const char *path, GError **error);

/* Write to this without checking: output_commit reports any failure. */
FILE *output_stream(Output *output);

/* Passes on what was written, if the output is written in place and not packed. False once a write
 * has failed. */
bool output_flush(Output *output);

/* Finishes the file and frees the output. On failure an existing file is as it was, unless only
 * the last step failed, the sync of its folder. */
bool output_commit(Output *output, GError **error);

/* Frees the output and leaves an existing file as it was. Accepts NULL. */
void output_discard(Output *output);
