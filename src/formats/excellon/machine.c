#include "formats/excellon/machine.h"

#include "formats/excellon/hazard.h"

#include <stdio.h>
#include <string.h>

static size_t line_number(const Machine *machine) {
    return lines_number(machine->reader->lines);
}

static bool refuse(const Machine *machine, const Word *word, const char *meaning, GError **error) {
    return LINES_FAIL(machine->reader->lines, error,
                      "%c%.*s is %s, so the holes cannot safely be reordered", word->letter,
                      (int)(word->end - word->start), word->start, meaning);
}

/* Returns the copy, which ends in '\n', or NULL. It lasts until the next call. */
static const char *keep_line(Machine *machine, const char *line, GError **error) {
    Drill *drill = machine->drill;
    size_t size = strlen(line);
    if (drill->text.count + size >= DRILL_MAX_BYTES) {
        (void)LINES_FAIL(machine->reader->lines, error,
                         "the drill file is longer than the limit of %d bytes", DRILL_MAX_BYTES);
        return NULL;
    }
    if (!LIST_RESERVE(&drill->text, drill->text.count + size + 2, error)) {
        return NULL;
    }
    char *copy = drill->text.items + drill->text.count;
    memcpy(stpcpy(copy, line), "\n", 2);
    drill->text.count += size + 1;
    return copy;
}

static DrillSpan span_of(const Machine *machine, const char *start, const char *end) {
    return (DrillSpan){(uint32_t)(start - machine->drill->text.items), (uint32_t)(end - start)};
}

Word machine_word_at(const Drill *drill, DrillSpan number) {
    Block block;
    block_parse(number.size ? drill->text.items + number.start - 1 : "X0", &block);
    return block.words[0];
}

/* A cut that starts wherever the last hole was needs that hole to stay the last. */
static void pin_last_hole(Machine *machine) {
    if (machine->after_hole) {
        machine->drill->groups.of_city[machine->drill->sites.count - 1] = NO_GROUP;
    }
}

static bool add_site(Machine *machine, DrillSite site, bool is_hole, GError **error) {
    Drill *drill = machine->drill;
    if (drill->sites.count == INSTANCE_MAX_CITIES) {
        return LINES_FAIL(machine->reader->lines, error, "more positions than the limit of %u",
                          INSTANCE_MAX_CITIES);
    }
    if (!LIST_APPEND(&drill->sites, site, error) ||
        !memory_reserve(&drill->groups.of_city, &machine->group_capacity, drill->sites.count,
                        sizeof(uint32_t), error)) {
        return false;
    }
    drill->groups.count += is_hole && !machine->in_group;
    drill->groups.of_city[drill->sites.count - 1] = is_hole ? drill->groups.count - 1 : NO_GROUP;
    drill->holes += is_hole;
    machine->in_group |= is_hole;
    machine->after_hole = is_hole;
    machine->in_header = machine->stopped = false;
    if (!machine->unset_line && !(site.axes[0].size && site.axes[1].size)) {
        machine->unset_line = line_number(machine);
    }
    return true;
}

/* A position beside any other code is that code's parameter. */
static bool takes_position(const Word *word) {
    static const int codes[] = {0, 1, 2, 3, 5, 40, 41, 42, 81, 85, 90};
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++) {
        if (word_is(word, 'G', codes[i])) {
            return true;
        }
    }
    return word->letter != 'G' && word->letter != 'M';
}

/* Reads the X and Y words from *index on, and moves past them. */
static bool read_position(Machine *machine, const Block *block, size_t *index, GError **error) {
    const Word *first = &block->words[*index];
    const Word *after = first;
    for (; after < block->words + block->count && word_is_axis(after); after++) {
        if (after > first && (after - first > 1 || after->letter == first->letter)) {
            return refuse(machine, after, "a second position on one line", error);
        }
        machine->axes[after->letter - 'X'] = span_of(machine, after->start, after->end);
        notation_observe(&machine->notation, after);
    }
    *index = (size_t)(after - block->words);
    bool in_slot = block_has_code(block, 'G', 85);
    bool is_hole = !machine->routing && !in_slot;
    if (is_hole && *index < block->count) {
        return refuse(machine, after, "an instruction for one hole", error);
    }
    if (machine->routing && !in_slot && !machine->plunged && !machine->idle_line &&
        !block_has_letter(block, 'G')) {
        machine->idle_line = line_number(machine);
    }
    machine->drill->omits_axes |= is_hole && after - first == 1;
    const char *end = after[-1].end;
    DrillSite site = {.words = span_of(machine, first->start - 1, end),
                      .remark = span_of(machine, end, is_hole ? strchr(end, '\n') : end),
                      .axes = {machine->axes[0], machine->axes[1]},
                      .tool = machine->tool};
    return add_site(machine, site, is_hole, error);
}

