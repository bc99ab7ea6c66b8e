/* A map laid out on its page. */
#pragma once

#include "render/map.h"

typedef struct {
    const Map *map;
    unsigned layers; /* those asked for that have data */
    Point *plane;    /* the cities, from instance_project or the display data */
    unsigned width, height;
    double unit;   /* a thousandth of the longer side: sizes that do not depend on the cities */
    double margin; /* around the plot */
    double plot_bottom;        /* the caption is below this */
    Point corner, page_corner; /* the plot's lower left, in the plane and on the page */
    double scale;              /* pixels for one unit of the plane */
    double spacing;            /* between neighbours where the cities are, in pixels */
    double line_width, dot_radius;
    bool labelled;
} Scene;

/* Borrows the map. The caller frees scene->plane with g_free. */
bool scene_lay_out(Scene *scene, const Map *map, GError **error);

static inline bool scene_has_legend(const Scene *scene) {
    return scene->layers & ~(unsigned)LAYERS_DEFAULT;
}

/* Sixteenths of a pixel are finer than the eye, and keep the numbers in an SVG short. */
static inline Point scene_place(const Scene *scene, Point point) {
    double x = scene->page_corner.x + (point.x - scene->corner.x) * scene->scale;
    double y = scene->page_corner.y - (point.y - scene->corner.y) * scene->scale;
    return (Point){(int)(16 * x + 0.5) / 16.0, (int)(16 * y + 0.5) / 16.0};
}

static inline Point scene_city(const Scene *scene, uint32_t city) {
    return scene_place(scene, scene->plane[city]);
}

/* The DP's layers lie where it saw the cities, so they rule out the display data. */
static inline bool scene_shows_display(const Scene *scene) {
    return scene->map->instance->display && !(scene->layers & LAYERS_OF_DP);
}
