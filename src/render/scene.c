/* Fits the page to the cities, at one scale for both axes, and sizes lines and dots by how far
 * apart neighbours are. That distance comes from how crowded a typical city's square of a grid
 * is, rather than from the whole area, so that clusters do not turn into blots. */
#include "render/scene.h"

#include "base/memory.h"
#include "geometry/bounds.h"

#include <math.h>
#include <string.h>

enum { MAX_LABELLED_CITIES = 60, MAX_GRID_SIDE = 1024 };

/* In thousandths of the longer side. */
enum {
    MARGIN = 36,
    LABELLED_MARGIN = 64,
    CAPTION_HEIGHT = 40,
    LEGEND_HEIGHT = 28,
    NARROWEST_PAGE = 620,
    NARROWEST_FULL_LEGEND = 720,
};

static Bounds bounds(const Scene *scene) {
    const Drawing *drawing = scene->map->drawing;
    Bounds box = bounds_of(scene->plane, scene->map->instance->count);
    if (scene->layers & LAYER_CELLS) {
        box = bounds_union(box, bounds_of(drawing->borders, 2 * drawing->border_count));
    }
    if (scene->layers & LAYER_PORTALS) {
        box = bounds_union(box, bounds_of(drawing->portals, drawing->portal_count));
    }
    if (scene->layers & LAYER_PATH) {
        box = bounds_union(box, bounds_of(drawing->path, drawing->path_count));
    }
    return box;
}

static unsigned present_layers(const Map *map) {
    const Drawing *drawing = map->drawing;
    unsigned present =
        LAYER_CITIES | (map->tour ? LAYER_TOUR : 0) | (map->edge_count ? LAYER_EDGES : 0);
    if (drawing) {
        present |= (drawing->border_count ? LAYER_CELLS : 0) |
                   (drawing->portal_count ? LAYER_PORTALS : 0) |
                   (drawing->path_count ? LAYER_PATH : 0);
    }
    unsigned layers = present & (map->layers ? map->layers : LAYERS_DEFAULT);
    return layers ? layers : LAYER_CITIES;
}

static void fit_page(Scene *scene, unsigned size) {
    Bounds box = bounds(scene);
    Point extent = bounds_size(box);
    scene->unit = size / 1000.0;
    scene->margin = scene->unit * (scene->labelled ? LABELLED_MARGIN : MARGIN);
    double below = scene->unit * (CAPTION_HEIGHT + (scene_has_legend(scene) ? LEGEND_HEIGHT : 0));
    double room = size - 2 * scene->margin;
    double units_a_pixel = MAX(extent.x / room, extent.y / (room - below));
    scene->scale = units_a_pixel > 1e-300 ? 1 / units_a_pixel : 0;
    double width =
        MAX(extent.x * scene->scale + 2 * scene->margin,
            (scene->layers == LAYERS_ALL ? NARROWEST_FULL_LEGEND : NARROWEST_PAGE) * scene->unit);
    scene->width = (unsigned)lround(width);
    scene->height = (unsigned)lround(extent.y * scene->scale + 2 * scene->margin + below);
    scene->plot_bottom = scene->height - below;
    scene->corner = box.low;
    scene->page_corner = (Point){(scene->width - extent.x * scene->scale) / 2,
                                 (scene->plot_bottom + extent.y * scene->scale) / 2};
}

/* Each round measures with squares twice as wide as the last estimate, and takes the geometric mean
 * of their crowds over the cities. */
static bool measure_spacing(Scene *scene, GError **error) {
    uint32_t count = scene->map->instance->count;
    double longest = MAX(scene->width, scene->height);
    scene->spacing = sqrt(scene->width * scene->plot_bottom / count);
    for (int round = 0; round < 2; round++) {
        double square = MAX(2 * scene->spacing, longest / MAX_GRID_SIDE);
        size_t side = (size_t)(longest / square) + 1;
        g_autofree uint32_t *crowds = MEMORY_NEW(uint32_t, side * side, error);
        if (!crowds) {
            return false;
        }
        for (uint32_t city = 0; city < count; city++) {
            Point at = scene_city(scene, city);
            crowds[(size_t)(at.y / square) * side + (size_t)(at.x / square)]++;
        }
        double logs = 0;
        for (size_t i = 0; i < side * side; i++) {
            logs += crowds[i] > 1 ? crowds[i] * log(crowds[i]) : 0;
        }
        /* Cities on one spot would shrink it without end. */
        double seen = MAX(square * exp(-logs / count / 2), scene->spacing / 2.5);
        scene->spacing = MIN(scene->spacing, seen);
    }
    return true;
}

unsigned map_size(const Map *map) {
    uint32_t count = map->instance->count;
    return map->size ? map->size : 200 * (unsigned)CLAMP(sqrt(count) / 15, 6, 16);
}

bool scene_lay_out(Scene *scene, const Map *map, GError **error) {
    uint32_t count = map->instance->count;
    unsigned size = map_size(map);
    *scene = (Scene){.map = map, .layers = present_layers(map)};
    if (size < PICTURE_MIN_SIDE || size > PICTURE_MAX_SIDE) {
        return FAIL(error, ERROR_USAGE, "a picture's size must be from %d to %d pixels",
                    PICTURE_MIN_SIDE, PICTURE_MAX_SIDE);
    }
    scene->labelled = count <= MAX_LABELLED_CITIES && (scene->layers & LAYER_CITIES);
    scene->plane = MEMORY_NEW(Point, count, error);
    if (!scene->plane) {
        return false;
    }
    if (scene_shows_display(scene)) {
        memcpy(scene->plane, map->instance->display, count * sizeof *scene->plane);
    } else {
        instance_project(map->instance, scene->plane);
    }
    fit_page(scene, size);
    if (!measure_spacing(scene, error)) {
        return false;
    }
    /* Ink grows more slowly than the spacing, but never takes more than a part of it. */
    double gap = MIN(scene->spacing / scene->unit, 100);
    scene->line_width = MIN(0.62 * scene->unit * cbrt(gap), 0.28 * scene->spacing);
    scene->dot_radius = MIN(0.52 * scene->unit * sqrt(gap), 0.19 * scene->spacing);
    return true;
}