static bool read_g_code(Machine *machine, const Block *block, const Word *word, GError **error) {
    switch ((int)word->value) {
    case 0:
        machine->routing = true;
        return true;
    case 1:
    case 2:
    case 3:
        pin_last_hole(machine);
        machine->routing = true;
        return true;
    case 5:
    case 81:
        machine->routing = machine->plunged = false;
        return true;
    case 85:
        if (word == block->words || !word_is_axis(word - 1)) {
            pin_last_hole(machine);
        }
        machine->drill->slots++;
        return true;
    case 40:
    case 41:
    case 42:
    case 90:
        return true;
    default:
        return machine->in_header || refuse(machine, word, "a code that a100 does not know", error);
    }
}

static bool read_m_code(Machine *machine, const Word *word, GError **error) {
    switch ((int)word->value) {
    case 15:
        pin_last_hole(machine);
        machine->plunged = machine->routing = true;
        machine->drill->slots++;
        return true;
    case 16:
    case 17:
        machine->plunged = false;
        return true;
    case 48:
    case 95:
        machine->in_header = word->value == 48;
        machine->in_group = false;
        return true;
    case 0:
    case 1:
    case 2:
    case 6:
    case 9:
    case 30:
        /* The operator may change the tool at any stop. */
        machine->in_group = false;
        machine->stopped = true;
        machine->ended |= word->value == 30;
        return true;
    default:
        return machine->in_header || refuse(machine, word, "a code that a100 does not know", error);
    }
}

static bool set_unit(Machine *machine, Unit unit, GError **error) {
    Unit before = machine->notation.unit;
    if (machine->drill->sites.count && unit != before) {
        return LINES_FAIL(
            machine->reader->lines, error,
            "the unit %s after the first hole, so the holes cannot safely be reordered",
            before ? "changes" : "is set only");
    }
    machine->notation.unit = unit;
    return true;
}

static bool read_word(Machine *machine, const Block *block, const Word *word, GError **error) {
    bool is_code = strchr("GMT", word->letter);
    if (is_code && !(word->value >= 0 && word->value < 1e9 && word->value == (int)word->value)) {
        return refuse(machine, word, "a code that a100 does not know", error);
    }
    if (word_is(word, 'M', 71) || word_is(word, 'M', 72)) {
        return set_unit(machine, word->value == 71 ? UNIT_MILLIMETRE : UNIT_INCH, error);
    }
    if (word->letter == 'G') {
        return read_g_code(machine, block, word, error);
    }
    if (word->letter == 'M') {
        return read_m_code(machine, word, error);
    }
    if (word->letter == 'T') {
        machine->tool = (uint32_t)word->value;
    }
    /* A tool's size, feed, speed, retraction, life and depth hold for the holes that follow. */
    if (strchr("TFS", word->letter) ||
        (strchr("CBHZ", word->letter) && block_has_letter(block, 'T'))) {
        machine->in_group = false;
        return true;
    }
    return word->letter == 'N' || machine->in_header ||
           (machine->routing && strchr("AIJ", word->letter)) ||
           refuse(machine, word,
                  word->letter == 'Z' ? "a depth, as in G-code" : "a word that a100 does not know",
                  error);
}

static bool read_block(Machine *machine, const Block *block, GError **error) {
    const Word *end = block->words + block->count;
    bool has_position = block_has_letter(block, 'X') || block_has_letter(block, 'Y');
    if (has_position && machine->ended) {
        return LINES_FAIL(machine->reader->lines, error,
                          "the program goes on after its end, M30; give one drill file at a time");
    }
    /* One origin for the whole program changes no distance. */
    if (block->count && word_is(block->words, 'G', 93)) {
        return !machine->drill->sites.count ||
               refuse(machine, block->words, "a change of origin after the first hole", error);
    }
    for (const Word *word = block->words; word < end; word++) {
        const char *hazard = hazard_of(word);
        if (!hazard && has_position && !takes_position(word)) {
            hazard = word_is(word, 'M', 2) ? "the offset of a step-and-repeat pattern"
                                           : "a code with a position of its own";
        }
        if (hazard) {
            return refuse(machine, word, hazard, error);
        }
    }
    machine->in_header &= !has_position;
    for (size_t i = 0; i < block->count;) {
        if (!(word_is_axis(&block->words[i])
                  ? read_position(machine, block, &i, error)
                  : read_word(machine, block, &block->words[i++], error))) {
            return false;
        }
    }
    return true;
}

static bool keep_and_read_block(Machine *machine, const char *line, GError **error) {
    const char *copy = keep_line(machine, line, error);
    Block block;
    return copy && block_parse(copy, &block) && read_block(machine, &block, error);
}

