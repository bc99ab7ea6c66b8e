/* The limits that Linux control groups, of either version, put on this process. Each is the
 * tightest in its group and the groups above, or INFINITY. `root` is "", or for a test a folder
 * that holds a made-up proc/self/cgroup and sys/fs/cgroup. */
#pragma once

/* A quota may be a fraction of a processor. */
double cgroup_processors(const char *root);

double cgroup_memory_bytes(const char *root);
