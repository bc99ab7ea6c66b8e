#include "formats/one_line.h"

#include "base/memory.h"
#include "formats/format.h"
#include "instance/source.h"
#include "io/number.h"
#include "io/quote.h"

#include <inttypes.h>
#include <string.h>

#define BLANKS " \t"
#define OUTPUT "output"

/* Fewer could be the one city of a table. */
enum { FEWEST_BARE_NUMBERS = 6 };

/* How many faulty lines may come before the first that shows the format. */
enum { MOST_LINES_SNIFFED = 10 };

typedef struct {
    Source source;
    uint32_t *tour; /* or NULL */
    size_t length;
    char coordinates[];
} OneLineSource;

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

static int quoted_length(const char *word) {
    return (int)MIN(strcspn(word, BLANKS "\n"), 40);
}

static bool refuse_word(const char *word, const char *name, size_t number, GError **error) {
    return LINE_FAIL(name, number, error, "'%.*s' is not a number", quoted_length(word), word);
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

static void write_visits(FILE *stream, const uint32_t *tour, uint32_t count, bool open) {
    fputs(" " OUTPUT, stream);
    for (uint32_t i = 0; i < count + !open; i++) {
        char text[1 + NUMBER_TEXT_SIZE] = " ";
        number_format_integer(text + 1, (int64_t)tour[i < count ? i : 0] + 1);
        fputs(text, stream);
    }
    putc('\n', stream);
}

void one_line_write(FILE *stream, const char *line, size_t coordinates_length, const uint32_t *tour,
                    uint32_t count, bool open) {
    fwrite(line, 1, coordinates_length, stream);
    write_visits(stream, tour, count, open);
}

bool one_line_is_blank(const char *text) {
    return ends_word(text[strspn(text, BLANKS)]);
}

bool one_line_is_whole_text(const char *text) {
    size_t count = 0;
    const char *rest = skip_numbers(text, &count);
    return count >= FEWEST_BARE_NUMBERS && count % 2 == 0 && !rest[strspn(rest, BLANKS "\n")];
}

static void free_source(Source *source) {
    g_free(((OneLineSource *)source)->tour);
    g_free(source);
}

bool one_line_is_source_of(const Instance *instance) {
    return instance->source && instance->source->free == free_source;
}

const uint32_t *one_line_stored_tour(const Instance *instance) {
    return one_line_is_source_of(instance) ? ((const OneLineSource *)instance->source)->tour : NULL;
}

/* `tour` has room for one city more than `count`. It gets the numbers as they are written. */
static bool parse_visits(const char *text, uint32_t count, uint32_t *tour, GError **error) {
    uint32_t listed = 0;
    for (; !one_line_is_blank(text) && listed <= count; listed++) {
        const char *word = text + strspn(text, BLANKS);
        int64_t city = 0;
        text = number_parse_integer(word, &city);
        if (!text || !ends_word(*text) || city < 0 || city > count) {
            return FAIL(error, ERROR_INPUT, "'%.*s' is not a city", quoted_length(word), word);
        }
        tour[listed] = (uint32_t)city;
    }
    bool once_each = listed == count || (listed > count && tour[count] == tour[0]);
    return (once_each && one_line_is_blank(text)) ||
           FAIL(error, ERROR_INPUT, "it has %s than the %" PRIu32 " cities",
                listed < count ? "fewer" : "more", count);
}

/* A tour that holds a 0 counts from there. */
static bool renumber_visits(uint32_t count, uint32_t *tour, GError **error) {
    uint32_t first = 1;
    for (uint32_t i = 0; i < count; i++) {
        first = MIN(first, tour[i]);
    }
    g_autofree bool *seen = MEMORY_NEW(bool, count, error);
    for (uint32_t i = 0; seen && i < count; i++) {
        tour[i] -= first;
        if (tour[i] == count) {
            return FAIL(error, ERROR_INPUT, "it has both 0 and %" PRIu32, count);
        }
        if (seen[tour[i]]) {
            return FAIL(error, ERROR_INPUT, "city %" PRIu32 " is visited twice", tour[i] + first);
        }
        seen[tour[i]] = true;
    }
    return seen;
}

/* `text` follows the coordinates. NULL without an error if it has no tour. */
static uint32_t *parse_tour(const char *text, uint32_t count, GError **error) {
    text += strspn(text, BLANKS);
    if (!is_output(text) || one_line_is_blank(text + strlen(OUTPUT))) {
        return NULL;
    }
    g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, (size_t)count + 1, error);
    return tour && parse_visits(text + strlen(OUTPUT), count, tour, error) &&
                   renumber_visits(count, tour, error)
               ? g_steal_pointer(&tour)
               : NULL;
}

