/* Each label in turn tries sixteen places around its city and takes the one that lines cross
 * least. A label that would cover a city or another label, wherever it went, is left out. */
#include "render/labels.h"

#include "formats/cell/row_cursor.h"
#include "io/quote.h"
#include "render/canvas.h"

#include <inttypes.h>
#include <math.h>

enum { PLACES = 16, MAX_CHARACTERS = 24 };

typedef struct {
    Point centre, half;
} Box;

static bool overlap(Box a, Box b) {
    return fabs(a.centre.x - b.centre.x) < a.half.x + b.half.x &&
           fabs(a.centre.y - b.centre.y) < a.half.y + b.half.y;
}

static bool is_crossed(Box box, Point a, Point b) {
    Point half = {(b.x - a.x) / 2, (b.y - a.y) / 2};
    Box around = {{a.x + half.x, a.y + half.y}, {fabs(half.x), fabs(half.y)}};
    double across = half.x * (box.centre.y - a.y) - half.y * (box.centre.x - a.x);
    return overlap(box, around) &&
           fabs(across) < around.half.x * box.half.y + around.half.y * box.half.x;
}

static Box widened(Box box, double by) {
    return (Box){box.centre, {box.half.x + by, box.half.y + by}};
}

static int line_fault(const Scene *scene, Box box, Point from, Point to) {
    return 4 * is_crossed(box, from, to) + is_crossed(widened(box, 3 * scene->unit), from, to);
}

/* `taken` holds the cities' dots and then the labels so far. */
static double badness(const Scene *scene, uint32_t city, Box box, const GArray *taken) {
    if (box.centre.x < box.half.x || box.centre.x + box.half.x > scene->width) {
        return INFINITY;
    }
    const Map *map = scene->map;
    uint32_t count = map->instance->count;
    Box roomy = widened(box, 8 * scene->unit);
    double faults = 0;
    for (guint i = 0; i < taken->len; i++) {
        if (overlap(box, g_array_index(taken, Box, i))) {
            return INFINITY;
        }
        /* Beside another city it could be taken for that one's. */
        faults += i < count && i != city && overlap(roomy, g_array_index(taken, Box, i)) ? 3 : 0;
    }
    for (uint32_t i = 0; (scene->layers & LAYER_TOUR) && i < count - map->open; i++) {
        Point from = scene_city(scene, map->tour[i]);
        Point to = scene_city(scene, map->tour[(i + 1) % count]);
        faults += line_fault(scene, box, from, to);
    }
    for (size_t i = 0; (scene->layers & LAYER_PATH) && i < map->drawing->path_count; i++) {
        const Point *path = map->drawing->path;
        faults += line_fault(scene, box, scene_place(scene, path[i]),
                             scene_place(scene, path[(i + 1) % map->drawing->path_count]));
    }
    return faults;
}

static bool find_place(const Scene *scene, uint32_t city, const GArray *taken, Box *best) {
    Point at = scene_city(scene, city);
    double least = INFINITY;
    double gap = scene->dot_radius + 5 * scene->unit;
    Point half = best->half;
    for (int place = 0; place < PLACES; place++) {
        double angle = 2 * G_PI * place / PLACES - G_PI / 4;
        Point way = {cos(angle), sin(angle)};
        double to_side = MAX(fabs(way.x), fabs(way.y));
        Box box = {
            {at.x + way.x * (gap + half.x / to_side), at.y + way.y * (gap + half.y / to_side)},
            half};
        double found = badness(scene, city, box, taken);
        if (found < least) {
            least = found;
            *best = box;
        }
    }
    return least < INFINITY;
}

/* NULL if the city has none. */
static char *label_of(const Instance *instance, uint32_t city) {
    if (!instance->rows || instance->rows->columns.label == NO_COLUMN) {
        return NULL;
    }
    g_auto(RowCursor) cursor = row_cursor_new(instance->rows);
    row_cursor_move(&cursor, city);
    g_autofree char *label =
        quote_printable(row_cursor_cell(&cursor, instance->rows->columns.label));
    if (g_utf8_strlen(label, -1) <= MAX_CHARACTERS) {
        return g_steal_pointer(&label);
    }
    *g_utf8_offset_to_pointer(label, MAX_CHARACTERS - 1) = 0;
    return g_strconcat(label, "…", NULL);
}

static char *text_for(cairo_t *cr, const Instance *instance, uint32_t city) {
    g_autofree char *label = label_of(instance, city);
    return label && canvas_can_show(cr, label)
               ? g_steal_pointer(&label)
               : g_strdup_printf("%" PRId64, instance_id(instance, city));
}

void labels_draw(cairo_t *cr, const Scene *scene) {
    const Instance *instance = scene->map->instance;
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(Box));
    for (uint32_t city = 0; city < instance->count; city++) {
        Box dot = {scene_city(scene, city), {scene->dot_radius, scene->dot_radius}};
        g_array_append_val(taken, dot);
    }
    double size = scene->unit * (instance->count <= 30 ? 16 : 13);
    canvas_font(cr, size, false);
    for (uint32_t city = 0; city < instance->count; city++) {
        g_autofree char *label = text_for(cr, instance, city);
        Box box = {.half = {canvas_text_width(cr, label) / 2 + 0.08 * size, 0.48 * size}};
        if (find_place(scene, city, taken, &box)) {
            canvas_text(cr, box.centre.x, box.centre.y + 0.36 * size, 0.5, label);
            g_array_append_val(taken, box);
        }
    }
}
