#include "render/map.h"

#include "formats/excellon/drill.h"
#include "formats/unit.h"
#include "render/canvas.h"
#include "render/labels.h"
#include "render/pen.h"
#include "render/scene.h"

#include <math.h>

/* Blue against orange stays distinct for colour-blind readers and in grey. */
enum {
    INK = 0x14202e,
    SOFT_INK = 0x55606e,
    TOUR_BLUE = 0x1d62ab,
    DENSE_BLUE = 0x0f2f57,
    PALE_BLUE = 0x9cc3ea,
    CELL_GREY = 0x8a939e,
    PORTAL_GREEN = 0x009e73,
    PATH_ORANGE = 0xd55e00,
    EDGE_PINK = 0xcc79a7,
    PAPER = 0xffffff,
};

enum { MANY_CITIES = 10000, LOOK_AHEAD = 16 };

typedef struct {
    const char *name;
    unsigned bit, colour;
    bool dots;
} Layer;

static const Layer LAYERS[] = {
    {"cities", LAYER_CITIES, INK, true},      {"tour", LAYER_TOUR, TOUR_BLUE, false},
    {"cells", LAYER_CELLS, CELL_GREY, false}, {"portals", LAYER_PORTALS, PORTAL_GREEN, true},
    {"path", LAYER_PATH, PATH_ORANGE, false}, {"edges", LAYER_EDGES, EDGE_PINK, false},
};

static unsigned layers_named(const char *name) {
    unsigned bits = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(LAYERS); i++) {
        if (g_ascii_strcasecmp(name, LAYERS[i].name) == 0 || g_ascii_strcasecmp(name, "all") == 0) {
            bits |= LAYERS[i].bit;
        }
    }
    return bits;
}

bool map_layers_parse(const char *text, unsigned *layers, GError **error) {
    g_auto(GStrv) names = g_strsplit(*text ? text : " ", ",", -1);
    *layers = 0;
    for (char **name = names; *name; name++) {
        unsigned bits = layers_named(g_strstrip(*name));
        if (!bits) {
            return FAIL(
                error, ERROR_USAGE,
                "unknown layer '%s'; accepted: cities, tour, cells, portals, path, edges, all",
                *name);
        }
        *layers |= bits;
    }
    return true;
}

/* The first cuts are the boldest. */
static void draw_cells(cairo_t *cr, const Scene *scene) {
    enum { WEIGHTS = 8 };
    const Drawing *drawing = scene->map->drawing;
    canvas_colour(cr, CELL_GREY, 1);
    for (int weight = 0; weight < WEIGHTS; weight++) {
        double bold = 1.6 * scene->unit * pow(0.8, weight);
        double fine = 0.3 * scene->line_width;
        Pen pen = pen_new(cr, weight + 1 < WEIGHTS ? MAX(bold, fine) : fine, drawing->border_count);
        for (size_t i = 0; i < drawing->border_count; i++) {
            if (MIN(drawing->border_depths[i], WEIGHTS - 1) == weight) {
                pen_move(&pen, scene_place(scene, drawing->borders[2 * i]));
                pen_line(&pen, scene_place(scene, drawing->borders[2 * i + 1]));
            }
        }
        pen_lift(&pen);
    }
}

static void draw_path(cairo_t *cr, const Scene *scene) {
    const Drawing *drawing = scene->map->drawing;
    canvas_colour(cr, PATH_ORANGE, 1);
    Pen pen = pen_new(cr, scene->line_width * (scene->layers & LAYER_TOUR ? 0.85 : 1),
                      drawing->path_count);
    pen_move(&pen, scene_place(scene, drawing->path[drawing->path_count - 1]));
    for (size_t i = 0; i < drawing->path_count; i++) {
        pen_line(&pen, scene_place(scene, drawing->path[i]));
    }
    pen_lift(&pen);
}

/* On a map of the world, an edge that would be stretched and run against its true direction goes
 * round the back. It is shown as two halves that leave by opposite sides. */
