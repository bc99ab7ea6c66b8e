#include "io/input.h"
#include "io/output.h"
#include "support/suite.h"

#include <errno.h>
#include <glib-unix.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

static GString *syncs;
static int folder_sync_failure;

static bool holds(const char *path, const char *expected) {
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strcmp(text, expected) == 0;
}

/* Stands in for the C library's, to note what is synced and what "old" holds by then. */
int fsync(int fd) {
    struct stat status;
    bool folder = fstat(fd, &status) == 0 && S_ISDIR(status.st_mode);
    if (syncs) {
        g_string_append_printf(syncs, "%s %s;", folder ? "folder" : "file",
                               holds("old", "after") ? "after" : "before");
    }
    errno = folder ? folder_sync_failure : 0;
    return errno ? -1 : 0;
}

/* Moves to a new folder that holds the file "old". */
static void enter(void) {
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    CU_ASSERT_TRUE_FATAL(g_chdir(folder) == 0 && g_file_set_contents("old", "before", -1, NULL));
}

/* Removes the folder, which must hold this many entries. */
static void leave(int entries) {
    g_autofree char *folder = g_get_current_dir();
    g_autoptr(GDir) files = g_dir_open(".", 0, NULL);
    for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
        entries -= g_remove(name) == 0;
    }
    CU_ASSERT_TRUE(entries == 0 && g_chdir("/") == 0 && g_rmdir(folder) == 0);
}

static Output *begin(const char *path) {
    Output *output = output_open(path, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(output);
    fputs("after", output_stream(output));
    fflush(output_stream(output));
    return output;
}

static void only_a_commit_replaces(void) {
    enter();
    g_chmod("old", 0640);
    output_discard(begin("old"));
    output_discard(begin("new"));
    Output *output = begin("old");
    CU_ASSERT_TRUE(holds("old", "before"));
    CU_ASSERT_TRUE(output_commit(output, NULL) && holds("old", "after"));
    GStatBuf status;
    CU_ASSERT_TRUE(g_stat("old", &status) == 0 && (status.st_mode & 0777) == 0640);
    leave(1);
}

static void the_file_is_synced_before_the_rename_and_the_folder_after(void) {
    enter();
    syncs = g_string_new(NULL);
    CU_ASSERT_TRUE(output_commit(begin("old"), NULL));
    CU_ASSERT_STRING_EQUAL(syncs->str, "file before;folder after;");
    g_string_free(g_steal_pointer(&syncs), TRUE);
    folder_sync_failure = EINVAL;
    CU_ASSERT_TRUE(output_commit(begin("old"), NULL));
    folder_sync_failure = EIO;
    CU_ASSERT_FALSE(output_commit(begin("old"), NULL));
    folder_sync_failure = 0;
    leave(1);
}

static void links_stay_links(void) {
    enter();
    CU_ASSERT_TRUE(symlink("old", "link") == 0 && symlink("new", "dangling") == 0);
    CU_ASSERT_TRUE(output_commit(begin("link"), NULL) && holds("old", "after"));
    CU_ASSERT_TRUE(output_commit(begin("dangling"), NULL) && holds("new", "after"));
    CU_ASSERT_TRUE(g_file_test("link", G_FILE_TEST_IS_SYMLINK));
    leave(4);
}

static void a_failed_write_keeps_the_file_and_says_why(void) {
    enter();
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){3, limit.rlim_max});
    g_autoptr(GError) error = NULL;
    bool committed = output_commit(begin("old"), &error);
    setrlimit(RLIMIT_FSIZE, &limit);
    CU_ASSERT_TRUE(!committed && strstr(error->message, "cannot write old: File too large"));
    CU_ASSERT_TRUE(holds("old", "before"));
    leave(1);
}

static void a_kill_keeps_the_file(void) {
    enter();
    pid_t child = fork();
    if (child == 0) {
        begin("old");
        raise(SIGKILL);
    }
    int status = 0;
    CU_ASSERT_TRUE(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    CU_ASSERT_TRUE(holds("old", "before"));
    g_autoptr(GDir) files = g_dir_open(".", 0, NULL);
    int entries = 0; /* a disk without nameless files keeps the draft */
    while (g_dir_read_name(files)) {
        entries++;
    }
    leave(entries);
}

static void a_non_blocking_pipe_is_waited_for(void) {
    int ends[2];
    CU_ASSERT_TRUE_FATAL(g_unix_open_pipe(ends, 0, NULL) &&
                         g_unix_set_fd_nonblocking(ends[0], TRUE, NULL) &&
                         g_unix_set_fd_nonblocking(ends[1], TRUE, NULL));
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        Output *output = output_open("-", NULL);
        fprintf(output_stream(output), "%*s", 1000000, "");
        _exit(!output_commit(output, NULL));
    }
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    g_autoptr(Input) input = input_open("-", NULL);
    static char bytes[1000001];
    size_t size = 0;
    CU_ASSERT_TRUE(input_read(input, bytes, sizeof bytes, &size, NULL) && size == 1000000);
    waitpid(child, NULL, 0);
}

static bool allowed(const char *first, const char *second, const char *input) {
    const char *outputs[] = {first, second};
    return output_check(outputs, 2, &input, 1, NULL);
}

static void the_check_refuses_and_changes_nothing(void) {
    enter();
    CU_ASSERT_TRUE(symlink("old", "soft") == 0 && link("old", "hard") == 0 &&
                   symlink("loop", "loop") == 0 && mkfifo("pipe", 0600) == 0);
    CU_ASSERT_TRUE(allowed("old", "new", "missing"));
    CU_ASSERT_TRUE(allowed("pipe", NULL, "old"));
    CU_ASSERT_TRUE(allowed("/dev/null", "/dev/null", "/dev/null"));
    static const char *const bad[] = {"./old", "soft",    "hard",  "loop", ".",
                                      "",      "no/such", "old/x", "new/", "/dev/fd/999"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        CU_ASSERT_FALSE(allowed(NULL, bad[i], "old"));
    }
    CU_ASSERT_FALSE(allowed("new", "./new", NULL));
    CU_ASSERT_FALSE(allowed("old", "soft", NULL));
    CU_ASSERT_FALSE(allowed("-", "/dev/stdout", NULL));
    CU_ASSERT_TRUE(output_is_stdout("/dev/fd/1") && !output_is_stdout("old") &&
                   holds("old", "before"));
    leave(5);
}

TEST_SUITE(TEST(only_a_commit_replaces),
           TEST(the_file_is_synced_before_the_rename_and_the_folder_after), TEST(links_stay_links),
           TEST(a_failed_write_keeps_the_file_and_says_why), TEST(a_kill_keeps_the_file),
           TEST(a_non_blocking_pipe_is_waited_for), TEST(the_check_refuses_and_changes_nothing))
