/* The compressed formats that io/input.c reads. Each is a series of frames, which gzip calls
 * members, and each frame checks itself. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The bytes that `begins_frame` needs to see. */
enum { UNPACKER_SIGNATURE_SIZE = 4 };

typedef struct {
    const unsigned char *packed;
    size_t packed_left;
    unsigned char *plain;
    size_t plain_room;
} UnpackBuffers;

typedef enum {
    UNPACK_IN_FRAME,
    UNPACK_FRAME_ENDED,
    UNPACK_DAMAGED,
    UNPACK_WINDOW_TOO_LARGE,
    UNPACK_OUT_OF_MEMORY,
} UnpackStatus;

typedef struct {
    const char *name;
    const char *suffix;
    bool (*begins_frame)(const unsigned char *bytes, size_t size);
    void *(*create)(void); /* NULL if memory is short */
    /* Advances both buffers as far as it can within one frame. */
    UnpackStatus (*unpack)(void *state, UnpackBuffers *buffers);
    void (*destroy)(void *state);
} Unpacker;

/* A zstd frame names the memory that it needs. This much serves every level, and `--long`. */
enum { UNPACKER_MAX_WINDOW_LOG = 27 };

extern const Unpacker gzip_unpacker, zstd_unpacker;
