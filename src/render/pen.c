#include "render/pen.h"

#include <glib.h>
#include <math.h>

enum { RASTER_PIECE = 64, VECTOR_PIECE = 2000 };

/* In a crowd of more parts than this, each less than two pixels wide, nobody can see round corners
 * or the finest antialiasing, which take most of the time. */
enum { CROWD = 200000 };

Pen pen_new(cairo_t *cr, double width, size_t parts) {
    bool raster = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
    bool hasty = raster && parts > CROWD && width < 2;
    cairo_set_line_width(cr, width);
    cairo_set_line_cap(cr, hasty ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, hasty ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    cairo_set_antialias(cr, hasty && width > 0.5 ? CAIRO_ANTIALIAS_FAST : CAIRO_ANTIALIAS_DEFAULT);
    return (Pen){.cr = cr, .raster = raster, .hasty = hasty};
}

void pen_lift(Pen *pen) {
    if (pen->pending) {
        cairo_stroke(pen->cr);
        pen->pending = 0;
    }
}

/* A raster is scanned over all the rows between the parts of a path, so those are drawn singly. */
void pen_move(Pen *pen, Point to) {
    if (pen->raster || pen->pending == VECTOR_PIECE) {
        pen_lift(pen);
    }
    cairo_move_to(pen->cr, to.x, to.y);
    pen->at = to;
}

void pen_line(Pen *pen, Point to) {
    if (pen->pending == (pen->raster ? RASTER_PIECE : VECTOR_PIECE)) {
        pen_move(pen, pen->at);
    }
    cairo_line_to(pen->cr, to.x, to.y);
    pen->at = to;
    pen->pending++;
}

void pen_dot(Pen *pen, Point at) {
    if (pen->hasty) {
        double side = cairo_get_line_width(pen->cr) * sqrt(G_PI / 4);
        pen_lift(pen);
        cairo_rectangle(pen->cr, at.x - side / 2, at.y - side / 2, side, side);
        cairo_fill(pen->cr);
    } else {
        pen_move(pen, at);
        pen_line(pen, at);
    }
}
