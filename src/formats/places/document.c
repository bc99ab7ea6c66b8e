#include "formats/places/document.h"

#include "base/memory.h"
#include "io/decoder.h"

#include <string.h>

bool document_load(const Reader *reader, Document *document, GError **error) {
    size_t capacity = 0;
    size_t size = 0;
    do {
        const char *block = NULL;
        if (!lines_block(reader->lines, &block, &size, error)) {
            return false;
        }
        if (document->size + size > (size_t)DOCUMENT_MAX_MIB << 20) {
            return READER_FAIL(reader, 0, error, "larger than the limit of %d MiB for XML and JSON",
                               DOCUMENT_MAX_MIB);
        }
        if (!memory_reserve(&document->text, &capacity, document->size + size + 1, 1, error)) {
            return false;
        }
        memcpy(document->text + document->size, block, size);
        document->size += size;
    } while (size > 0);
    document->text[document->size] = 0;
    return true;
}

static bool convert(const Reader *reader, const char *encoding, Document *document,
                    GError **error) {
    g_autoptr(GError) cause = NULL;
    gsize read = 0;
    gsize size = 0;
    char *text =
        g_convert(document->text, (gssize)document->size, "UTF-8", encoding, &read, &size, &cause);
    if (cause && cause->code != G_CONVERT_ERROR_ILLEGAL_SEQUENCE) {
        return READER_FAIL(reader, 1, error, "unknown encoding '%.40s'; --encoding chooses another",
                           encoding);
    }
    if (!text || read < document->size) {
        g_free(text);
        return READER_FAIL(reader, 1 + lines_count(document->text, read), error,
                           "the text is not valid %.40s; --encoding chooses another", encoding);
    }
    g_free(document->text);
    *document = (Document){text, size};
    return true;
}

bool document_decode(const Reader *reader, const char *declared, Document *document,
                     GError **error) {
    /* A file that really is UTF-16 has been decoded already, but many only claim to be. */
    if (declared && !lines_are_decoded(reader->lines) &&
        g_ascii_strncasecmp(declared, "UTF", 3) != 0 &&
        !convert(reader, declared, document, error)) {
        return false;
    }
    const char *bad = NULL;
    if (g_utf8_validate_len(document->text, document->size, &bad)) {
        return true;
    }
    g_autofree char *bytes = document->text;
    reader_warn(reader, 1 + lines_count(bytes, (size_t)(bad - bytes)),
                "not UTF-8, so the text is read as Windows-1252; --encoding chooses");
    document->text = decoder_from_windows_1252(bytes, &document->size, error);
    return document->text;
}
