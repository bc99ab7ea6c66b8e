#include "a100/read.h"

#include "api/boundary.h"
#include "base/memory.h"
#include "formats/cell/row_cursor.h"
#include "formats/excellon/drill.h"
#include "formats/places/pool.h"
#include "formats/read.h"

typedef struct {
    a100_instance shown; /* first, so that the caller's pointer leads back here */
    Pool pool;           /* owns the labels */
    Instance inner;
} Loaded;

_Static_assert(sizeof(Point) == sizeof(a100_point) && sizeof(Edge) == sizeof(a100_edge),
               "the caller is shown the inner arrays");

static void pass_warning(void *data, const char *message) {
    const a100_read_options *options = data;
    options->warning(message, options->data);
}

static bool fill_ids(Instance *inner, GError **error) {
    if (inner->ids) {
        return true;
    }
    int64_t *ids = MEMORY_NEW(int64_t, inner->count, error);
    for (uint32_t city = 0; ids && city < inner->count; city++) {
        ids[city] = instance_id(inner, city);
    }
    inner->ids = ids;
    return ids;
}

static bool copy_labels(Loaded *loaded, GError **error) {
    const Instance *inner = &loaded->inner;
    if (!inner->rows || inner->rows->columns.label == NO_COLUMN) {
        return true;
    }
    const char **labels = pool_bytes(&loaded->pool, inner->count * sizeof *labels, error);
    g_auto(RowCursor) cursor = row_cursor_new(inner->rows);
    for (uint32_t city = 0; labels && city < inner->count; city++) {
        row_cursor_move(&cursor, city);
        labels[city] =
            pool_string(&loaded->pool, row_cursor_cell(&cursor, inner->rows->columns.label), error);
        if (!labels[city]) {
            return false;
        }
    }
    loaded->shown.labels = labels;
    return labels;
}

static void show(const Instance *inner, a100_instance *shown) {
    shown->name = inner->name;
    shown->metric = metric_name(inner->metric);
    shown->count = inner->count;
    shown->points = (const a100_point *)(inner->points ? inner->points : inner->display);
    shown->z = inner->heights;
    shown->matrix = inner->matrix;
    shown->ids = inner->ids;
    shown->fixed_edges = (const a100_edge *)inner->fixed_edges;
    shown->fixed_edge_count = inner->fixed_count;
}

static bool load(const char *path, a100_read_options *asked, Loaded *loaded, GError **error) {
    Control control = {.warn = asked->warning ? pass_warning : NULL, .data = asked};
    ReadOptions options = {.metric = asked->metric,
                           .columns = asked->columns,
                           .encoding = asked->encoding,
                           .decimal = asked->decimal};
    if (!instance_read(path, &options, &control, &loaded->inner, error) ||
        !copy_labels(loaded, error) || !fill_ids(&loaded->inner, error)) {
        return false;
    }
    const Drill *drill = drill_of(&loaded->inner);
    if (drill && !drill_is_one_tour(drill)) {
        control_warn(&control,
                     "%s: the drill file's tools and slots are not kept apart, so a tour of these "
                     "points is no order for drilling; the program a100 reorders it tool by tool",
                     path);
    }
    show(&loaded->inner, &loaded->shown);
    return true;
}

a100_status a100_read(const char *path, const a100_read_options *options, a100_instance **instance,
                      a100_error *error) {
    GError *cause = NULL;
    a100_read_options asked;
    *instance = NULL;
    if (!path) {
        g_set_error(&cause, ERROR_DOMAIN, ERROR_USAGE, "the path cannot be NULL");
    } else if (boundary_read(&asked, sizeof asked, options, &cause)) {
        Loaded *loaded = g_new0(Loaded, 1);
        *instance = &loaded->shown;
        if (!load(path, &asked, loaded, &cause)) {
            g_clear_pointer(instance, a100_instance_free);
        }
    }
    return boundary_status(cause, error);
}

void a100_instance_free(a100_instance *instance) {
    Loaded *loaded = (Loaded *)instance;
    if (loaded) {
        arena_clear(&loaded->pool.arena);
        instance_clear(&loaded->inner);
        g_free(loaded);
    }
}
