#include "base/machine.h"

#include "base/cgroup.h"
#include "base/parallel.h"

#include <glib.h>
#include <math.h>
#include <sched.h>
#include <unistd.h>

static unsigned allowed_processors(void) {
#ifdef CPU_COUNT_S
    /* The kernel refuses a mask with fewer bits than it has processors, and one set has 1024. */
    cpu_set_t mask[8];
    if (sched_getaffinity(0, sizeof mask, mask) == 0) {
        return (unsigned)CPU_COUNT_S(sizeof mask, mask);
    }
#endif
    return g_get_num_processors();
}

unsigned machine_threads_under(const char *root) {
    double threads = fmin(allowed_processors(), PARALLEL_MAX_THREADS);
    /* Rounded up, because one thread could not use a quota of one and a half. */
    return threads > 1 ? (unsigned)fmin(threads, ceil(cgroup_processors(root))) : 1;
}

unsigned machine_threads(void) {
    return machine_threads_under("");
}

static double physical_bytes(void) {
#ifdef _SC_PHYS_PAGES
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0) {
        return (double)pages * (double)sysconf(_SC_PAGESIZE);
    }
#endif
    return INFINITY;
}

double machine_memory_bytes_under(const char *root) {
    return fmin(physical_bytes(), cgroup_memory_bytes(root));
}

double machine_memory_bytes(void) {
    return machine_memory_bytes_under("");
}