static void go_round_the_back(Pen *pen, const Scene *scene, uint32_t from, uint32_t to) {
    const Instance *instance = scene->map->instance;
    Point a = scene->plane[from];
    Point b = scene->plane[to];
    if (!metric_is_geographic(instance->metric) || scene_shows_display(scene) ||
        fabs(a.x - b.x) < METRIC_EARTH_RADIUS) {
        return;
    }
    Point start = instance->points[from];
    Point end = instance->points[to];
    double length = metric_distance(instance->metric, start, end) * METRIC_EARTH_RADIUS /
                    metric_radius(instance->metric);
    double eastward = remainder(end.y - start.y, 360);
    if (fabs(a.x - b.x) > 1.5 * length && eastward * (b.x - a.x) < 0) {
        double outward = copysign(length / 2, eastward);
        pen_line(pen, scene_place(scene, (Point){a.x + outward, (a.y + b.y) / 2}));
        pen_move(pen, scene_place(scene, (Point){b.x - outward, (a.y + b.y) / 2}));
    }
}

static void draw_edges(cairo_t *cr, const Scene *scene) {
    const Map *map = scene->map;
    canvas_colour(cr, EDGE_PINK, 1);
    Pen pen = pen_new(cr, 0.5 * scene->line_width, map->edge_count);
    for (const Edge *edge = map->edges; edge < map->edges + map->edge_count; edge++) {
        pen_move(&pen, scene_city(scene, edge->a));
        go_round_the_back(&pen, scene, edge->a, edge->b);
        pen_line(&pen, scene_city(scene, edge->b));
    }
    pen_lift(&pen);
}

/* Then dots would hardly stand out from the line through them. */
static bool is_dense(const Scene *scene) {
    return scene->map->instance->count > MANY_CITIES &&
           scene->dot_radius < 0.75 * scene->line_width;
}

/* The path mostly runs along the tour, so under it the tour is a pale band. */
static unsigned tour_colour(const Scene *scene) {
    return scene->layers & LAYER_PATH ? PALE_BLUE : is_dense(scene) ? DENSE_BLUE : TOUR_BLUE;
}

static void draw_tour(cairo_t *cr, const Scene *scene) {
    const Map *map = scene->map;
    uint32_t count = map->instance->count;
    canvas_colour(cr, tour_colour(scene), 1);
    Pen pen = pen_new(cr, scene->line_width * (scene->layers & LAYER_PATH ? 2 : 1), count);
    pen_move(&pen, scene_city(scene, map->tour[0]));
    for (uint32_t i = 0; i < count - map->open; i++) {
        if (i + LOOK_AHEAD < count) {
            __builtin_prefetch(&scene->plane[map->tour[i + LOOK_AHEAD]]);
        }
        uint32_t next = map->tour[i + 1 < count ? i + 1 : 0];
        go_round_the_back(&pen, scene, map->tour[i], next);
        pen_line(&pen, scene_city(scene, next));
    }
    pen_lift(&pen);
}

static void draw_dots(cairo_t *cr, const Scene *scene, const Point *points, size_t count,
                      unsigned colour, double radius) {
    canvas_colour(cr, colour, 1);
    Pen pen = pen_new(cr, 2 * radius, count);
    for (size_t i = 0; i < count; i++) {
        pen_dot(&pen, scene_place(scene, points[i]));
    }
    pen_lift(&pen);
}

/* An open route runs from a ring to a disc. */
static void draw_route_ends(cairo_t *cr, const Scene *scene) {
    const Map *map = scene->map;
    Point ends[] = {scene->plane[map->tour[0]], scene->plane[map->tour[map->instance->count - 1]]};
    double radius = scene->dot_radius + 4.5 * scene->unit;
    draw_dots(cr, scene, ends, 2, PATH_ORANGE, radius);
    draw_dots(cr, scene, ends, 1, PAPER, radius - 2 * scene->unit);
}

static void append_count(GString *text, uint32_t count, const char *one, const char *many) {
    g_string_append_printf(text, "%s%u %s", text->len ? ", " : "", count, count == 1 ? one : many);
}

static char *describe(const Map *map) {
    const Instance *instance = map->instance;
    const Drill *drill = drill_of(instance);
    GString *text = g_string_new(NULL);
    if (!drill) {
        append_count(text, instance->count, "city", "cities");
    } else {
        append_count(text, drill->holes, "hole", "holes");
    }
    if (drill && drill->slots) {
        append_count(text, drill->slots, "slot", "slots");
    }
    if (map->tour) {
        char length[LENGTH_TEXT_SIZE];
        instance_length_text(instance->metric, instance_tour_length(instance, map->tour, map->open),
                             length);
        g_string_append_printf(text, ", %s %s%s",
                               !map->open ? "length"
                               : drill    ? "travel"
                                          : "open route of length",
                               length,
                               instance->metric == METRIC_GEO ? " km" : unit_suffix(instance));
    }
    return g_string_free(text, FALSE);
}

