/* How much of the machine this process may use. A call reads a few of the kernel's files and takes
 * some tens of microseconds, so a batch of small jobs should ask once. */
#pragma once

/* The default number of threads: the processors that the affinity mask and a container's quota
 * allow, from 1 to PARALLEL_MAX_THREADS. */
unsigned machine_threads(void);

/* The physical memory or a container's limit, whichever is less. INFINITY if neither is known. */
double machine_memory_bytes(void);

/* The same two, with the control groups under `root`, as base/cgroup.h describes. */
unsigned machine_threads_under(const char *root);
double machine_memory_bytes_under(const char *root);
