#include "io/csv.h"

#include <glib.h>
#include <string.h>

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static bool ends_record(char byte) {
    return byte == '\n' || byte == 0;
}

static bool ends_field(char byte, char separator) {
    return byte == separator || ends_record(byte) || (byte == '\t' && separator == CSV_BLANKS);
}

static const char *skip_padding(const char *text, char separator) {
    while (*text == ' ' || (*text == '\t' && separator != '\t')) {
        text++;
    }
    return text;
}

static const char *closing_quote(const char *opening) {
    const char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    return quote;
}

/* Returns where the field ends, or NULL if its quote is never closed. */
static const char *read_field(const char *text, char separator, CsvField *field) {
    if (*text == '"') {
        const char *quote = closing_quote(text);
        if (!quote) {
            return NULL;
        }
        const char *end = separator == CSV_BLANKS ? quote + 1 : skip_padding(quote + 1, separator);
        if (ends_field(*end, separator)) {
            *field = (CsvField){text + 1, (size_t)(quote - text - 1), true};
            return end;
        }
    }
    const char *end = text;
    while (!ends_field(*end, separator)) {
        end++;
    }
    *field = (CsvField){text, (size_t)(end - text), false};
    while (field->length > 0 && is_blank(text[field->length - 1])) {
        field->length--;
    }
    return end;
}

const char *csv_split(const char *text, char separator, CsvField *fields, size_t capacity,
                      size_t *count) {
    CsvField spare;
    *count = 0;
    for (;; text++) {
        CsvField *field = *count < capacity ? &fields[*count] : &spare;
        text = read_field(skip_padding(text, separator), separator, field);
        if (!text) {
            return NULL;
        }
        ++*count;
        if (separator == CSV_BLANKS && ends_record(*skip_padding(text, separator))) {
            text = skip_padding(text, separator);
        }
        if (ends_record(*text)) {
            return text + (*text == '\n');
        }
    }
}

void csv_copy_value(CsvField field, GString *value) {
    g_string_set_size(value, field.length);
    size_t length = 0;
    for (size_t i = 0; i < field.length; i++) {
        value->str[length++] = field.text[i];
        i += field.quoted && field.text[i] == '"';
    }
    g_string_truncate(value, length);
}

char *csv_value(CsvField field) {
    GString *value = g_string_new(NULL);
    csv_copy_value(field, value);
    return g_string_free(value, FALSE);
}
