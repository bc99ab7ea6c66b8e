#include "io/attributes.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__

#include <sys/xattr.h>

/* The kernel's limit on a value, and on a list of names. */
enum { EXTENDED_MAX_SIZE = 1 << 16 };

static const char ACCESS_LIST[] = "system.posix_acl_access";

/* These vouch for the old content, or must come last because they may take our own access away. */
static const char *const SET_APART[] = {"security.capability", "security.ima", "security.evm",
                                        ACCESS_LIST, NULL};

static bool copy_one(const char *path, const char *name, int heir) {
    g_autofree char *value = g_malloc(EXTENDED_MAX_SIZE);
    ssize_t size = getxattr(path, name, value, EXTENDED_MAX_SIZE);
    return size >= 0 && fsetxattr(heir, name, value, (size_t)size, 0) == 0;
}

static void copy_extended(const char *path, int heir) {
    g_autofree char *names = g_malloc(EXTENDED_MAX_SIZE);
    ssize_t size = listxattr(path, names, EXTENDED_MAX_SIZE);
    for (const char *name = names; name - names < size; name += strlen(name) + 1) {
        if (!g_strv_contains(SET_APART, name)) {
            copy_one(path, name, heir);
        }
    }
    if (!copy_one(path, ACCESS_LIST, heir)) {
        fremovexattr(heir, ACCESS_LIST); /* the one that the folder gives to new files */
    }
}

#else

static void copy_extended(const char *path, int heir) {
    (void)path, (void)heir;
}

#endif

/* The group and the owner are set apart, because any member may keep the one but only a privileged
 * user the other. */
void attributes_copy(const char *path, const struct stat *status, int heir) {
    mode_t mode = status->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    struct stat own;
    if (fchown(heir, (uid_t)-1, status->st_gid) != 0 && fstat(heir, &own) == 0 &&
        own.st_gid != status->st_gid) {
        /* Our own group must not gain what was meant for another. */
        mode = (mode & ~(mode_t)S_IRWXG) | (mode & S_IRWXO) << 3;
    }
    copy_extended(path, heir);
    fchmod(heir, mode);
    G_GNUC_UNUSED int given = fchown(heir, status->st_uid, (gid_t)-1);
}
