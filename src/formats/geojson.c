#include "formats/format.h"
#include "formats/table/row_cursor.h"
#include "io/number.h"
#include "io/quote.h"

#include <inttypes.h>
#include <math.h>

/* Longitude, then latitude. Converted minutes are rounded to about a centimetre. */
static Point position(const Instance *instance, uint32_t city) {
    Point degrees = metric_degrees(instance->metric, instance->points[city]);
    Point at = {remainder(degrees.y, 360), degrees.x};
    if (instance->metric == METRIC_GEO || at.x != degrees.y) {
        at = (Point){round(at.x * 1e7) / 1e7, round(at.y * 1e7) / 1e7};
    }
    return at;
}

static void write_position(FILE *stream, const char *before, Point at) {
    char text[2 * NUMBER_TEXT_SIZE + 3] = "[";
    char *end = number_format(text + 1, at.x);
    *end++ = ',';
    end = number_format(end, at.y);
    *end++ = ']';
    fputs(before, stream);
    fwrite(text, 1, (size_t)(end - text), stream);
}

static bool crosses_date_line(Point from, Point to) {
    return fabs(to.x - from.x) > 180;
}

/* Ends the line at longitude 180 and starts another on the far side, or maps would draw the edge
 * the long way round the world. */
static void cut_at_date_line(FILE *stream, Point from, Point to) {
    double side = copysign(180, from.x);
    double span = to.x + 2 * side - from.x;
    double latitude = span != 0 ? from.y + (to.y - from.y) * (side - from.x) / span : from.y;
    write_position(stream, ",", (Point){side, latitude});
    write_position(stream, "],[", (Point){-side, latitude});
}

static void write_line(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    uint32_t edges = MAX(instance->count - open, 1);
    bool cut = false;
    for (uint32_t i = 0; i < edges && !cut; i++) {
        cut = crosses_date_line(position(instance, tour[i]),
                                position(instance, tour[(i + 1) % instance->count]));
    }
    fprintf(stream, "{\"type\":\"%sLineString\",\"coordinates\":", cut ? "Multi" : "");
    Point from = position(instance, tour[0]);
    write_position(stream, cut ? "[[" : "[", from);
    for (uint32_t i = 0; i < edges; i++) {
        Point to = position(instance, tour[(i + 1) % instance->count]);
        if (crosses_date_line(from, to)) {
            cut_at_date_line(stream, from, to);
        }
        write_position(stream, ",", to);
        from = to;
    }
    fputs(cut ? "]]}" : "]}", stream);
}

static void write_route(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    char length[NUMBER_TEXT_SIZE];
    number_format(length, (double)instance_tour_length(instance, tour, open));
    fputs("{\"type\":\"Feature\",\"properties\":{\"name\":", stream);
    quote_json(stream, instance->name ? instance->name : "");
    fprintf(stream, ",\"cities\":%u,\"metric\":\"%s\",\"length\":%s,\"open\":%s},\"geometry\":",
            instance->count, metric_name(instance->metric), length, open ? "true" : "false");
    write_line(stream, instance, tour, open);
    fputs("}", stream);
}

/* A different key for each column; NULL for the coordinates. */
static GPtrArray *property_keys(const Rows *rows) {
    GPtrArray *keys = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_add(taken, "");
    g_hash_table_add(taken, "visit");
    for (int i = 0; rows && (size_t)i < rows->width; i++) {
        char *key = i == rows->columns.x || i == rows->columns.y ? NULL : g_strdup(rows->names[i]);
        while (key && g_hash_table_contains(taken, key)) {
            g_autofree char *clash = key;
            key = g_strdup_printf("%s_%d", clash, i + 1);
        }
        if (key) {
            g_hash_table_add(taken, key);
        }
        g_ptr_array_add(keys, key);
    }
    return keys;
}

static void write_cells(FILE *stream, RowCursor *cursor, const GPtrArray *keys, uint32_t city) {
    row_cursor_move(cursor, city);
    for (guint i = 0; i < keys->len; i++) {
        if (keys->pdata[i]) {
            putc(',', stream);
            quote_json(stream, keys->pdata[i]);
            putc(':', stream);
            quote_json(stream, row_cursor_cell(cursor, (int)i));
        }
    }
}

static void geojson_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour,
                               bool open) {
    g_auto(RowCursor) cursor = instance->rows ? row_cursor_new(instance->rows) : (RowCursor){0};
    g_autoptr(GPtrArray) keys = property_keys(instance->rows);
    fputs("{\"type\":\"FeatureCollection\",\"features\":[\n", stream);
    write_route(stream, instance, tour, open);
    for (uint32_t i = 0; i < instance->count; i++) {
        fprintf(stream, ",\n{\"type\":\"Feature\",\"id\":%" PRId64 ",\"properties\":{\"visit\":%u",
                instance_id(instance, tour[i]), i + 1);
        if (instance->rows) {
            write_cells(stream, &cursor, keys, tour[i]);
        }
        write_position(stream, "},\"geometry\":{\"type\":\"Point\",\"coordinates\":",
                       position(instance, tour[i]));
        fputs("}}", stream);
    }
    fputs("\n]}\n", stream);
}

static bool geojson_check(const Instance *instance, GError **error) {
    return metric_is_geographic(instance->metric) ||
           FAIL(error, ERROR_USAGE,
                "GeoJSON needs latitudes and longitudes, but the metric is %s; write .csv or "
                ".tour, or give --metric GREAT_CIRCLE",
                metric_name(instance->metric));
}

const Format geojson_format = {
    .name = "geojson",
    .alias = "json",
    .check = geojson_check,
    .write_tour = geojson_write_tour,
};
