#include "formats/geojson/json_stream.h"

#include "io/number.h"

#include <json_visit.h>
#include <math.h>
#include <string.h>

#define DIGITS "0123456789"

/* json-c clamps a whole number to 64 bits, but keeps the text of any other. So a long one gets this
 * exponent before it is parsed, and loses it afterwards. */
#define WIDE_MARK "E-000"

enum { MAX_SAFE_DIGITS = 18 };

bool json_stream_open(JsonStream *stream, const Reader *reader, GError **error) {
    *stream = (JsonStream){
        .reader = reader, .tokener = json_tokener_new_ex(DOCUMENT_MAX_DEPTH), .line = 1};
    if (!stream->tokener) {
        return FAIL(error, ERROR_MEMORY, "out of memory");
    }
    json_tokener_set_flags(stream->tokener,
                           JSON_TOKENER_STRICT | JSON_TOKENER_ALLOW_TRAILING_CHARS);
    bool ok = document_load(reader, &stream->document, error) &&
              document_decode(reader, NULL, &stream->document, error);
    stream->at = stream->document.text;
    return ok;
}

void json_stream_clear(JsonStream *stream) {
    g_clear_pointer(&stream->tokener, json_tokener_free);
    g_free(stream->document.text);
}

static void advance(JsonStream *stream, size_t size) {
    stream->line += lines_count(stream->at, size);
    stream->at += size;
}

char json_stream_peek(JsonStream *stream) {
    advance(stream, strspn(stream->at, " \t\n\x1e"));
    return *stream->at;
}

bool json_stream_take(JsonStream *stream, char byte) {
    bool found = json_stream_peek(stream) == byte;
    stream->at += found;
    return found;
}

static bool fail_as_cut_short(const JsonStream *stream, GError **error) {
    return READER_FAIL(stream->reader, lines_number(stream->reader->lines), error,
                       "not valid JSON: the file is cut short");
}

bool json_stream_expect(JsonStream *stream, char byte, GError **error) {
    if (json_stream_take(stream, byte)) {
        return true;
    }
    return *stream->at
               ? READER_FAIL(stream->reader, stream->line, error,
                             "not valid JSON: '%c' expected before '%.20s'", byte, stream->at)
               : fail_as_cut_short(stream, error);
}

/* A copy of valid JSON with its long whole numbers marked, or NULL if it has none. */
static GString *mark_wide_numbers(const char *text, size_t size) {
    GString *marked = NULL;
    const char *copied = text;
    bool quoted = false;
    for (const char *at = text; at < text + size; at++) {
        if (quoted || !g_ascii_isdigit(*at)) {
            quoted ^= *at == '"';
            at += *at == '\\';
            continue;
        }
        size_t length = strspn(at, DIGITS ".eE+-");
        if (length > MAX_SAFE_DIGITS && strspn(at, DIGITS) == length) {
            marked = marked ? marked : g_string_new(NULL);
            g_string_append_len(marked, copied, at + length - copied);
            g_string_append(marked, WIDE_MARK);
            copied = at + length;
        }
        at += length - 1;
    }
    return marked && copied < text + size
               ? g_string_append_len(marked, copied, text + size - copied)
               : marked;
}

/* json-c lets a few forms pass that JSON forbids, such as "1." and "01.5". */
static bool is_json_number(const char *text) {
    text += *text == '-';
    size_t whole = strspn(text, DIGITS);
    return whole > 0 && (whole == 1 || *text != '0') &&
           (text[whole] != '.' || g_ascii_isdigit(text[whole + 1])) &&
           g_ascii_isdigit(text[strlen(text) - 1]);
}

static int mend_number(json_object *value, G_GNUC_UNUSED int flags,
                       G_GNUC_UNUSED json_object *parent, G_GNUC_UNUSED const char *key,
                       G_GNUC_UNUSED size_t *index, G_GNUC_UNUSED void *data) {
    if (!json_object_is_type(value, json_type_double)) {
        return JSON_C_VISIT_RETURN_CONTINUE;
    }
    char *written = json_object_get_userdata(value);
    if (written && g_str_has_suffix(written, WIDE_MARK)) {
        written[strlen(written) - strlen(WIDE_MARK)] = 0;
    }
    if (!written || !is_json_number(written)) {
        char text[NUMBER_TEXT_SIZE] = "null";
        if (isfinite(json_object_get_double(value))) {
            number_format(text, json_object_get_double(value));
        }
        json_object_set_serializer(value, json_object_userdata_to_json_string, g_strdup(text),
                                   json_object_free_userdata);
    }
    return JSON_C_VISIT_RETURN_CONTINUE;
}

static enum json_tokener_error parse(json_tokener *tokener, const char *text, size_t size,
                                     json_object **value) {
    json_tokener_reset(tokener);
    *value = json_tokener_parse_ex(tokener, text, (int)size);
    return json_tokener_get_error(tokener);
}

static bool fail_to_parse(const JsonStream *stream, enum json_tokener_error fault, GError **error) {
    const Reader *reader = stream->reader;
    if (fault == json_tokener_error_depth) {
        return READER_FAIL(reader, stream->line, error,
                           "values are nested deeper than the limit of %d", DOCUMENT_MAX_DEPTH);
    }
    if (!*stream->at) {
        return fail_as_cut_short(stream, error);
    }
    if (fault == json_tokener_continue) {
        return READER_FAIL(reader, stream->line, error,
                           "a feature or other JSON value is larger than the limit of %d MiB",
                           JSON_MAX_VALUE_MIB);
    }
    return READER_FAIL(reader, stream->line, error, "not valid JSON: %s",
                       json_tokener_error_desc(fault));
}

bool json_stream_value(JsonStream *stream, json_object **value, GError **error) {
    json_stream_peek(stream);
    const char *start = stream->at;
    size_t left = stream->document.size - (size_t)(start - stream->document.text);
    enum json_tokener_error fault =
        parse(stream->tokener, start, MIN(left, (size_t)JSON_MAX_VALUE_MIB << 20), value);
    size_t size = json_tokener_get_parse_end(stream->tokener);
    advance(stream, size);
    g_autoptr(GString) marked =
        fault == json_tokener_success ? mark_wide_numbers(start, size) : NULL;
    if (marked) {
        json_object_put(*value);
        fault = parse(stream->tokener, marked->str, marked->len + 1, value);
    }
    if (fault != json_tokener_success) {
        return fail_to_parse(stream, fault, error);
    }
    json_c_visit(*value, 0, mend_number, NULL);
    return true;
}

const char *json_compact(json_object *value, GError **error) {
    const char *text = json_object_to_json_string_ext(value, JSON_C_TO_STRING_NOSLASHESCAPE);
    if (!text) {
        g_set_error(error, ERROR_DOMAIN, ERROR_MEMORY, "out of memory");
    }
    return text;
}