static const char *name_of(const Map *map) {
    return map->instance->name ? map->instance->name : "";
}

/* The type shrinks until the line fits. */
static void draw_caption(cairo_t *cr, const Scene *scene) {
    g_autofree char *facts = describe(scene->map);
    const char *name = name_of(scene->map);
    double size = 19 * scene->unit;
    canvas_font(cr, size, true);
    double name_width = canvas_text_width(cr, name) + (*name ? 0.8 * size : 0);
    canvas_font(cr, size, false);
    double width = name_width + canvas_text_width(cr, facts);
    double shrink = MIN(1, (scene->width - 40 * scene->unit) / width);
    double left = (scene->width - shrink * width) / 2;
    double baseline = scene->height - 24 * scene->unit;
    canvas_colour(cr, INK, 1);
    canvas_font(cr, shrink * size, true);
    canvas_text(cr, left, baseline, 0, name);
    canvas_colour(cr, SOFT_INK, 1);
    canvas_font(cr, shrink * size, false);
    canvas_text(cr, left + shrink * name_width, baseline, 0, facts);
}

static void draw_legend(cairo_t *cr, const Scene *scene) {
    double unit = scene->unit;
    double slot = 112 * unit;
    double y = scene->height - 62 * unit;
    double x = (scene->width - slot * __builtin_popcount(scene->layers)) / 2 + 14 * unit;
    canvas_font(cr, 15 * unit, false);
    for (const Layer *layer = LAYERS; layer < LAYERS + G_N_ELEMENTS(LAYERS); layer++) {
        if (scene->layers & layer->bit) {
            canvas_colour(cr, layer->bit == LAYER_TOUR ? tour_colour(scene) : layer->colour, 1);
            Pen pen = pen_new(cr, (layer->dots ? 8 : 2.5) * unit, 1);
            pen_move(&pen, (Point){x + (layer->dots ? 20 : 0) * unit, y});
            pen_line(&pen, (Point){x + (layer->dots ? 20 : 24) * unit, y});
            pen_lift(&pen);
            canvas_colour(cr, SOFT_INK, 1);
            bool holes = layer->bit == LAYER_CITIES && drill_of(scene->map->instance);
            canvas_text(cr, x + 32 * unit, y + 5 * unit, 0, holes ? "holes" : layer->name);
            x += slot;
        }
    }
}

static void paint_map(cairo_t *cr, const void *data) {
    const Scene *scene = data;
    const Map *map = scene->map;
    unsigned layers = scene->layers;
    if (layers & LAYER_CELLS) {
        draw_cells(cr, scene);
    }
    if (layers & LAYER_EDGES) {
        draw_edges(cr, scene);
    }
    if (layers & LAYER_TOUR) {
        draw_tour(cr, scene);
    }
    if (layers & LAYER_PATH) {
        draw_path(cr, scene);
    }
    if (layers & LAYER_PORTALS) {
        draw_dots(cr, scene, map->drawing->portals, map->drawing->portal_count, PORTAL_GREEN,
                  0.65 * scene->dot_radius);
    }
    if ((layers & LAYER_TOUR) && map->open) {
        draw_route_ends(cr, scene);
    }
    bool hidden = is_dense(scene) && (layers & LAYER_TOUR);
    if ((layers & LAYER_CITIES) && !hidden) {
        draw_dots(cr, scene, scene->plane, map->instance->count, INK,
                  scene->dot_radius * (layers == LAYER_CITIES && is_dense(scene) ? 1.5 : 1));
    }
    if (scene->labelled) {
        canvas_colour(cr, SOFT_INK, 1);
        labels_draw(cr, scene);
    }
    if (scene_has_legend(scene)) {
        draw_legend(cr, scene);
    }
    draw_caption(cr, scene);
}

bool map_write(const char *path, PictureFormat format, const Map *map, GError **error) {
    g_autofree char *facts = describe(map);
    g_autofree char *title = g_strconcat(name_of(map), *name_of(map) ? ": " : "", facts, NULL);
    Scene scene;
    bool ok =
        scene_lay_out(&scene, map, error) &&
        canvas_write(path, format, scene.width, scene.height, title, paint_map, &scene, error);
    g_free(scene.plane);
    return ok;
}
