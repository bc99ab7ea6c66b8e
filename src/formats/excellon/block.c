#include "formats/excellon/block.h"

#include <glib.h>
#include <string.h>

/* Not number_parse, which would take the word E5 for an exponent. */
static bool parse_word(const char *text, Word *word) {
    if (!g_ascii_isalpha(*text)) {
        return false;
    }
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    int digits = 0;
    double whole = 0;
    double scale = 1;
    for (bool fraction = false; g_ascii_isdigit(*at) || (*at == '.' && !fraction); at++) {
        if (*at == '.') {
            fraction = true;
        } else {
            digits++;
            whole = 10 * whole + (*at - '0');
            scale *= fraction ? 10 : 1;
        }
    }
    *word = (Word){g_ascii_toupper(*text), text + 1, at, (text[1] == '-' ? -whole : whole) / scale};
    return digits > 0 && digits <= BLOCK_MAX_DIGITS;
}

bool block_parse(const char *line, Block *block) {
    const char *at = line + strspn(line, " \t");
    block->count = 0;
    while (block->count < BLOCK_MAX_WORDS && parse_word(at, &block->words[block->count])) {
        at = block->words[block->count++].end;
        at += strspn(at, " \t");
    }
    block->rest = at;
    return !*at || *at == '\n' || *at == ';';
}

bool block_has_code(const Block *block, char letter, int code) {
    for (size_t i = 0; i < block->count; i++) {
        if (word_is(&block->words[i], letter, code)) {
            return true;
        }
    }
    return false;
}

bool block_has_letter(const Block *block, char letter) {
    for (size_t i = 0; i < block->count; i++) {
        if (block->words[i].letter == letter) {
            return true;
        }
    }
    return false;
}
