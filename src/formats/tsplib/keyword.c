#include "formats/tsplib/keyword.h"

#include <glib.h>
#include <string.h>

static size_t word_length(const char *text) {
    size_t length = 0;
    while (g_ascii_isalnum(text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

static bool starts_with_word(const char *text, const char *word) {
    return word_length(text) == strlen(word) && g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

Keyword keyword_split(char *line) {
    char *key = g_strchomp((char *)skip_blanks(line));
    size_t length = word_length(key);
    const char *value = skip_blanks(key + length);
    value = skip_blanks(value + (*value == ':' || *value == '='));
    for (size_t i = 0; i < length; i++) {
        key[i] = g_ascii_toupper(key[i]);
    }
    if (value > key + length) {
        key[length] = 0;
        return (Keyword){key, value};
    }
    return (Keyword){key, ""};
}

bool keyword_is(Keyword keyword, const char *key) {
    return strcmp(keyword.key, key) == 0;
}

bool keyword_value_is(Keyword keyword, const char *word) {
    return starts_with_word(keyword.value, word);
}

/* NAME and COMMENT prove nothing: tables have such titles and headers too. */
static bool is_telling_line(const char *line) {
    static const char *const keys[] = {"EDGE_WEIGHT_TYPE", "NODE_COORD_SECTION", "TOUR_SECTION",
                                       "EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (starts_with_word(line, keys[i])) {
            return true;
        }
    }
    const char *colon = skip_blanks(line + word_length(line));
    return *colon == ':' &&
           (starts_with_word(line, "DIMENSION") ||
            (starts_with_word(line, "TYPE") && (starts_with_word(skip_blanks(colon + 1), "TSP") ||
                                                starts_with_word(skip_blanks(colon + 1), "ATSP"))));
}

bool keyword_opens_text(const char *text, size_t size) {
    for (const char *end = text + size; text < end; text++) {
        if (is_telling_line(skip_blanks(text))) {
            return true;
        }
        text = memchr(text, '\n', (size_t)(end - text));
    }
    return false;
}
