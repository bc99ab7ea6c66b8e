#include "io/packed/unpacker.h"

#include <glib.h>
#include <string.h>
#include <zstd.h>
#include <zstd_errors.h>

/* A file may also open with a skippable frame, as those from pzstd do. */
static bool begins_frame(const unsigned char *bytes, size_t size) {
    guint32 magic = 0;
    if (size >= sizeof magic) {
        memcpy(&magic, bytes, sizeof magic);
    }
    magic = GUINT32_FROM_LE(magic);
    return magic == ZSTD_MAGICNUMBER ||
           (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START;
}

static void *create(void) {
    ZSTD_DCtx *zstd = ZSTD_createDCtx();
    if (zstd) {
        ZSTD_DCtx_setParameter(zstd, ZSTD_d_windowLogMax, UNPACKER_MAX_WINDOW_LOG);
    }
    return zstd;
}

static UnpackStatus unpack(void *state, UnpackBuffers *buffers) {
    ZSTD_inBuffer packed = {buffers->packed, buffers->packed_left, 0};
    ZSTD_outBuffer plain = {buffers->plain, buffers->plain_room, 0};
    size_t result = ZSTD_decompressStream(state, &plain, &packed);
    buffers->packed += packed.pos;
    buffers->packed_left -= packed.pos;
    buffers->plain += plain.pos;
    buffers->plain_room -= plain.pos;
    switch (ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
        return result == 0 ? UNPACK_FRAME_ENDED : UNPACK_IN_FRAME;
    case ZSTD_error_frameParameter_windowTooLarge:
        return UNPACK_WINDOW_TOO_LARGE;
    case ZSTD_error_memory_allocation:
        return UNPACK_OUT_OF_MEMORY;
    default:
        return UNPACK_DAMAGED;
    }
}

static void destroy(void *state) {
    ZSTD_freeDCtx(state);
}

const Unpacker zstd_unpacker = {"zstd", ".zst", begins_frame, create, unpack, destroy};
