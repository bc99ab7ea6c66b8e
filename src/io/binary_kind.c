#include "io/binary_kind.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { TAR_BLOCK = 512, TAR_SUM_OFFSET = 148, TAR_SUM_SIZE = 8, DOS_END_OF_FILE = 0x1a };

typedef struct {
    size_t offset;
    const char *signature;
    size_t size;
    const char *member; /* part of a name that tells one kind of ZIP archive from another */
    const char *description;
} Kind;

#define AT(offset, signature, description)                                                         \
    { offset, signature, sizeof(signature) - 1, NULL, description }
#define ZIP_WITH(member, description)                                                              \
    { 0, "PK\3\4", 4, member, description }
#define PACKED(name, command) "packed with " name "; unpack it with `" command "`"
#define ARCHIVE(name, command) name " archive; unpack it with `" command "`"

static const Kind KINDS[] = {
    ZIP_WITH("xl/work", "an Excel workbook; save the sheet as CSV"),
    ZIP_WITH("opendocument.spreadsheet", "an OpenDocument workbook; save the sheet as CSV"),
    ZIP_WITH(".kml", ARCHIVE("a KMZ", "unzip")),
    AT(0, "PK\3\4", ARCHIVE("a ZIP", "unzip") ", or if it is a workbook, save the sheet as CSV"),
    AT(0, "PK\5\6", "an empty ZIP archive"),
    AT(0, "PK\7\10", ARCHIVE("part of a split ZIP", "7z x")),
    AT(0, "7z\xbc\xaf\x27\x1c", ARCHIVE("a 7z", "7z x")),
    AT(0, "Rar!\x1a\x07", ARCHIVE("a RAR", "unrar x")),
    AT(0, "MSCF\0\0\0\0", ARCHIVE("a cabinet", "cabextract")),
    AT(0, "!<arch>\n", ARCHIVE("an ar", "ar x")),
    AT(0, "07070", ARCHIVE("a cpio", "cpio -idF")),
    AT(4, "1AY&SY", PACKED("bzip2", "bzip2 -dk")),
    AT(4, "\x17rE8P\x90", PACKED("bzip2", "bzip2 -dk")),
    AT(0, "\xfd\x37zXZ", PACKED("xz", "xz -dk")),
    AT(0, "\x5d\0\0", PACKED("lzma", "xz -dk")),
    AT(0, "LZIP\1", PACKED("lzip", "lzip -dk")),
    AT(0, "\x04\x22\x4d\x18", PACKED("lz4", "lz4 -d")),
    AT(0, "\x02\x21\x4c\x18", PACKED("lz4", "lz4 -d")),
    AT(0, "\x89LZO", PACKED("lzop", "lzop -d")),
    AT(0, "\x1f\x9d", PACKED("compress", "gzip -dk")),
    /* The input has taken off one layer of these already. */
    AT(0, "\x1f\x8b", "packed twice; take off a layer with `gzip -d` or `zstd -d`"),
    AT(0, "\x28\xb5\x2f\xfd", "packed twice; take off a layer with `gzip -d` or `zstd -d`"),
    AT(0, "\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    AT(0, "\x93NUMPY", "a NumPy array; save it as text with numpy.savetxt"),
    AT(0, "PAR1\x15", "a Parquet table; save it as CSV"),
    AT(0, "SQLite format 3\0", "an SQLite database or a GeoPackage; export the points as CSV"),
    AT(0, "\0\0\x27\x0a", "a shapefile; export the points as CSV"),
    AT(0, "\x89PNG", "a PNG picture, not text"),
    AT(0, "\xff\xd8\xff", "a JPEG picture, not text"),
    AT(0, "%PDF-", "a PDF document, not text"),
};

static bool has_at(const char *bytes, size_t size, size_t offset, const char *part, size_t length) {
    return offset + length <= size && memcmp(bytes + offset, part, length) == 0;
}

static bool contains(const char *bytes, size_t size, const char *part) {
    size_t length = strlen(part);
    for (size_t offset = 0; offset < size; offset++) {
        if (has_at(bytes, size, offset, part, length)) {
            return true;
        }
    }
    return false;
}

/* The oldest tar has no signature, but every header holds the sum of its bytes in octal, with
 * spaces standing for the sum itself. */
static bool is_tar(const char *bytes, size_t size) {
    if (size < TAR_BLOCK || !memchr(bytes, 0, TAR_SUM_OFFSET)) {
        return false;
    }
    guint64 sum = 0;
    for (size_t i = 0; i < TAR_BLOCK; i++) {
        bool in_sum = i >= TAR_SUM_OFFSET && i < TAR_SUM_OFFSET + TAR_SUM_SIZE;
        sum += in_sum ? ' ' : (unsigned char)bytes[i];
    }
    char stated[TAR_SUM_SIZE + 1] = {0};
    memcpy(stated, bytes + TAR_SUM_OFFSET, TAR_SUM_SIZE);
    return g_ascii_strtoull(stated, NULL, 8) == sum;
}

/* Text may start with a signature's letters or digits, and need not be UTF-8. */
static bool could_be_text(const Kind *kind, const char *bytes, size_t size) {
    bool plain_signature = true;
    for (size_t i = 0; i < kind->size; i++) {
        plain_signature = plain_signature && g_ascii_isprint(kind->signature[i]);
    }
    for (size_t i = 0; plain_signature && i < size; i++) {
        if (g_ascii_iscntrl(bytes[i]) && !g_ascii_isspace(bytes[i]) &&
            bytes[i] != DOS_END_OF_FILE) {
            return false;
        }
    }
    return plain_signature;
}

const char *binary_kind(const char *bytes, size_t size) {
    if (is_tar(bytes, size)) {
        return ARCHIVE("a tar", "tar -xf");
    }
    for (const Kind *kind = KINDS; kind < KINDS + G_N_ELEMENTS(KINDS); kind++) {
        if (has_at(bytes, size, kind->offset, kind->signature, kind->size) &&
            (!kind->member || contains(bytes, size, kind->member))) {
            return could_be_text(kind, bytes, size) ? NULL : kind->description;
        }
    }
    return NULL;
}
