/* The whole text of an XML or JSON file, in UTF-8. */
#pragma once

#include "formats/reader.h"

enum { DOCUMENT_MAX_MIB = 256, DOCUMENT_MAX_DEPTH = 64 };

typedef struct {
    char *text; /* ends in NUL; to be freed with g_free, after a failure too */
    size_t size;
} Document;

/* Takes all the lines, in the encoding that they come in. */
bool document_load(const Reader *reader, Document *document, GError **error);

/* Converts from the encoding that the file declares, if any; a byte-order mark or --encoding wins
 * over it. Text that should be UTF-8 and is not is read as Windows-1252, with a warning. */
bool document_decode(const Reader *reader, const char *declared, Document *document,
                     GError **error);
