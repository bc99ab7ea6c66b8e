#include "formats/excellon/dialect.h"

#include "formats/excellon/block.h"

#include <glib.h>
#include <string.h>

typedef struct {
    size_t blocks, positions, others; /* lines of words, those with X or Y, and any other text */
    size_t header, g_code, gerber;    /* the first line that shows each, or 0 */
} Evidence;

static bool is_gerber(const Block *block, const char *end) {
    const char *rest = block->rest;
    if (block->count) {
        return *rest == '*' ? strchr("DGXY", block->words[0].letter) != NULL
                            : word_is(&block->words[0], 'G', 4) && end[-1] == '*';
    }
    bool sets_format = strncmp(rest, "%FS", 3) == 0 || strncmp(rest, "%MO", 3) == 0;
    return sets_format && memchr(rest, '*', (size_t)(end - rest));
}

/* Excellon has no codes for planes, work offsets or the spindle, and Z only for a tool's depth. */
static bool is_g_code(const Block *block) {
    static const int codes[] = {17, 20, 21, 28, 54, 94};
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++) {
        if (block_has_code(block, 'G', codes[i])) {
            return true;
        }
    }
    return block_has_code(block, 'M', 3) ||
           (block_has_letter(block, 'Z') && !block_has_letter(block, 'T'));
}

static void note_first(size_t *first, bool shown, size_t line) {
    if (shown && !*first) {
        *first = line;
    }
}

static void weigh_line(const char *text, const char *end, size_t line, Evidence *evidence) {
    Block block;
    bool whole = block_parse(text, &block) || *block.rest == '(';
    note_first(&evidence->gerber, is_gerber(&block, end), line);
    if (whole && block.count) {
        evidence->blocks++;
        evidence->positions += block_has_letter(&block, 'X') || block_has_letter(&block, 'Y');
        note_first(&evidence->header, block.count == 1 && block_has_code(&block, 'M', 48), line);
        note_first(&evidence->g_code, is_g_code(&block), line);
    } else if (!whole && *block.rest != '%' && *block.rest != '*') {
        evidence->others++;
    }
}

Dialect dialect_of(const char *text, size_t size, size_t *line) {
    enum { ENOUGH_OTHER_LINES = 100 };
    Evidence evidence = {0};
    bool starts_with_header = false;
    const char *limit = text + size;
    for (size_t number = 1; text < limit && evidence.others < ENOUGH_OTHER_LINES; number++) {
        const char *end = memchr(text, '\n', (size_t)(limit - text));
        weigh_line(text, end, number, &evidence);
        starts_with_header |= evidence.header && evidence.blocks == 1 && !evidence.others;
        text = end + 1;
    }
    if (starts_with_header || (evidence.header && evidence.positions)) {
        return DIALECT_EXCELLON;
    }
    if (evidence.gerber) {
        *line = evidence.gerber;
        return DIALECT_GERBER;
    }
    if (!evidence.positions || evidence.blocks <= evidence.others) {
        return DIALECT_NONE;
    }
    *line = evidence.g_code;
    return evidence.g_code ? DIALECT_G_CODE : DIALECT_EXCELLON;
}
