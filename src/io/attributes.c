#include "io/attributes.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__

#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>

/* The kernel's limit on a value, and on a list of names. */
enum { EXTENDED_MAX_SIZE = 1 << 16 };

static const char ACCESS_LIST[] = "system.posix_acl_access";

/* These vouch for the old content, or must come last because they may take our own access away. */
static const char *const SET_APART[] = {"security.capability", "security.ima", "security.evm",
                                        ACCESS_LIST, NULL};

static void copy_extended(const char *path, int heir) {
    char *names = g_malloc(EXTENDED_MAX_SIZE);
    char *value = g_malloc(EXTENDED_MAX_SIZE);
    ssize_t names_size = listxattr(path, names, EXTENDED_MAX_SIZE);
    for (const char *name = names; name - names < names_size; name += strlen(name) + 1) {
        ssize_t size = getxattr(path, name, value, EXTENDED_MAX_SIZE);
        if (size >= 0 && !g_strv_contains(SET_APART, name)) {
            fsetxattr(heir, name, value, (size_t)size, 0);
        }
    }
    g_free(value);
    g_free(names);
}

static void set_group_entry(char *list, size_t size, mode_t permissions) {
    struct posix_acl_xattr_entry entry;
    for (size_t at = sizeof(struct posix_acl_xattr_header); at + sizeof entry <= size;
         at += sizeof entry) {
        memcpy(&entry, list + at, sizeof entry);
        if (GUINT16_FROM_LE(entry.e_tag) == ACL_GROUP_OBJ) {
            entry.e_perm = GUINT16_TO_LE((guint16)permissions);
            memcpy(list + at, &entry, sizeof entry);
        }
    }
}

/* True if there is a list, which then sets the permissions too. */
static bool copy_access_list(const char *path, mode_t mode, bool same_group, int heir) {
    char *list = g_malloc(EXTENDED_MAX_SIZE);
    ssize_t size = getxattr(path, ACCESS_LIST, list, EXTENDED_MAX_SIZE);
    if (size > 0 && !same_group) {
        set_group_entry(list, (size_t)size, mode & S_IRWXO);
    }
    bool copied = size > 0 && fsetxattr(heir, ACCESS_LIST, list, (size_t)size, 0) == 0;
    if (!copied) {
        fremovexattr(heir, ACCESS_LIST); /* the one that the folder gives to new files */
    }
    g_free(list);
    return copied;
}

#else

static void copy_extended(const char *path, int heir) {
    (void)path, (void)heir;
}

static bool copy_access_list(const char *path, mode_t mode, bool same_group, int heir) {
    (void)path, (void)mode, (void)same_group, (void)heir;
    return false;
}

#endif

/* The group and the owner are set apart, because any member may keep the one but only a privileged
 * user the other. Where the group is lost, ours gets only what everyone has. */
void attributes_copy(const char *path, const struct stat *status, int heir) {
    struct stat own;
    bool same_group = fchown(heir, (uid_t)-1, status->st_gid) == 0 ||
                      (fstat(heir, &own) == 0 && own.st_gid == status->st_gid);
    mode_t mode = status->st_mode;
    copy_extended(path, heir);
    if (!copy_access_list(path, mode, same_group, heir)) {
        mode_t group = same_group ? mode & S_IRWXG : (mode & S_IRWXO) << 3;
        fchmod(heir, (mode & (S_IRWXU | S_IRWXO)) | group);
    }
    G_GNUC_UNUSED int given = fchown(heir, status->st_uid, (gid_t)-1);
}
