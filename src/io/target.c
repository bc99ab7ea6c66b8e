#include "io/target.h"

#include "io/number.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

/* The descriptor that a path stands for, or -1. */
static int named_descriptor(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "/dev/stdout") == 0) {
        return STDOUT_FILENO;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        int64_t number = 0;
        const char *end = g_str_has_prefix(path, folders[i])
                              ? number_parse_integer(path + strlen(folders[i]), &number)
                              : NULL;
        if (end && !*end && number >= 0 && number <= G_MAXINT) {
            return (int)number;
        }
    }
    return -1;
}

/* realpath would not do: the last link may lead to a file that is yet to be made. */
static char *follow_links(const char *path) {
    char *current = g_strdup(path);
    for (int i = 0; i < MAX_LINKS && named_descriptor(current) < 0; i++) {
        g_autofree char *link = g_file_read_link(current, NULL);
        if (!link) {
            break;
        }
        g_autofree char *folder = g_path_get_dirname(current);
        g_free(current);
        current = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return current;
}

static int find_descriptor(Target *target) {
    target->kind = TARGET_DESCRIPTOR;
    if (fstat(target->descriptor, &target->status) != 0) {
        return errno;
    }
    return (fcntl(target->descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY ? EBADF : 0;
}

static int find_folder(Target *target) {
    target->kind = TARGET_NEW;
    g_autofree char *folder = g_path_get_dirname(target->path);
    if (!*target->path) {
        return ENOENT;
    }
    return stat(folder, &target->status) == 0 ? 0 : errno;
}

int target_find(const char *path, Target *target) {
    *target = (Target){.path = follow_links(strcmp(path, "-") == 0 ? "/dev/stdout" : path)};
    target->descriptor = named_descriptor(target->path);
    if (target->descriptor >= 0) {
        return find_descriptor(target);
    }
    if (stat(path, &target->status) != 0) {
        return errno == ENOENT ? find_folder(target) : errno;
    }
    if (S_ISDIR(target->status.st_mode)) {
        return EISDIR;
    }
    target->kind = S_ISREG(target->status.st_mode) ? TARGET_FILE : TARGET_SPECIAL;
    /* Replacing the file that standard output goes to would lose what is printed there. */
    struct stat standard;
    if (fstat(STDOUT_FILENO, &standard) == 0 && target_is(target, &standard)) {
        target->descriptor = STDOUT_FILENO;
        return find_descriptor(target);
    }
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 ? 0 : errno;
}

/* Whether we own the file or have the privilege to act as if we did. Linux asks just that of
 * whoever opens it with O_NOATIME, and there root may lack the privilege and others may have it. */
static bool acts_as_owner(const Target *target) {
#ifdef O_NOATIME
    int descriptor = open(target->path, O_RDONLY | O_NOATIME | O_CLOEXEC);
    if (descriptor >= 0) {
        close(descriptor);
        return true;
    }
    if (errno == EPERM) {
        return false;
    }
#endif
    return geteuid() == 0 || geteuid() == target->status.st_uid;
}

static const char *flag_obstacle(const char *path, const char *folder) {
#ifdef STATX_ATTR_MOUNT_ROOT
    struct statx status;
    if (statx(AT_FDCWD, folder, 0, 0, &status) == 0 && status.stx_attributes & STATX_ATTR_APPEND) {
        return "its folder is append-only";
    }
    if (statx(AT_FDCWD, path, 0, 0, &status) != 0) {
        return NULL;
    }
    if (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) {
        return "a mounted file cannot be replaced; mount its folder instead";
    }
    return status.stx_attributes & STATX_ATTR_APPEND ? "it is append-only" : NULL;
#else
    (void)path, (void)folder;
    return NULL;
#endif
}

const char *target_obstacle(const Target *target) {
    g_autofree char *folder = g_path_get_dirname(target->path);
    struct stat status;
    if (target->kind == TARGET_FILE && stat(folder, &status) == 0 && status.st_mode & S_ISVTX &&
        status.st_uid != geteuid() && !acts_as_owner(target)) {
        return "it is another user's file in a sticky folder, so it cannot be replaced";
    }
    return flag_obstacle(target->path, folder);
}

static bool same_node(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool target_is(const Target *target, const struct stat *status) {
    return S_ISREG(status->st_mode) && same_node(&target->status, status);
}

bool target_same_file(const Target *a, const Target *b) {
    if (a->kind != TARGET_NEW || b->kind != TARGET_NEW) {
        return target_is(a, &b->status);
    }
    g_autofree char *first = g_path_get_basename(a->path);
    g_autofree char *second = g_path_get_basename(b->path);
    return same_node(&a->status, &b->status) && strcmp(first, second) == 0;
}
