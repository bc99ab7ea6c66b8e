#include "formats/places/stop.h"

#include "formats/places/place_source.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool stops_are_degrees(const Instance *instance) {
    const PlaceSource *source = place_source_of(instance);
    return source ? source->in_degrees : metric_is_geographic(instance->metric);
}

bool stops_check_degrees(const char *format, const Instance *instance, GError **error) {
    bool could_be_degrees = instance_has_plane(instance);
    for (uint32_t city = 0; could_be_degrees && city < instance->count; city++) {
        could_be_degrees = !instance_point_fault(METRIC_GREAT_CIRCLE, instance->points[city]);
    }
    return stops_are_degrees(instance) ||
           FAIL(error, ERROR_USAGE,
                "%s needs latitudes and longitudes, but the metric is %s; write .csv or .tour%s",
                format, metric_name(instance->metric),
                could_be_degrees ? ", or give --metric GREAT_CIRCLE" : "");
}

bool stops_check_on_globe(const char *format, const Instance *instance, GError **error) {
    if (!stops_check_degrees(format, instance, error)) {
        return false;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        if (fabs(stop_position(instance, city).y) > 90) {
            return FAIL(error, ERROR_USAGE,
                        "%s needs latitudes between -90 and 90, which city %" PRId64
                        " does not have; write .csv or .tour",
                        format, instance_id(instance, city));
        }
    }
    return true;
}

/* What had to be converted is rounded to about a centimetre. */
static Point rounded(Point at) {
    return (Point){round(at.x * 1e7) / 1e7, round(at.y * 1e7) / 1e7};
}

Point stop_wrap(Point at) {
    return fabs(at.x) > 180 ? rounded((Point){remainder(at.x, 360), at.y}) : at;
}

Point stop_position(const Instance *instance, uint32_t city) {
    Point point = instance->points[city];
    if (instance->metric == METRIC_GEO && !place_source_of(instance)) {
        Point degrees = metric_degrees(METRIC_GEO, point);
        return rounded(stop_wrap((Point){degrees.y, degrees.x}));
    }
    Point at = metric_is_geographic(instance->metric) ? (Point){point.y, point.x} : point;
    return stops_are_degrees(instance) ? stop_wrap(at) : at;
}

void stop_write_degrees(FILE *stream, double degrees) {
    char text[400]; /* the least double has 323 zeros after the point */
    number_format(text, degrees);
    const char *exponent = strchr(text, 'e');
    if (exponent) {
        char format[NUMBER_TEXT_SIZE];
        g_snprintf(format, sizeof format, "%%.%ldf", 16 - strtol(exponent + 1, NULL, 10));
        g_ascii_formatd(text, sizeof text, format, degrees);
    }
    fputs(text, stream);
}

Stop stop_new(const Instance *instance) {
    return (Stop){.instance = instance,
                  .row = instance->rows ? row_cursor_new(instance->rows) : (RowCursor){0}};
}

void stop_clear(Stop *stop) {
    row_cursor_clear(&stop->row);
}

void stop_move(Stop *stop, uint32_t city) {
    stop->city = city;
    if (stop->instance->rows) {
        row_cursor_move(&stop->row, city);
    }
}

const char *stop_name(Stop *stop) {
    const Rows *rows = stop->instance->rows;
    const char *name = rows ? row_cursor_cell(&stop->row, rows->columns.label) : "";
    if (rows && !*name) {
        name = row_cursor_cell(&stop->row, rows->columns.id);
    }
    number_format_integer(stop->id, instance_id(stop->instance, stop->city));
    return *name ? name : stop->id;
}

int stop_width(const Stop *stop) {
    return stop->instance->rows ? (int)stop->instance->rows->width : 0;
}

static bool is_attribute(const Stop *stop, int column) {
    const Columns *columns = &stop->instance->rows->columns;
    return column != columns->x && column != columns->y && column != columns->label;
}

const char *stop_attribute(Stop *stop, int column) {
    return column != NO_COLUMN && is_attribute(stop, column) ? row_cursor_cell(&stop->row, column)
                                                             : "";
}

int stop_find_column(const Stop *stop, const char *name, const char *alias) {
    for (int column = 0; column < stop_width(stop); column++) {
        const char *own = stop->instance->rows->names[column];
        if (is_attribute(stop, column) &&
            (g_ascii_strcasecmp(own, name) == 0 || g_ascii_strcasecmp(own, alias) == 0)) {
            return column;
        }
    }
    return NO_COLUMN;
}
