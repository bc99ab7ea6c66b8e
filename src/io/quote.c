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

/* A parser would change a bare carriage return, and in an attribute a tab or a newline too. */
static const char *xml_escape(gunichar character, bool in_attribute) {
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '\r':
        return "&#13;";
    case '"':
        return in_attribute ? "&quot;" : NULL;
    case '\t':
        return in_attribute ? "&#9;" : NULL;
    case '\n':
        return in_attribute ? "&#10;" : NULL;
    default:
        return character < ' ' || character == 0xfffe || character == 0xffff ? "\xef\xbf\xbd"
                                                                             : NULL;
    }
}

static void write_xml(FILE *stream, const char *text, bool in_attribute) {
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    const char *plain = text = mended ? mended : text;
    for (; *text; text = g_utf8_next_char(text)) {
        const char *escape = xml_escape(g_utf8_get_char(text), in_attribute);
        if (escape) {
            fwrite_unlocked(plain, 1, (size_t)(text - plain), stream);
            fputs_unlocked(escape, stream);
            plain = g_utf8_next_char(text);
        }
    }
    fputs_unlocked(plain, stream);
}

void quote_xml(FILE *stream, const char *text) {
    write_xml(stream, text, false);
}

void quote_xml_attribute(FILE *stream, const char *text) {
    putc_unlocked('"', stream);
    write_xml(stream, text, true);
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
