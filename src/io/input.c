#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { RAW_SIZE = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

typedef enum { PACKING_UNKNOWN, PACKING_NONE, PACKING_GZIP } Packing;

struct Input {
    char *name;
    int descriptor; /* -1 once there is nothing more to read from it */
    Packing packing;
    bool between_members;
    z_stream gzip;
    const unsigned char *next; /* bytes fetched and not yet used */
    size_t left;
    unsigned char *raw;
};

Input *input_from_memory(const char *name, const void *data, size_t size) {
    Input *input = g_new(Input, 1);
    *input = (Input){.name = g_strdup(name), .descriptor = -1, .next = data, .left = size};
    return input;
}

Input *input_open(const char *path, GError **error) {
    bool standard = strcmp(path, "-") == 0;
    const char *name = standard ? "standard input" : path;
    int descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        g_set_error(error, ERROR_DOMAIN, ERROR_IO, "cannot read %s: %s", name, g_strerror(errno));
        return NULL;
    }
    Input *input = input_from_memory(name, NULL, 0);
    input->descriptor = descriptor;
    input->raw = g_malloc(RAW_SIZE);
    return input;
}

static void close_descriptor(Input *input) {
    if (input->descriptor >= 0) {
        close(input->descriptor);
        input->descriptor = -1;
    }
}

void input_close(Input *input) {
    if (!input) {
        return;
    }
    if (input->packing == PACKING_GZIP) {
        inflateEnd(&input->gzip);
    }
    close_descriptor(input);
    g_free(input->raw);
    g_free(input->name);
    g_free(input);
}

const char *input_name(const Input *input) {
    return input->name;
}

/* Appends to the *size bytes in the buffer until it is full or the file ends. */
static bool read_descriptor(Input *input, unsigned char *buffer, size_t capacity, size_t *size,
                            GError **error) {
    while (*size < capacity && input->descriptor >= 0) {
        ssize_t got = read(input->descriptor, buffer + *size, capacity - *size);
        if (got > 0) {
            *size += (size_t)got;
        } else if (got == 0) {
            close_descriptor(input);
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){input->descriptor, POLLIN, 0}, 1, -1);
        } else if (errno != EINTR) {
            return FAIL(error, ERROR_IO, "cannot read %s: %s", input->name, g_strerror(errno));
        }
    }
    return true;
}

static bool fetch(Input *input, GError **error) {
    if (input->left > 0) {
        return true;
    }
    input->next = input->raw;
    return read_descriptor(input, input->raw, RAW_SIZE, &input->left, error);
}

static bool detect_packing(Input *input, GError **error) {
    if (!fetch(input, error)) {
        return false;
    }
    bool gzip = input->left >= 2 && input->next[0] == 0x1f && input->next[1] == 0x8b;
    if (gzip && inflateInit2(&input->gzip, GZIP_WINDOW) != Z_OK) {
        return FAIL(error, ERROR_MEMORY, "out of memory: cannot unpack %s", input->name);
    }
    input->packing = gzip ? PACKING_GZIP : PACKING_NONE;
    return true;
}

static bool inflate_some(Input *input, unsigned char *buffer, size_t capacity, size_t *size,
                         GError **error) {
    z_stream *gzip = &input->gzip;
    gzip->next_in = (Bytef *)input->next;
    gzip->avail_in = (uInt)MIN(input->left, G_MAXINT);
    gzip->next_out = buffer + *size;
    gzip->avail_out = (uInt)MIN(capacity - *size, G_MAXINT);
    int status = inflate(gzip, Z_NO_FLUSH);
    input->left -= (size_t)(gzip->next_in - input->next);
    input->next = gzip->next_in;
    *size = (size_t)(gzip->next_out - buffer);
    input->between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) {
        return FAIL(error, ERROR_MEMORY, "out of memory: cannot unpack %s", input->name);
    }
    if (status != Z_OK && status != Z_STREAM_END) {
        return FAIL(error, ERROR_INPUT, "%s: the gzip data is %s", input->name,
                    status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    return !input->between_members || inflateReset(gzip) == Z_OK;
}

/* A gzip file may be several members end to end, and tapes pad it with zeros. */
static bool read_gzip(Input *input, unsigned char *buffer, size_t capacity, size_t *size,
                      GError **error) {
    while (*size < capacity) {
        if (!fetch(input, error)) {
            return false;
        }
        if (input->between_members && (input->left == 0 || input->next[0] == 0)) {
            break;
        }
        if (!inflate_some(input, buffer, capacity, size, error)) {
            return false;
        }
    }
    return true;
}

bool input_read(Input *input, void *buffer, size_t capacity, size_t *size, GError **error) {
    *size = 0;
    if (input->packing == PACKING_UNKNOWN && !detect_packing(input, error)) {
        return false;
    }
    if (input->packing == PACKING_GZIP) {
        return read_gzip(input, buffer, capacity, size, error);
    }
    if (input->left > 0) {
        *size = MIN(input->left, capacity);
        memcpy(buffer, input->next, *size);
        input->next += *size;
        input->left -= *size;
    }
    return read_descriptor(input, buffer, capacity, size, error);
}

bool input_finish(Input *input, GError **error) {
    char skipped[1 << 14];
    for (size_t size = 1; size > 0 && input->packing != PACKING_NONE;) {
        if (!input_read(input, skipped, sizeof skipped, &size, error)) {
            return false;
        }
    }
    return true;
}

char *input_path_stem(const char *path) {
    char *name = g_path_get_basename(path);
    if (g_str_has_suffix(name, ".gz")) {
        name[strlen(name) - strlen(".gz")] = 0;
    }
    char *extension = strrchr(name, '.');
    if (extension && extension > name) {
        *extension = 0;
    }
    return name;
}
