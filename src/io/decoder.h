/* The bytes of an input as UTF-8, where the input or the user says how they are encoded. */
#pragma once

#include "io/input.h"

typedef struct Decoder Decoder;

/* Borrows the input. `encoding` may be NULL; a byte-order mark wins over it. Refuses by name the
 * archives and workbooks that people mistake for text. */
Decoder *decoder_new(Input *input, const char *encoding, GError **error);

void decoder_free(Decoder *decoder);

/* Whether the input had a byte-order mark or is being converted. */
bool decoder_is_active(const Decoder *decoder);

/* *size is 0 only at the end. `capacity` is at least 16. */
bool decoder_read(Decoder *decoder, char *buffer, size_t capacity, size_t *size, GError **error);

/* Text that is not UTF-8, read as Windows-1252, which never fails to give characters. Returns a
 * string to be freed with g_free and updates *size. */
char *decoder_from_windows_1252(const char *text, size_t *size, GError **error);
