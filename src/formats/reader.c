#include "formats/reader.h"

#include "io/decoder.h"

/* Room for blank lines and titles, yet an end to an endless stream. */
#define MAX_LINES (3 * (size_t)INSTANCE_MAX_CITIES)

void reader_warn(const Reader *reader, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GError) warning = NULL;
    lines_set_error(lines_name(reader->lines), line, &warning, "%s", cause);
    control_warn(reader->control, "%s", warning->message);
}

char *reader_text(const Reader *reader, bool *needs_mark, GError **error) {
    size_t size = 0;
    g_autofree char *text = lines_rest(reader->lines, MAX_LINES, &size, error);
    if (!text) {
        return NULL;
    }
    unsigned char bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits |= (unsigned char)text[i];
    }
    const char *bad = NULL;
    *needs_mark = bits >= 0x80 && lines_are_decoded(reader->lines);
    if (bits < 0x80 || g_utf8_validate_len(text, size, &bad)) {
        return g_steal_pointer(&text);
    }
    reader_warn(reader, 1 + lines_count(text, (size_t)(bad - text)),
                "not UTF-8, so the labels are read as Windows-1252; --encoding chooses");
    *needs_mark = true;
    return decoder_from_windows_1252(text, &size, error);
}
