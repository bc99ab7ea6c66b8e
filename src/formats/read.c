#include "formats/read.h"

#include "base/memory.h"
#include "formats/cell/row_cursor.h"
#include "formats/format.h"
#include "formats/one_line.h"
#include "io/number.h"
#include "io/quote.h"

#include <math.h>
#include <string.h>

enum { MAX_NAME_CHARACTERS = 200 };

static bool parse_decimal_mark(const char *name, char *mark, GError **error) {
    if (g_ascii_strcasecmp(name, "point") == 0 || strcmp(name, ".") == 0) {
        *mark = '.';
    } else if (g_ascii_strcasecmp(name, "comma") == 0 || strcmp(name, ",") == 0) {
        *mark = ',';
    } else {
        return FAIL(error, ERROR_USAGE, "unknown decimal mark '%s'; accepted: point, comma", name);
    }
    return true;
}

static void settle_name(Instance *instance, const char *path) {
    g_autofree char *given = instance->name;
    g_autofree char *fallback = input_path_stem(path);
    instance->name = quote_printable(given && *given ? given : fallback);
    if (g_utf8_strlen(instance->name, -1) > MAX_NAME_CHARACTERS) {
        *g_utf8_offset_to_pointer(instance->name, MAX_NAME_CHARACTERS) = 0;
    }
}

static bool begin_reading(const ReadOptions *options, Control *control, Reader *reader,
                          Instance *instance, GError **error) {
    ReadOptions given = options ? *options : (ReadOptions){0};
    *reader = (Reader){.control = control, .metric_given = given.metric, .columns = given.columns};
    *instance = (Instance){.metric = METRIC_EUC_2D};
    return (!given.metric || metric_parse(given.metric, &instance->metric, error)) &&
           (!given.decimal || parse_decimal_mark(given.decimal, &reader->decimal_mark, error));
}

/* `number` is of the instance's line, or 0 if it is the whole file. */
static bool end_reading(bool read, const char *name, size_t number, Instance *instance,
                        GError **error) {
    g_autoptr(GError) fault = NULL;
    if (read && instance_validate(instance, &fault)) {
        settle_name(instance, name);
        return true;
    }
    if (fault && number) {
        g_prefix_error(&fault, "line %zu: ", number);
    }
    if (fault) {
        g_propagate_prefixed_error(error, g_steal_pointer(&fault), "%s: ", name);
    }
    instance_clear(instance);
    return false;
}

bool read_options_check(const ReadOptions *options, GError **error) {
    if (!begin_reading(options, NULL, &(Reader){0}, &(Instance){0}, error)) {
        return false;
    }
    g_autoptr(Input) nothing = input_from_memory("", "", 0);
    g_autoptr(Lines) lines = lines_new(nothing, options ? options->encoding : NULL, error);
    return lines;
}

bool instance_read_lines(Lines *lines, const ReadOptions *options, Control *control,
                         Instance *instance, GError **error) {
    Reader reader;
    bool begun = begin_reading(options, control, &reader, instance, error);
    reader.lines = lines;
    const Format *format = begun ? format_sniff(lines, NULL, error) : NULL;
    return end_reading(format && format->read(&reader, instance, error), lines_name(lines), 0,
                       instance, error);
}

bool instance_read_line(const char *line, const char *name, size_t number,
                        const ReadOptions *options, Control *control, Instance *instance,
                        GError **error) {
    Reader reader;
    bool read = begin_reading(options, control, &reader, instance, error) &&
                one_line_read_text(&reader, name, number, line, instance, error);
    return end_reading(read, name, number, instance, error);
}

bool instance_read_input(Input *input, const ReadOptions *options, Control *control,
                         Instance *instance, GError **error) {
    *instance = (Instance){0};
    g_autoptr(Lines) lines = read_options_check(options, error)
                                 ? lines_new(input, options ? options->encoding : NULL, error)
                                 : NULL;
    return lines && instance_read_lines(lines, options, control, instance, error);
}

bool instance_read(const char *path, const ReadOptions *options, Control *control,
                   Instance *instance, GError **error) {
    *instance = (Instance){0};
    g_autoptr(Input) input = input_open(path, error);
    return input && instance_read_input(input, options, control, instance, error);
}

static bool find_label(const Instance *instance, const char *text, uint32_t *city, GError **error) {
    const Columns *columns = &instance->rows->columns;
    g_auto(RowCursor) cursor = row_cursor_new(instance->rows);
    *city = NO_CITY;
    for (uint32_t other = 0; *text && other < instance->count; other++) {
        row_cursor_move(&cursor, other);
        if (strcmp(row_cursor_cell(&cursor, columns->label), text) != 0 &&
            strcmp(row_cursor_cell(&cursor, columns->id), text) != 0) {
            continue;
        }
        if (*city != NO_CITY) {
            return FAIL(
                error, ERROR_USAGE,
                "'%s' is the label of more than one city; give an id, such as %" G_GINT64_FORMAT
                " or %" G_GINT64_FORMAT,
                text, instance_id(instance, *city), instance_id(instance, other));
        }
        *city = other;
    }
    return *city != NO_CITY || FAIL(error, ERROR_USAGE, "no city has the id or label '%s'", text);
}

bool instance_find_city(const Instance *instance, const char *text, uint32_t *city,
                        GError **error) {
    int64_t id = 0;
    const char *end = number_parse_integer(text, &id);
    for (*city = 0; end && !*end && *city < instance->count; ++*city) {
        if (instance_id(instance, *city) == id) {
            return true;
        }
    }
    return instance->rows ? find_label(instance, text, city, error)
                          : FAIL(error, ERROR_USAGE, "no city has the id '%s'", text);
}

bool tours_read_input(Input *input, const Instance *instance, Tours *tours, GError **error) {
    g_autoptr(Lines) lines = lines_new(input, NULL, error);
    *tours =
        (Tours){.cities = lines ? MEMORY_NEW(uint32_t, instance->count, error) : NULL, .count = 1};
    const Format *format = tours->cities ? format_sniff(lines, instance, error) : NULL;
    if (!format || !format->read_tours(&(Reader){.lines = lines}, instance, tours, error)) {
        g_clear_pointer(&tours->cities, g_free);
    }
    return tours->cities;
}

bool tours_read(const char *path, const Instance *instance, Tours *tours, GError **error) {
    *tours = (Tours){0};
    g_autoptr(Input) input = input_open(path, error);
    return input && tours_read_input(input, instance, tours, error);
}

size_t tours_keep_shortest(Tours *tours, const Instance *instance) {
    size_t best = 0;
    long double shortest = INFINITY;
    for (size_t i = 0; tours->count > 1 && i < tours->count; i++) {
        long double length =
            instance_tour_length(instance, tours->cities + i * instance->count, tours->open);
        best = length < shortest ? i : best;
        shortest = MIN(shortest, length);
    }
    memmove(tours->cities, tours->cities + best * instance->count,
            instance->count * sizeof *tours->cities);
    tours->count = 1;
    return best;
}

uint32_t *tour_read_input(Input *input, const Instance *instance, bool *open, GError **error) {
    Tours tours;
    if (tours_read_input(input, instance, &tours, error)) {
        tours_keep_shortest(&tours, instance);
    }
    if (open) {
        *open = tours.open;
    }
    return tours.cities;
}

uint32_t *tour_read(const char *path, const Instance *instance, bool *open, GError **error) {
    g_autoptr(Input) input = input_open(path, error);
    return input ? tour_read_input(input, instance, open, error) : NULL;
}
