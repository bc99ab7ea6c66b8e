#include "base/cgroup.h"
#include "base/machine.h"
#include "support/suite.h"

#include <ftw.h>
#include <glib.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>

static void put(const char *root, const char *file, const char *text) {
    g_autofree char *path = g_build_filename(root, file, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    CU_ASSERT_TRUE(g_mkdir_with_parents(folder, 0700) == 0 &&
                   g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static char *make_root(const char *groups) {
    char *root = g_dir_make_tmp(NULL, NULL);
    put(root, "proc/self/cgroup", groups);
    return root;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void expect_and_remove(char *root, double processors, double bytes) {
    CU_ASSERT_EQUAL(cgroup_processors(root), processors);
    CU_ASSERT_EQUAL(cgroup_memory_bytes(root), bytes);
    CU_ASSERT_EQUAL(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    g_free(root);
}

static void the_tightest_of_nested_groups_counts(void) {
    char *root = make_root("0::/pods/pod:1/task\n");
    put(root, "sys/fs/cgroup/pods/cpu.max", "800000 100000\n");
    put(root, "sys/fs/cgroup/pods/memory.max", "5000000000\n");
    put(root, "sys/fs/cgroup/pods/pod:1/cpu.max", "75000 50000\n");
    put(root, "sys/fs/cgroup/pods/pod:1/memory.max", "max\n");
    put(root, "sys/fs/cgroup/pods/pod:1/task/cpu.max", "max 100000\n");
    put(root, "sys/fs/cgroup/pods/pod:1/task/memory.max", "6000000000\n");
    put(root, "sys/fs/cgroup/pods/other/memory.max", "1000\n");
    expect_and_remove(root, 1.5, 5e9);
}

static void version_1_has_a_hierarchy_for_each_controller(void) {
    char *root = make_root("5:cpuset:/x\n4:memory:/job/step\n3:cpu,cpuacct:/job\n0::/job\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "300000\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n");
    put(root, "sys/fs/cgroup/memory/job/memory.limit_in_bytes", "2000000\n");
    put(root, "sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", "9223372036854771712\n");
    expect_and_remove(root, 3, 2e6);
}

static void a_container_sees_only_its_part_of_the_hierarchy(void) {
    char *root = make_root("4:memory:/docker/abc/inner\n3:cpu:/docker/abc\n");
    put(root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
    put(root, "sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    put(root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "8000000\n");
    put(root, "sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "7000000\n");
    CU_ASSERT_EQUAL(machine_threads_under(root), 1);
    CU_ASSERT_EQUAL(machine_memory_bytes_under(root), 7e6);
    expect_and_remove(root, 0.5, 7e6);
}

static void what_makes_no_sense_is_no_limit(void) {
    static const char *const groups[] = {"", "nonsense\n:\n", "0::", "0::/\n", "0::/..\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++) {
        char *root = make_root(groups[i]);
        put(root, "sys/fs/cgroup/cpu.max", "100000 0\n");
        put(root, "sys/fs/memory.max", "1000\n");
        CU_ASSERT_TRUE(isfinite(machine_memory_bytes_under(root)));
        expect_and_remove(root, INFINITY, INFINITY);
    }
}

static void threads_follow_the_affinity_mask(void) {
#ifdef CPU_COUNT
    cpu_set_t all;
    cpu_set_t one;
    CU_ASSERT_EQUAL_FATAL(sched_getaffinity(0, sizeof all, &all), 0);
    CU_ASSERT_EQUAL(machine_threads_under("/dev/null"), (unsigned)CPU_COUNT(&all));
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    CU_ASSERT_TRUE(sched_setaffinity(0, sizeof one, &one) == 0 && machine_threads() == 1);
    sched_setaffinity(0, sizeof all, &all);
#else
    puts("SKIPPED: this system has no affinity masks");
#endif
}

TEST_SUITE(TEST(the_tightest_of_nested_groups_counts),
           TEST(version_1_has_a_hierarchy_for_each_controller),
           TEST(a_container_sees_only_its_part_of_the_hierarchy),
           TEST(what_makes_no_sense_is_no_limit), TEST(threads_follow_the_affinity_mask))
