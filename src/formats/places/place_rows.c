#include "formats/places/place_rows.h"

#include "formats/cell/column_name.h"
#include "formats/cell/row_cursor.h"
#include "instance/id_index.h"
#include "io/number.h"

#include <string.h>

/* Every point of a feature repeats its attributes, so the table can outgrow the file by far. */
enum { MAX_TABLE_MIB = 1024 };

typedef LIST_OF(char) Text;

static int fitness_as_label(const char *key) {
    static const char *const BEST_LAST[] = {"label", "title", "name"};
    for (int i = 0; i < (int)G_N_ELEMENTS(BEST_LAST); i++) {
        if (g_ascii_strcasecmp(key, BEST_LAST[i]) == 0) {
            return 4 + i;
        }
    }
    Meaning meaning = column_name_meaning(key);
    g_autofree char *lower = g_ascii_strdown(key, -1);
    return meaning.role != ROLE_LABEL ? 0 : strstr(lower, "name") ? 3 : meaning.whole ? 2 : 0;
}

static int fitness_as_id(const char *key) {
    return (g_ascii_strcasecmp(key, "id") == 0) + (strcmp(key, "id") == 0);
}

/* Among the keys that have a value somewhere; NO_COLUMN if none is fit. */
static int fittest_key(const Places *places, int (*fitness)(const char *key)) {
    int fittest = NO_COLUMN;
    int best = 0;
    for (guint key = 0; key < places->keys->len; key++) {
        int score = places->latest[key] ? fitness(places->keys->pdata[key]) : 0;
        if (score > best) {
            best = score;
            fittest = (int)key;
        }
    }
    return fittest;
}

/* The coordinates own their names. */
static char *column_name(const Places *places, const Rows *rows, const char *key) {
    char *name = g_strdup(key);
    for (int number = 2; strcmp(name, rows->names[rows->columns.x]) == 0 ||
                         strcmp(name, rows->names[rows->columns.y]) == 0 ||
                         (number > 2 && g_hash_table_contains(places->key_numbers, name));
         number++) {
        g_free(name);
        name = g_strdup_printf("%s_%d", key, number);
    }
    return name;
}

/* Names the columns, and finds the column of each key. */
static void lay_out(const Places *places, Metric metric, Rows *rows, int *column_of) {
    int id = fittest_key(places, fitness_as_id);
    int label = fittest_key(places, fitness_as_label);
    int next = 0;
    rows->width = places->keys->len + 2;
    rows->names = g_new0(char *, rows->width + 1);
    rows->columns.id = id == NO_COLUMN ? NO_COLUMN : next++;
    rows->columns.label = label == NO_COLUMN ? NO_COLUMN : next++;
    rows->columns.x = next++;
    rows->columns.y = next++;
    bool geographic = metric_is_geographic(metric);
    rows->names[rows->columns.x] = g_strdup(geographic ? "latitude" : "x");
    rows->names[rows->columns.y] = g_strdup(geographic ? "longitude" : "y");
    for (int key = 0; key < (int)places->keys->len; key++) {
        column_of[key] = key == id ? rows->columns.id : key == label ? rows->columns.label : next++;
        rows->names[column_of[key]] = column_name(places, rows, places->keys->pdata[key]);
    }
}

/* quote_csv would mark formulas, which is for the table's writer to do. */
static bool append_cell(Text *text, const char *value, char ending, GError **error) {
    size_t most = (value ? 2 * strlen(value) : 0) + sizeof "\"\",";
    if (!LIST_RESERVE(text, text->count + most, error) || !text->items) {
        return false;
    }
    char *out = text->items + text->count;
    if (value) {
        *out++ = '"';
        for (; *value; value++) {
            if (*value == '"') {
                *out++ = '"';
            }
            *out++ = *value;
        }
        *out++ = '"';
    }
    *out++ = ending;
    *out = 0;
    text->count = (size_t)(out - text->items);
    return true;
}

/* Leaves out the empty cells at the end, and leaves `cells` empty. */
static bool append_row(Text *text, const char **cells, size_t width, GError **error) {
    while (!cells[width - 1]) {
        width--;
    }
    for (size_t column = 0; column < width; column++) {
        if (!append_cell(text, cells[column], column + 1 < width ? ',' : '\n', error)) {
            return false;
        }
        cells[column] = NULL;
    }
    return true;
}

static void spread_attributes(const Places *places, const Place *place, const int *column_of,
                              const char **cells) {
    for (size_t i = place->first_attribute; i < place->end_attribute; i++) {
        Attribute attribute = places->attributes.items[i];
        cells[column_of[attribute.key]] = attribute.value;
    }
    if (place->elevation.value) {
        cells[column_of[place->elevation.key]] = place->elevation.value;
    }
}

static bool write_rows(const Places *places, const Instance *instance, const int *column_of,
                       GError **error) {
    Rows *rows = instance->rows;
    const char *cells[PLACES_MAX_KEYS + 2] = {0};
    Text text = {0};
    bool ok = true;
    for (uint32_t city = 0; ok && city < instance->count; city++) {
        const Place *place = &places->list.items[city];
        char x[NUMBER_TEXT_SIZE];
        char y[NUMBER_TEXT_SIZE];
        number_format(x, instance->points[city].x);
        number_format(y, instance->points[city].y);
        cells[rows->columns.x] = x;
        cells[rows->columns.y] = y;
        spread_attributes(places, place, column_of, cells);
        rows->starts[city] = text.count;
        ok = append_row(&text, cells, rows->width, error) &&
             (text.count <= (size_t)MAX_TABLE_MIB << 20 ||
              READER_FAIL(places->reader, place->line, error,
                          "the points' attributes are past the limit of %d MiB", MAX_TABLE_MIB));
    }
    rows->text = text.items;
    return ok;
}

static bool read_ids(Instance *instance, GError **error) {
    instance->ids = MEMORY_NEW(int64_t, instance->count, error);
    if (!instance->ids) {
        return false;
    }
    g_auto(RowCursor) cursor = row_cursor_new(instance->rows);
    bool whole = true;
    for (uint32_t city = 0; whole && city < instance->count; city++) {
        row_cursor_move(&cursor, city);
        const char *id = row_cursor_cell(&cursor, instance->rows->columns.id);
        const char *end = number_parse_integer(id, &instance->ids[city]);
        whole = g_ascii_isdigit(*id) && end && !*end;
    }
    g_auto(IdIndex) index = {0};
    if (whole && !id_index_build(&index, instance, error)) {
        return false;
    }
    if (!whole || index.repeated != NO_CITY) {
        g_clear_pointer(&instance->ids, g_free);
    }
    return true;
}

bool place_rows_build(const Places *places, Instance *instance, GError **error) {
    Rows *rows = instance->rows = g_new0(Rows, 1);
    rows->separator = ',';
    rows->decimal_mark = '.';
    int column_of[PLACES_MAX_KEYS] = {0};
    lay_out(places, instance->metric, rows, column_of);
    rows->starts = MEMORY_NEW(size_t, instance->count, error);
    return rows->starts && write_rows(places, instance, column_of, error) &&
           (rows->columns.id == NO_COLUMN || read_ids(instance, error));
}
