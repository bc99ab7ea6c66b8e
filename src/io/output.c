/* GLib's safe replacement wants the whole content in memory and replaces a symbolic link itself, so
 * this streams into a draft in the target's folder instead. Where the system allows it the draft
 * has no name until it is complete, and a killed run leaves nothing behind. */
#include "io/output.h"

#include "io/attributes.h"
#include "io/packed/gzip_stream.h"
#include "io/packed/sink.h"
#include "io/packed/unpacker.h"
#include "io/packed/zstd_stream.h"
#include "io/target.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 16, NAME_ATTEMPTS = 100 };

struct Output {
    char *name; /* for messages */
    Target target;
    char *draft; /* its path, once it has one */
    int descriptor;
    int failure; /* the errno of the first write that failed */
    FILE *stream;
    FILE *packer; /* in front of the stream, for a .gz or .zst file */
    char buffer[BUFFER_SIZE];
};

static const char *shown_name(const char *path) {
    return strcmp(path, "-") == 0 ? "standard output" : path;
}

static bool report(const char *name, int failure, GError **error) {
    return !failure || FAIL(error, ERROR_IO, "cannot write %s: %s", name, g_strerror(failure));
}

static bool is_replaced(const Target *target) {
    return target->kind == TARGET_NEW || target->kind == TARGET_FILE;
}

/* The draft of a private file must not be open to others for a moment. */
static mode_t draft_mode(const Output *output) {
    return output->target.kind == TARGET_FILE ? 0600 : 0666;
}

/* Creates the draft under a fresh name, or links the nameless one to it. Returns an errno. */
static int name_draft(Output *output) {
    g_autofree char *folder = g_path_get_dirname(output->target.path);
    g_autofree char *nameless = g_strdup_printf("/proc/self/fd/%d", output->descriptor);
    int failure = EEXIST;
    for (int attempt = 0; attempt < NAME_ATTEMPTS && failure == EEXIST; attempt++) {
        g_autofree char *path = g_strdup_printf("%s/.a100-%08x", folder, g_random_int());
        int result = output->descriptor >= 0
                         ? linkat(AT_FDCWD, nameless, AT_FDCWD, path, AT_SYMLINK_FOLLOW)
                         : open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, draft_mode(output));
        failure = result < 0 ? errno : 0;
        if (!failure) {
            output->descriptor = output->descriptor >= 0 ? output->descriptor : result;
            output->draft = g_steal_pointer(&path);
        }
    }
    return failure;
}

static int open_draft(Output *output) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
        g_autofree char *folder = g_path_get_dirname(output->target.path);
        output->descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, draft_mode(output));
    }
#endif
    int failure = output->descriptor >= 0 ? 0 : name_draft(output);
    if (!failure && output->target.kind == TARGET_FILE) {
        attributes_copy(output->target.path, &output->target.status, output->descriptor);
    }
    return failure;
}

static int open_target(Output *output) {
    if (is_replaced(&output->target)) {
        return open_draft(output);
    }
    if (output->target.kind == TARGET_DESCRIPTOR) {
        fflush(stdout);
        output->descriptor = fcntl(output->target.descriptor, F_DUPFD_CLOEXEC, 3);
    } else {
        output->descriptor = open(output->name, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    }
    return output->descriptor < 0 ? errno : 0;
}

/* Stdio's own streams forget why a write failed, and give up on a signal or on a full pipe that
 * was handed over non-blocking. */
static bool write_fully(void *data, const char *bytes, size_t size) {
    Output *output = data;
    for (size_t done = 0; done < size && !output->failure;) {
        ssize_t written = write(output->descriptor, bytes + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){output->descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            output->failure = errno;
        }
    }
    return !output->failure;
}

static int open_streams(Output *output, const char *path) {
    output->stream = sink_open((Sink){.write = write_fully, .data = output});
    if (!output->stream) {
        return ENOMEM;
    }
    setvbuf(output->stream, output->buffer, _IOFBF, BUFFER_SIZE);
    if (g_str_has_suffix(path, gzip_unpacker.suffix)) {
        output->packer = gzip_stream_open(output->stream);
    } else if (g_str_has_suffix(path, zstd_unpacker.suffix)) {
        output->packer = zstd_stream_open(output->stream);
    } else {
        return 0;
    }
    return output->packer ? 0 : ENOMEM;
}

Output *output_open(const char *path, GError **error) {
    Output *output = g_new0(Output, 1);
    output->name = g_strdup(shown_name(path));
    output->descriptor = -1;
    int failure = target_find(path, &output->target);
    failure = failure ? failure : open_target(output);
    failure = failure ? failure : open_streams(output, path);
    if (!report(output->name, failure, error)) {
        output_discard(output);
        return NULL;
    }
    return output;
}

FILE *output_stream(Output *output) {
    return output->packer ? output->packer : output->stream;
}

bool output_flush(Output *output) {
    if (!is_replaced(&output->target)) {
        fflush(output->stream);
    }
    return !output->failure;
}

/* A rename is on disk only once its folder is. Not every folder can be read, or synced. */
static int sync_folder(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        return 0;
    }
    int failure = fsync(descriptor) == 0 ? 0 : errno;
    close(descriptor);
    return failure == EIO || failure == ENOSPC || failure == EDQUOT ? failure : 0;
}

