#include "render/pen.h"

#include <stdbool.h>

enum { RASTER_PIECE = 64, VECTOR_PIECE = 2000 };

/* Below this width in pixels a round corner cannot be told from a cut one. */
#define FINE_LINE 1.5

static bool is_raster(cairo_t *cr) {
    return cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
}

Pen pen_new(cairo_t *cr, double width) {
    bool raster = is_raster(cr);
    cairo_set_line_width(cr, width);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, raster && width < FINE_LINE ? CAIRO_LINE_JOIN_BEVEL
                                                        : CAIRO_LINE_JOIN_ROUND);
    return (Pen){.cr = cr, .piece = raster ? RASTER_PIECE : VECTOR_PIECE};
}

void pen_lift(Pen *pen) {
    if (pen->pending) {
        cairo_stroke(pen->cr);
        pen->pending = 0;
    }
}

/* A raster is scanned over all the rows between the parts of a path, so those are drawn singly. */
void pen_move(Pen *pen, Point to) {
    if (pen->piece == RASTER_PIECE) {
        pen_lift(pen);
    }
    cairo_move_to(pen->cr, to.x, to.y);
    pen->at = to;
}

void pen_line(Pen *pen, Point to) {
    if (pen->pending == pen->piece) {
        pen_lift(pen);
        pen_move(pen, pen->at);
    }
    cairo_line_to(pen->cr, to.x, to.y);
    pen->at = to;
    pen->pending++;
}

void pen_dot(Pen *pen, Point at) {
    pen_move(pen, at);
    pen_line(pen, at);
}