bool one_line_read_text(const Reader *reader, const char *name, size_t number, const char *line,
                        Instance *instance, GError **error) {
    if (reader->columns) {
        control_warn(reader->control, "%s: --columns is ignored, because this is not a table",
                     name);
    }
    if (!reader->metric_given) {
        instance->metric = METRIC_EUCLIDEAN;
    }
    size_t length = 0;
    OneLineSource *source = one_line_parse(line, name, number, instance, &length, error)
                                ? memory_array(1, sizeof *source + length, error)
                                : NULL;
    if (!source) {
        return false;
    }
    g_autoptr(GError) fault = NULL;
    source->source.free = free_source;
    source->tour = parse_tour(line + length, instance->count, &fault);
    source->length = length;
    memcpy(source->coordinates, line, length);
    instance->source = &source->source;
    if (fault) {
        g_autofree char *cause = quote_printable(fault->message);
        control_warn(reader->control, "%s: line %zu: the stored tour is ignored: %s", name, number,
                     cause);
    }
    return true;
}

bool one_line_begins_set(const char *text, size_t size) {
    const char *end = text + size;
    for (unsigned seen = 0; text < end && seen < MOST_LINES_SNIFFED; text++) {
        size_t count = 0;
        const char *rest = skip_numbers(text, &count);
        /* Fewer numbers could be a row with a label, and so could a later line without a tour. */
        if (is_output(rest) && count >= 4 &&
            (seen == 0 || *skip_numbers(rest + strlen(OUTPUT), &count) == '\n') && count >= 3) {
            return true;
        }
        seen += !one_line_is_blank(text);
        text = memchr(rest, '\n', (size_t)(end - rest));
    }
    return false;
}

static Sniff sniff(const char *text, size_t size, const Instance *tour_of) {
    (void)tour_of;
    return one_line_begins_set(text, size) ? SNIFF_CERTAIN : SNIFF_NO;
}

static bool read_only_line(const Reader *reader, Instance *instance, GError **error) {
    char *line = NULL;
    while (lines_next(reader->lines, &line, error)) {
        if (!line) {
            return true;
        }
        if (one_line_is_blank(line)) {
            continue;
        }
        if (instance->points) {
            return LINES_FAIL(reader->lines, error,
                              "a second instance: this file holds one on each line, and only one "
                              "can be read; take a line out, as with head -n 1");
        }
        if (!one_line_read_text(reader, lines_name(reader->lines), lines_number(reader->lines),
                                line, instance, error)) {
            return false;
        }
    }
    return false;
}

static bool check(const Instance *instance, GError **error) {
    return instance_has_plane(instance) ||
           FAIL(error, ERROR_USAGE,
                "the format one_line needs an x and a y for each city, and %s %s", instance->name,
                instance->matrix ? "is a matrix" : "has three dimensions");
}

static void write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    if (one_line_is_source_of(instance)) {
        const OneLineSource *source = (const OneLineSource *)instance->source;
        one_line_write(stream, source->coordinates, source->length, tour, instance->count, open);
        return;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        char x[NUMBER_TEXT_SIZE];
        char y[NUMBER_TEXT_SIZE];
        number_format(x, instance->points[city].x);
        number_format(y, instance->points[city].y);
        fprintf(stream, "%s%s %s", city ? " " : "", x, y);
    }
    write_visits(stream, tour, instance->count, open);
}

const Format one_line_format = {.name = "one_line",
                                .sniff = sniff,
                                .read = read_only_line,
                                .check = check,
                                .write_tour = write_tour};
