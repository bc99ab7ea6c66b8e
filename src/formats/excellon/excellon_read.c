#include "formats/excellon/dialect.h"
#include "formats/excellon/excellon.h"
#include "formats/excellon/machine.h"

static bool check_dialect(const Reader *reader, GError **error) {
    const char *text = NULL;
    size_t size = 0;
    size_t line = 0;
    if (!lines_peek(reader->lines, &text, &size, error)) {
        return false;
    }
    switch (dialect_of(text, size, &line)) {
    case DIALECT_G_CODE:
        return READER_FAIL(reader, line, error,
                           "this is G-code, whose moves cannot safely be reordered; give the "
                           "Excellon drill file that it was made from, or a list of x y pairs");
    case DIALECT_GERBER:
        return READER_FAIL(reader, line, error,
                           "this is a Gerber file, which is an image of a layer; give the board's "
                           "Excellon drill file");
    default:
        return true;
    }
}

static bool check_options(const Reader *reader, Metric metric, GError **error) {
    if (reader->columns) {
        return FAIL(error, ERROR_USAGE, "%s is a drill file, which has no columns to choose",
                    lines_name(reader->lines));
    }
    return !metric_is_geographic(metric) ||
           FAIL(error, ERROR_USAGE, "%s is a drill file, and %s is for latitudes and longitudes",
                lines_name(reader->lines), metric_name(metric));
}

static void warn_of_oddities(const Machine *machine) {
    if (machine->unset_line) {
        reader_warn(machine->reader, machine->unset_line,
                    "a coordinate is left out before any line has given it; 0 is assumed");
    }
    if (machine->idle_line) {
        reader_warn(machine->reader, machine->idle_line,
                    "no G05 has ended the routing, so positions such as this are not taken for "
                    "holes and keep their order");
    }
    if (!machine->stopped) {
        reader_warn(machine->reader, 0, "the program has no end, M30; the file may be cut short");
    }
}

static bool place_cities(Machine *machine, Instance *instance, GError **error) {
    Drill *drill = machine->drill;
    if (!drill->sites.count) {
        return READER_FAIL(machine->reader, 0, error, "the drill file has no holes");
    }
    notation_settle(&machine->notation, machine->reader);
    warn_of_oddities(machine);
    drill->unit = machine->notation.unit == UNIT_INCH ? "in" : "mm";
    drill->newline = lines_newline(machine->reader->lines);
    instance->count = (uint32_t)drill->sites.count;
    instance->points = MEMORY_NEW(Point, instance->count, error);
    for (uint32_t city = 0; instance->points && city < instance->count; city++) {
        Word x = machine_word_at(drill, drill->sites.items[city].axes[0]);
        Word y = machine_word_at(drill, drill->sites.items[city].axes[1]);
        instance->points[city] =
            (Point){notation_value(&machine->notation, &x), notation_value(&machine->notation, &y)};
    }
    return instance->points;
}

bool excellon_read(const Reader *reader, Instance *instance, GError **error) {
    if (!reader->metric_given) {
        instance->metric = METRIC_EUCLIDEAN;
    }
    if (!check_dialect(reader, error) || !check_options(reader, instance->metric, error)) {
        return false;
    }
    Machine machine = {.reader = reader, .drill = drill_attach(instance, error)};
    char *line = NULL;
    while (machine.drill && lines_next(reader->lines, &line, error)) {
        if (!line) {
            return place_cities(&machine, instance, error);
        }
        if (!machine_read_line(&machine, line, error)) {
            break;
        }
    }
    return false;
}
