#include "formats/one_line.h"

#include "base/memory.h"
#include "formats/format.h"
#include "io/number.h"

#include <string.h>

#define BLANKS " \t"
#define OUTPUT "output"

/* Fewer could be the one city of a table. */
enum { FEWEST_BARE_NUMBERS = 6 };

static bool ends_word(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == 0;
}

static bool is_output(const char *text) {
    return strncmp(text, OUTPUT, strlen(OUTPUT)) == 0 && ends_word(text[strlen(OUTPUT)]);
}

/* Counts the words that look like numbers at the start of a line, and returns what follows them. */
static const char *skip_numbers(const char *text, size_t *count) {
    for (*count = 0;; ++*count) {
        text += strspn(text, BLANKS);
        size_t length = strspn(text, "0123456789+-.eE");
        if (length == 0 || g_ascii_isalpha(*text) || !ends_word(text[length])) {
            return text;
        }
        text += length;
    }
}

static bool refuse_word(const char *word, const char *name, size_t number, GError **error) {
    return LINE_FAIL(name, number, error, "'%.*s' is not a number",
                     (int)MIN(strcspn(word, BLANKS "\n"), 40), word);
}

bool one_line_parse(const char *line, const char *name, size_t number, Instance *instance,
                    size_t *coordinates_length, GError **error) {
    size_t count = 0;
    const char *rest = skip_numbers(line, &count);
    if (!ends_word(*rest) && !is_output(rest)) {
        return refuse_word(rest, name, number, error);
    }
    if (count == 0 || count % 2 || count / 2 > INSTANCE_MAX_CITIES) {
        return LINE_FAIL(name, number, error, "%zu coordinates, but each city needs an x and a y",
                         count);
    }
    instance->points = MEMORY_NEW(Point, count / 2, error);
    if (!instance->points) {
        return false;
    }
    const char *end = line;
    for (size_t i = 0; i < count; i++) {
        Point *point = &instance->points[i / 2];
        const char *word = end + strspn(end, BLANKS);
        end = number_parse(word, '.', i % 2 ? &point->y : &point->x);
        if (!end || !ends_word(*end)) {
            return refuse_word(word, name, number, error);
        }
        const char *fault = instance_point_fault(instance->metric, *point);
        if (fault) {
            return LINE_FAIL(name, number, error, "city %zu: %s", i / 2 + 1, fault);
        }
    }
    instance->count = (uint32_t)(count / 2);
    *coordinates_length = (size_t)(end - line);
    return true;
}

void one_line_write(FILE *stream, const char *line, size_t coordinates_length, const uint32_t *tour,
                    uint32_t count, bool open) {
    fwrite(line, 1, coordinates_length, stream);
    fputs(" " OUTPUT, stream);
    for (uint32_t i = 0; i < count + !open; i++) {
        char text[1 + NUMBER_TEXT_SIZE] = " ";
        number_format_integer(text + 1, (int64_t)tour[i < count ? i : 0] + 1);
        fputs(text, stream);
    }
    putc('\n', stream);
}

bool one_line_is_whole_text(const char *text) {
    size_t count = 0;
    const char *rest = skip_numbers(text, &count);
    return count >= FEWEST_BARE_NUMBERS && count % 2 == 0 && !rest[strspn(rest, BLANKS "\n")];
}

bool one_line_read_text(const Reader *reader, size_t number, const char *line, Instance *instance,
                        GError **error) {
    if (reader->columns) {
        reader_warn(reader, 0, "--columns is ignored, because this is not a table");
    }
    if (!reader->metric_given) {
        instance->metric = METRIC_EUCLIDEAN;
    }
    return one_line_parse(line, lines_name(reader->lines), number, instance, &(size_t){0}, error);
}

static Sniff sniff(const char *text, size_t size, const Instance *tour_of) {
    (void)tour_of;
    const char *end = text + size;
    while (text < end && g_ascii_isspace(*text)) {
        text++;
    }
    size_t count = 0;
    /* Fewer numbers could be a row with a label. */
    return text < end && is_output(skip_numbers(text, &count)) && count >= 4 ? SNIFF_CERTAIN
                                                                             : SNIFF_NO;
}

static bool read_only_line(const Reader *reader, Instance *instance, GError **error) {
    char *line = NULL;
    while (lines_next(reader->lines, &line, error)) {
        if (!line) {
            return true;
        }
        if (!line[strspn(line, BLANKS)]) {
            continue;
        }
        if (instance->points) {
            return LINES_FAIL(reader->lines, error,
                              "a second instance: this file holds one on each line, and only one "
                              "can be read; take a line out, as with head -n 1");
        }
        if (!one_line_read_text(reader, lines_number(reader->lines), line, instance, error)) {
            return false;
        }
    }
    return false;
}

const Format one_line_format = {.name = "one_line", .sniff = sniff, .read = read_only_line};