/* Adds the hole that lies one step from the last. */
static bool repeat_hole(Machine *machine, const Block *repeat, GError **error) {
    char numbers[2][NOTATION_SUM_SIZE];
    for (int axis = 0; axis < 2; axis++) {
        Word from = machine_word_at(machine->drill, machine->axes[axis]);
        g_strlcpy(numbers[axis], from.start, (size_t)(from.end - from.start) + 1);
        for (const Word *step = repeat->words + 1; step < repeat->words + repeat->count; step++) {
            if (step->letter == 'X' + axis && step->value != 0 &&
                !notation_add(&from, step, numbers[axis])) {
                return refuse(machine, repeat->words,
                              "a repeat whose digits do not line up with its hole's", error);
            }
        }
    }
    char line[2 * NOTATION_SUM_SIZE + 2];
    snprintf(line, sizeof line, "X%sY%s", numbers[0], numbers[1]);
    Block block;
    return block_parse(line, &block)
               ? keep_and_read_block(machine, line, error)
               : refuse(machine, repeat->words, "a repeat with too many digits", error);
}

/* "R3X0.1" stands for three more holes, which get a line each so that they can move apart. */
static bool read_repeat(Machine *machine, const Block *block, GError **error) {
    const Word *words = block->words;
    bool is_step = block->count == 2
                       ? word_is_axis(&words[1])
                       : block->count == 3 && words[1].letter == 'X' && words[2].letter == 'Y';
    double count = words->value;
    if (!is_step || !machine->after_hole || machine->routing) {
        return refuse(machine, words, "a repeat of something other than one hole", error);
    }
    if (!(count >= 1 && count <= DRILL_MAX_REPEATS && count == (int)count)) {
        return LINES_FAIL(machine->reader->lines, error, "a hole is repeated from 1 to %d times",
                          DRILL_MAX_REPEATS);
    }
    bool ok = !*block->rest || keep_line(machine, block->rest, error);
    for (int i = 0; ok && i < (int)count; i++) {
        ok = repeat_hole(machine, block, error);
    }
    return ok;
}

static bool refuse_incremental(const Machine *machine, const char *what, GError **error) {
    return LINES_FAIL(machine->reader->lines, error,
                      "%s incremental mode, so the holes cannot safely be reordered", what);
}

static bool read_comment(Machine *machine, const char *comment, GError **error) {
    /* Attributes and plating are written as comments, and hold for the holes that follow. */
    if (strstr(comment, "#@!") || strcasestr(comment, "PLATED")) {
        machine->in_group = false;
    }
    if (machine->drill->sites.count) {
        return true;
    }
    notation_read_comment(&machine->notation, comment);
    bool about_format = g_ascii_strncasecmp(comment + strspn(comment, "; \t"), "FORMAT", 6) == 0;
    return !about_format || !strcasestr(comment, "incremental") ||
           refuse_incremental(machine, "this comment declares", error);
}

/* A line that is not made of words. */
static bool read_directive(Machine *machine, const char *text, const Block *block, GError **error) {
    Unit unit = notation_unit_of(text);
    if (unit) {
        Notation before = machine->notation;
        Notation *now = &machine->notation;
        notation_read_unit_line(now, text);
        if (machine->drill->sites.count &&
            (now->zeros != before.zeros || now->integers != before.integers ||
             now->decimals != before.decimals)) {
            return LINES_FAIL(machine->reader->lines, error,
                              "the format of the numbers changes after the first hole, so the "
                              "holes cannot safely be reordered");
        }
        return set_unit(machine, unit, error);
    }
    if (g_ascii_strncasecmp(text, "ICI", 3) == 0) {
        return g_ascii_strncasecmp(text + 3 + strspn(text + 3, ", \t"), "OFF", 3) == 0 ||
               refuse_incremental(machine, "ICI is", error);
    }
    const char *hazard = block->count ? hazard_of(block->words) : NULL;
    if (hazard) {
        return refuse(machine, block->words, hazard, error);
    }
    bool is_rewind = *text == '%' && strchr(";", text[1 + strspn(text + 1, " \t")]);
    bool is_message = block->count == 1 && word_is(block->words, 'M', 47);
    bool has_position = block_has_letter(block, 'X') || block_has_letter(block, 'Y') ||
                        *text == 'X' || *text == 'Y';
    bool is_outside = machine->in_header || machine->ended;
    machine->in_header &= !is_rewind;
    machine->in_group = false;
    return is_rewind || is_message || g_ascii_strncasecmp(text, "FMAT,", 5) == 0 ||
           (is_outside && !has_position) ||
           LINES_FAIL(machine->reader->lines, error, "'%.40s' is not Excellon that a100 knows",
                      text);
}

bool machine_read_line(Machine *machine, const char *line, GError **error) {
    const char *text = line + strspn(line, " \t");
    Block block;
    if (!block_parse(line, &block)) {
        return read_directive(machine, text, &block, error) && keep_line(machine, line, error);
    }
    if (!block.count) {
        return read_comment(machine, text, error) && keep_line(machine, line, error);
    }
    return block.words->letter == 'R' ? read_repeat(machine, &block, error)
                                      : keep_and_read_block(machine, line, error);
}
