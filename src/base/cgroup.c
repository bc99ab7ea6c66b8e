/* The hierarchies are looked for where systemd and the container runtimes mount them. Parsing the
 * table of mounts would cost more than a small solve. */
#include "base/cgroup.h"

#include <fcntl.h>
#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

typedef double (*LimitReader)(const char *group);

typedef struct {
    const char *name;
    LimitReader version_1, version_2;
} Controller;

/* Gives an empty text for a file that cannot be read. */
static void read_text(const char *folder, const char *file, char *text, size_t capacity) {
    g_autofree char *path = g_strconcat(folder, "/", file, NULL);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = 0;
    if (descriptor >= 0) {
        size = read(descriptor, text, capacity - 1);
        close(descriptor);
    }
    text[MAX(size, 0)] = 0;
}

/* The one or two numbers of a file. "max", -1 and whatever is missing are INFINITY. */
static void read_numbers(const char *group, const char *file, double numbers[2]) {
    char text[64];
    read_text(group, file, text, sizeof text);
    char *next = text;
    for (int i = 0; i < 2; i++) {
        gint64 number = g_ascii_strtoll(next, &next, 10);
        numbers[i] = number > 0 ? (double)number : INFINITY;
    }
}

static double read_number(const char *group, const char *file) {
    double numbers[2];
    read_numbers(group, file, numbers);
    return numbers[0];
}

static double share(double quota, double period) {
    return isfinite(period) ? quota / period : INFINITY;
}

static double processors_1(const char *group) {
    double quota = read_number(group, "cpu.cfs_quota_us");
    return isfinite(quota) ? share(quota, read_number(group, "cpu.cfs_period_us")) : INFINITY;
}

static double processors_2(const char *group) {
    double numbers[2];
    read_numbers(group, "cpu.max", numbers);
    return share(numbers[0], numbers[1]);
}

static double memory_1(const char *group) {
    return read_number(group, "memory.limit_in_bytes");
}

static double memory_2(const char *group) {
    return read_number(group, "memory.max");
}

/* A container may be told its group's path on the host while only its own part of the hierarchy is
 * mounted, so leading folders are dropped until the path exists. */
static char *find_group(const char *mount, const char *path) {
    for (; path && path[0] && path[1]; path = strchr(path + 1, '/')) {
        g_autofree char *group = g_strconcat(mount, path, NULL);
        if (!strstr(path, "/..") && access(group, F_OK) == 0) {
            return g_steal_pointer(&group);
        }
    }
    return g_strdup(mount);
}

static double tightest_above(const char *mount, const char *path, LimitReader read_limit) {
    g_autofree char *group = find_group(mount, path);
    double limit = read_limit(group);
    for (char *slash; (slash = strrchr(group + strlen(mount), '/'));) {
        *slash = 0;
        limit = fmin(limit, read_limit(group));
    }
    return limit;
}

static bool lists(const char *names, const char *name) {
    g_auto(GStrv) each = g_strsplit(names, ",", -1);
    return g_strv_contains((const char *const *)each, name);
}

/* Each line is "number:controllers:path", without controllers for version 2. */
static double find_limit(const char *root, Controller controller) {
    char text[1 << 13];
    read_text(root, "proc/self/cgroup", text, sizeof text);
    double limit = INFINITY;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *names = strchr(line, ':');
        char *path = names ? strchr(++names, ':') : NULL;
        if (!path) {
            continue;
        }
        *path++ = 0;
        bool unified = !*names;
        if (unified || lists(names, controller.name)) {
            g_autofree char *mount =
                g_strconcat(root, "/sys/fs/cgroup", unified ? "" : "/", names, NULL);
            LimitReader read_limit = unified ? controller.version_2 : controller.version_1;
            limit = fmin(limit, tightest_above(mount, path, read_limit));
        }
    }
    return limit;
}

double cgroup_processors(const char *root) {
    return find_limit(root, (Controller){"cpu", processors_1, processors_2});
}

double cgroup_memory_bytes(const char *root) {
    return find_limit(root, (Controller){"memory", memory_1, memory_2});
}
