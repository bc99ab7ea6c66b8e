/* Where an output path leads. For io/output.c. */
#pragma once

#include <stdbool.h>
#include <sys/stat.h>

typedef enum {
    TARGET_NEW,        /* nothing is there yet */
    TARGET_FILE,       /* a regular file, to be replaced */
    TARGET_SPECIAL,    /* a pipe or a device */
    TARGET_DESCRIPTOR, /* open already, perhaps for appending */
} TargetKind;

typedef struct {
    TargetKind kind;
    char *path; /* past every symbolic link; to be freed with g_free */
    int descriptor;
    struct stat status; /* of the folder, if the target is new */
} Target;

/* Returns 0, or the errno that says why the path cannot be written. Sets target->path either way.
 */
int target_find(const char *path, Target *target);

/* Why no file could be renamed to this new or regular target although it may be written, or NULL.
 */
const char *target_obstacle(const Target *target);

/* Whether two targets are one regular file, or will be. */
bool target_same_file(const Target *a, const Target *b);

bool target_is(const Target *target, const struct stat *status);
