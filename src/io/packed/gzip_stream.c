#include "io/packed/gzip_stream.h"

#include "io/packed/sink.h"

#include <glib.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, DEFAULT_MEMORY_LEVEL = 8 };

typedef struct {
    FILE *packed;
    z_stream gzip;
} Packer;

static void pack(Packer *packer, int flush) {
    unsigned char buffer[1 << 14];
    do {
        packer->gzip.next_out = buffer;
        packer->gzip.avail_out = sizeof buffer;
        deflate(&packer->gzip, flush);
        fwrite(buffer, 1, sizeof buffer - packer->gzip.avail_out, packer->packed);
    } while (packer->gzip.avail_out == 0);
}

static bool write_packed(void *data, const char *bytes, size_t size) {
    Packer *packer = data;
    packer->gzip.next_in = (Bytef *)bytes;
    packer->gzip.avail_in = (uInt)size;
    pack(packer, Z_NO_FLUSH);
    return true;
}

static void finish(void *data) {
    Packer *packer = data;
    pack(packer, Z_FINISH);
    deflateEnd(&packer->gzip);
    g_free(packer);
}

FILE *gzip_stream_open(FILE *packed) {
    Packer *packer = g_new0(Packer, 1);
    packer->packed = packed;
    if (deflateInit2(&packer->gzip, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, DEFAULT_MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        g_free(packer);
        return NULL;
    }
    return sink_open((Sink){write_packed, finish, packer});
}
