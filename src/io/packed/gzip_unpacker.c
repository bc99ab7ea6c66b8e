#define ZLIB_CONST
#include "io/packed/unpacker.h"

#include <glib.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

static bool begins_frame(const unsigned char *bytes, size_t size) {
    return size >= 2 && bytes[0] == 0x1f && bytes[1] == 0x8b;
}

static void *create(void) {
    z_stream *gzip = g_new0(z_stream, 1);
    if (inflateInit2(gzip, GZIP_WINDOW) != Z_OK) {
        g_clear_pointer(&gzip, g_free);
    }
    return gzip;
}

static UnpackStatus unpack(void *state, UnpackBuffers *buffers) {
    z_stream *gzip = state;
    gzip->next_in = buffers->packed;
    gzip->avail_in = (uInt)MIN(buffers->packed_left, G_MAXINT);
    gzip->next_out = buffers->plain;
    gzip->avail_out = (uInt)MIN(buffers->plain_room, G_MAXINT);
    int status = inflate(gzip, Z_NO_FLUSH);
    buffers->packed_left -= (size_t)(gzip->next_in - buffers->packed);
    buffers->packed = gzip->next_in;
    buffers->plain_room -= (size_t)(gzip->next_out - buffers->plain);
    buffers->plain = gzip->next_out;
    switch (status) {
    case Z_OK:
    case Z_BUF_ERROR:
        return UNPACK_IN_FRAME;
    case Z_STREAM_END:
        inflateReset(gzip);
        return UNPACK_FRAME_ENDED;
    case Z_MEM_ERROR:
        return UNPACK_OUT_OF_MEMORY;
    default:
        return UNPACK_DAMAGED;
    }
}

static void destroy(void *state) {
    inflateEnd(state);
    g_free(state);
}

const Unpacker gzip_unpacker = {"gzip", ".gz", begins_frame, create, unpack, destroy};
