#include "io/packed/zstd_stream.h"

#include "io/packed/sink.h"

#include <glib.h>
#include <zstd.h>

typedef struct {
    FILE *packed;
    ZSTD_CCtx *zstd;
} Packer;

static bool pack(Packer *packer, ZSTD_inBuffer plain, ZSTD_EndDirective step) {
    char buffer[1 << 14];
    size_t pending = 0;
    do {
        ZSTD_outBuffer packed = {buffer, sizeof buffer, 0};
        pending = ZSTD_compressStream2(packer->zstd, &packed, &plain, step);
        if (ZSTD_isError(pending)) {
            return false;
        }
        fwrite(buffer, 1, packed.pos, packer->packed);
    } while (step == ZSTD_e_end ? pending > 0 : plain.pos < plain.size);
    return true;
}

static bool write_packed(void *data, const char *bytes, size_t size) {
    return pack(data, (ZSTD_inBuffer){bytes, size, 0}, ZSTD_e_continue);
}

static void release(Packer *packer) {
    ZSTD_freeCCtx(packer->zstd);
    g_free(packer);
}

static void finish(void *data) {
    pack(data, (ZSTD_inBuffer){"", 0, 0}, ZSTD_e_end);
    release(data);
}

FILE *zstd_stream_open(FILE *packed) {
    Packer *packer = g_new(Packer, 1);
    *packer = (Packer){packed, ZSTD_createCCtx()};
    /* The first write allocates all that zstd needs, so after an empty one no other can fail. */
    if (!packer->zstd ||
        ZSTD_isError(ZSTD_CCtx_setParameter(packer->zstd, ZSTD_c_checksumFlag, 1)) ||
        !write_packed(packer, "", 0)) {
        release(packer);
        return NULL;
    }
    return sink_open((Sink){write_packed, finish, packer});
}
