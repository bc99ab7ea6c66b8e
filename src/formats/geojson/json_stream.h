/* Steps through the outer arrays and objects of a JSON text, and has json-c parse the values in
 * them one at a time. Its tree takes thirty times the room of the text, too much for a whole file.
 */
#pragma once

#include "formats/places/document.h"

#include <json.h>

enum { JSON_MAX_VALUE_MIB = 32 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_object, json_object_put)

typedef struct {
    const Reader *reader;
    Document document;
    json_tokener *tokener;
    const char *at;
    size_t line; /* of `at` */
} JsonStream;

/* Clear the stream either way. */
bool json_stream_open(JsonStream *stream, const Reader *reader, GError **error);

void json_stream_clear(JsonStream *stream);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(JsonStream, json_stream_clear)

/* Skips blanks and record separators, and returns the next byte; 0 at the end. */
char json_stream_peek(JsonStream *stream);

/* Consumes the next byte if it is this one. */
bool json_stream_take(JsonStream *stream, char byte);

/* The same, but fails if it is not. */
bool json_stream_expect(JsonStream *stream, char byte, GError **error);

/* The caller owns *value, which is NULL for null. Its numbers print as they were written, except
 * that NaN and the infinities, which JSON does not have, print as null. */
bool json_stream_value(JsonStream *stream, json_object **value, GError **error);

/* Compact JSON that lasts as long as the value, or NULL with ERROR_MEMORY. */
const char *json_compact(json_object *value, GError **error);