static int replace_target(Output *output) {
    if (fsync(output->descriptor) != 0 && errno != EINVAL) {
        return errno;
    }
    int failure = output->draft ? 0 : name_draft(output);
    if (failure || rename(output->draft, output->target.path) != 0) {
        return failure ? failure : errno;
    }
    g_clear_pointer(&output->draft, g_free);
    return sync_folder(output->target.path);
}

bool output_commit(Output *output, GError **error) {
    g_clear_pointer(&output->packer, fclose);
    fflush(output->stream);
    if (!output->failure && is_replaced(&output->target)) {
        output->failure = replace_target(output);
    }
    bool ok = report(output->name, output->failure, error);
    output_discard(output);
    return ok;
}

void output_discard(Output *output) {
    if (!output) {
        return;
    }
    output->failure = ECANCELED;
    g_clear_pointer(&output->packer, fclose);
    g_clear_pointer(&output->stream, fclose);
    if (output->descriptor >= 0) {
        close(output->descriptor);
    }
    if (output->draft) {
        unlink(output->draft);
    }
    g_free(output->draft);
    g_free(output->target.path);
    g_free(output->name);
    g_free(output);
}

bool output_is_stdout(const char *path) {
    if (!path) {
        return false;
    }
    Target target;
    target_find(path, &target);
    g_free(target.path);
    return target.descriptor == STDOUT_FILENO;
}

/* Writes a byte to a draft and throws it away, which also finds a disk that is full already. A pipe
 * is not tried: its reader would take that for the end. */
static bool try_draft(const char *path, const Target *target, GError **error) {
    if (!is_replaced(target)) {
        return true;
    }
    const char *obstacle = target_obstacle(target);
    if (obstacle) {
        return FAIL(error, ERROR_IO, "cannot write %s: %s", path, obstacle);
    }
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    write_fully(output, "", 1);
    bool ok = report(path, output->failure, error);
    output_discard(output);
    return ok;
}

static bool spares_inputs(const char *path, const Target *target, const char *const *inputs,
                          size_t count, GError **error) {
    for (size_t i = 0; i < count; i++) {
        struct stat status;
        if (inputs[i] &&
            (strcmp(inputs[i], "-") ? stat(inputs[i], &status) : fstat(STDIN_FILENO, &status)) ==
                0 &&
            target_is(target, &status)) {
            return FAIL(error, ERROR_IO, "cannot write %s: that would overwrite the input",
                        shown_name(path));
        }
    }
    return true;
}

static bool differs_from_others(const char *path, const Target *target, const char *const *others,
                                size_t count, GError **error) {
    for (size_t i = 0; i < count; i++) {
        Target other = {0};
        bool same = others[i] && target_find(others[i], &other) == 0 &&
                    (target_same_file(target, &other) ||
                     (target->descriptor >= 0 && target->descriptor == other.descriptor));
        g_free(other.path);
        if (same) {
            return FAIL(error, ERROR_USAGE, "two outputs go to %s", shown_name(path));
        }
    }
    return true;
}

bool output_check(const char *const *outputs, size_t output_count, const char *const *inputs,
                  size_t input_count, GError **error) {
    bool ok = true;
    for (size_t i = 0; ok && i < output_count; i++) {
        const char *path = outputs[i];
        Target target = {0};
        ok = !path || (report(shown_name(path), target_find(path, &target), error) &&
                       spares_inputs(path, &target, inputs, input_count, error) &&
                       differs_from_others(path, &target, outputs, i, error) &&
                       try_draft(path, &target, error));
        g_free(target.path);
    }
    return ok;
}
