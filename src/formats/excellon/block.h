/* A line of a numerical-control program: words, each a letter and a number, then any comment. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { BLOCK_MAX_WORDS = 24, BLOCK_MAX_DIGITS = 15 };

typedef struct {
    char letter;       /* in upper case */
    const char *start; /* of its number, which follows the letter */
    const char *end;
    double value;
} Word;

typedef struct {
    Word words[BLOCK_MAX_WORDS];
    size_t count;
    const char *rest; /* the first thing that is neither a word nor a blank */
} Block;

/* The line ends at '\n' or NUL. True if nothing but a ';' comment follows the words. */
bool block_parse(const char *line, Block *block);

static inline bool word_is(const Word *word, char letter, int code) {
    return word->letter == letter && word->value == code;
}

static inline bool word_is_axis(const Word *word) {
    return word->letter == 'X' || word->letter == 'Y';
}

bool block_has_code(const Block *block, char letter, int code);

bool block_has_letter(const Block *block, char letter);
