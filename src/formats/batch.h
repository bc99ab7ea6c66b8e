/* Splits files into their instances, one at a time and without parsing them. A test set, which
 * one_line.h describes, has an instance on each line that is not blank. Any other file is one. */
#pragma once

#include "formats/read.h"

/* A file that is open, and of which nothing has been consumed. */
typedef struct {
    Input *input;
    Lines *lines;
    bool is_set;
} BatchFile;

/* `by_lines` makes it a test set whatever it looks like, so a pipe need only have its first line.
 * On failure the file holds nothing. */
bool batch_file_open(BatchFile *file, const char *path, const char *encoding, bool by_lines,
                     GError **error);

/* Whether it is a test set with more than one instance. */
bool batch_file_has_several(BatchFile *file, bool *several, GError **error);

void batch_file_close(BatchFile *file);

typedef struct {
    uint64_t index;   /* from 0, over all the files and shards */
    size_t place;     /* of its file among the paths */
    const char *name; /* of its file, for messages */
    size_t number;    /* of its line in a test set, or 0 */
    /* It has one of these three. */
    char *line;
    BatchFile file;
    GError *error; /* why its file, or the rest of it, could not be read */
} BatchEntry;

typedef struct {
    const char *const *paths; /* ends with NULL */
    ReadOptions options;
    bool by_lines;
    unsigned shard, shard_count; /* gives every shard_count-th entry, from `shard` on */
    Control *control;            /* ends the wait for a pipe */
    BatchFile file;              /* that of paths[place], which the caller may have opened */
    size_t place;
    uint64_t index;
} Batch;

/* False at the end. The entry is to be cleared. A set that breaks off is reported to every shard,
 * because each has lost lines. */
bool batch_next(Batch *batch, BatchEntry *entry);

/* The same, but ends with the test set that is open, if there is one. */
bool batch_next_in_set(Batch *batch, BatchEntry *entry);

/* Parses an entry as instance_read does. Different entries may be read on different threads. */
bool batch_entry_read(BatchEntry *entry, const ReadOptions *options, Control *control,
                      Instance *instance, GError **error);

void batch_entry_clear(BatchEntry *entry);
