#include "formats/geojson/geojson.h"

#include "formats/places/stop.h"
#include "io/quote.h"

#include <math.h>
#include <string.h>

/* Readers that hold numbers as doubles cannot tell larger whole numbers apart. */
#define MAX_SAFE_INTEGER 9007199254740991ULL

/* A long route must not pass the limit on the length of a line, or it would not read back. */
enum { POSITIONS_PER_LINE = 1000 };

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
    bool degrees = stops_are_degrees(instance);
    for (uint32_t i = 0; degrees && i < edges && !cut; i++) {
        cut = crosses_date_line(stop_position(instance, tour[i]),
                                stop_position(instance, tour[(i + 1) % instance->count]));
    }
    fprintf(stream, "{\"type\":\"%sLineString\",\"coordinates\":", cut ? "Multi" : "");
    Point from = stop_position(instance, tour[0]);
    write_position(stream, cut ? "[[" : "[", from);
    for (uint32_t i = 0; i < edges; i++) {
        Point to = stop_position(instance, tour[(i + 1) % instance->count]);
        if (cut && crosses_date_line(from, to)) {
            cut_at_date_line(stream, from, to);
        }
        write_position(stream, (i + 1) % POSITIONS_PER_LINE ? "," : ",\n", to);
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

/* As quote_json does, it escapes angle brackets, which JSON has only in strings. */
static void copy_json(FILE *stream, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '<' || text[i] == '>') {
            fprintf(stream, "\\u%04x", (unsigned)text[i]);
        } else {
            putc_unlocked(text[i], stream);
        }
    }
}

/* Continues an object with the members of another, which may be NULL. */
static void copy_members(FILE *stream, const char *object) {
    if (object && strcmp(object, "{}") != 0) {
        putc(',', stream);
        copy_json(stream, object + 1, strlen(object) - 2);
    }
}

static void write_id(FILE *stream, const char *json) {
    const char *digits = json + (*json == '-');
    bool unsafe = !digits[strspn(digits, "0123456789")] &&
                  g_ascii_strtoull(digits, NULL, 10) > MAX_SAFE_INTEGER;
    fputs(unsafe ? ",\"id\":\"" : ",\"id\":", stream);
    copy_json(stream, json, strlen(json));
    fputs(unsafe ? "\"" : "", stream);
}

/* Up to the first of its own properties. The id may be NULL. */
static void begin_point(FILE *stream, const char *id, uint32_t visit) {
    fputs(",\n{\"type\":\"Feature\"", stream);
    if (id) {
        write_id(stream, id);
    }
    fprintf(stream, ",\"properties\":{\"visit\":%u", visit);
}

#define POINT_GEOMETRY "},\"geometry\":{\"type\":\"Point\",\"coordinates\":"

static void write_points(FILE *stream, const Instance *instance, const uint32_t *tour) {
    g_auto(RowCursor) cursor = instance->rows ? row_cursor_new(instance->rows) : (RowCursor){0};
    g_autoptr(GPtrArray) keys = property_keys(instance->rows);
    for (uint32_t i = 0; i < instance->count; i++) {
        char id[NUMBER_TEXT_SIZE];
        number_format_integer(id, instance_id(instance, tour[i]));
        begin_point(stream, id, i + 1);
        if (instance->rows) {
            write_cells(stream, &cursor, keys, tour[i]);
        }
        write_position(stream, POINT_GEOMETRY, stop_position(instance, tour[i]));
        fputs("}}", stream);
    }
}

static void copy_points(FILE *stream, const Instance *instance, const PlaceSource *source,
                        const uint32_t *tour) {
    const GeojsonDocument *document = source->document;
    for (uint32_t i = 0; i < instance->count; i++) {
        Origin origin = source->origins[tour[i]];
        const GeojsonFeature *feature = origin.feature;
        char id[NUMBER_TEXT_SIZE];
        number_format_integer(id, instance_id(instance, tour[i]));
        /* A made-up id could repeat one of the file's. */
        begin_point(stream, document->has_ids ? feature->id : id, i + 1);
        copy_members(stream, feature->properties);
        fputs(POINT_GEOMETRY, stream);
        copy_json(stream, origin.point, strlen(origin.point));
        putc('}', stream);
        copy_members(stream, feature->members);
        putc('}', stream);
    }
}

void geojson_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    const PlaceSource *source = place_source_in(instance, PLACES_GEOJSON);
    const GeojsonDocument *document = source ? source->document : &(GeojsonDocument){0};
    fputs("{\"type\":\"FeatureCollection\"", stream);
    copy_members(stream, document->members);
    if (document->crs) {
        fputs(",\"crs\":", stream);
        copy_json(stream, document->crs, strlen(document->crs));
    }
    fputs(",\"features\":[\n", stream);
    write_route(stream, instance, tour, open);
    if (source) {
        copy_points(stream, instance, source, tour);
    } else {
        write_points(stream, instance, tour);
    }
    fputs("\n]}\n", stream);
}
