#include "io/quote.h"

#include "io/number.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

static bool is_signed_number(const char *text) {
    double value = 0;
    const char *end = number_parse(text, strchr(text, ',') ? ',' : '.', &value);
    return (end && !*end) || !text[1 + strspn(text + 1, "0123456789.,' ")];
}

static bool looks_like_formula(const char *text) {
    if (*text == '\t' || *text == '\r') {
        return true;
    }
    while (g_ascii_isspace(*text)) {
        text++;
    }
    return *text == '=' || *text == '@' ||
           ((*text == '+' || *text == '-') && !is_signed_number(text));
}

static bool needs_quotes(const char *text, char separator) {
    const char special[] = {separator, '"', '\n', '\r', 0};
    size_t plain = strcspn(text, special);
    return text[plain] ||
           (plain > 0 && (g_ascii_isspace(text[0]) || g_ascii_isspace(text[plain - 1])));
}

void quote_csv(FILE *stream, const char *text, char separator) {
    bool quoted = needs_quotes(text, separator);
    if (quoted) {
        putc_unlocked('"', stream);
    }
    if (looks_like_formula(text)) {
        putc_unlocked('\'', stream);
    }
    for (; *text; text++) {
        if (*text == '"') {
            putc_unlocked('"', stream);
        }
        putc_unlocked(*text, stream);
    }
    if (quoted) {
        putc_unlocked('"', stream);
    }
}

/* Angle brackets are escaped too, so that the JSON can stand inside a web page. */
void quote_json(FILE *stream, const char *text) {
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    putc_unlocked('"', stream);
    for (text = mended ? mended : text; *text; text++) {
        if (g_ascii_iscntrl(*text) || *text == '<' || *text == '>') {
            fprintf(stream, "\\u%04x", (unsigned)*text);
            continue;
        }
        if (*text == '"' || *text == '\\') {
            putc_unlocked('\\', stream);
        }
        putc_unlocked(*text, stream);
    }
    putc_unlocked('"', stream);
}

char *quote_printable(const char *text) {
    char *copy = g_utf8_make_valid(text, -1);
    char *out = copy;
    for (const char *in = copy; *in;) {
        gunichar character = g_utf8_get_char(in);
        in = g_utf8_next_char(in);
        bool unassignable = (character & 0xfffe) == 0xfffe || /* XML and Cairo refuse these */
                            (character >= 0xfdd0 && character <= 0xfdef);
        out +=
            g_unichar_to_utf8(g_unichar_iscntrl(character) || unassignable ? ' ' : character, out);
    }
    *out = 0;
    return copy;
}
