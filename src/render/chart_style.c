#include "render/chart_style.h"

#include "render/canvas.h"

#include <math.h>

typedef struct {
    unsigned colour;
    int corners;
    double turn; /* of the first corner from straight up, as a part of the full circle */
    double radius;
    bool spokes; /* lines from the centre to the corners, in place of the outline */
} Style;

static const Style STYLES[CHART_STYLES] = {
    {0xD55E00, 24, 0, 5.6, false},    /* vermilion circle */
    {0xCC79A7, 3, 0.5, 5.6, false},   /* purple triangle, point down */
    {0xE69F00, 3, 0, 5.6, false},     /* orange triangle */
    {0x56B4E9, 5, 0, 5.2, false},     /* sky-blue pentagon */
    {0x0072B2, 4, 0.125, 4.9, false}, /* blue square */
    {0x009E73, 4, 0, 6.0, false},     /* green diamond */
    {0x777777, 4, 0, 5.6, true},      /* grey plus */
    {0x000000, 4, 0.125, 5.2, true},  /* black cross */
};

void chart_style_pen(cairo_t *cr, const ChartSeries *series) {
    static const double dashes[][4] = {
        {0}, {7, 4, 7, 4}, {1.5, 3.5, 1.5, 3.5}, {9, 3.5, 1.5, 3.5}, {15, 5, 15, 5}};
    bool curve = series->kind == CHART_CURVE;
    size_t dash = curve                           ? series->dash % G_N_ELEMENTS(dashes)
                  : series->kind == CHART_UPRIGHT ? 2
                                                  : 1;
    canvas_colour(cr, curve ? STYLES[series->style % CHART_STYLES].colour : 0x555555, 1);
    cairo_set_line_width(cr, curve ? 1.7 : 1.2);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
    cairo_set_dash(cr, dashes[dash], dash ? 4 : 0, 0);
}

void chart_style_marker(cairo_t *cr, const ChartSeries *series, double x, double y) {
    if (series->kind != CHART_CURVE) {
        return;
    }
    const Style *style = &STYLES[series->style % CHART_STYLES];
    cairo_new_path(cr);
    for (int corner = 0; corner < style->corners; corner++) {
        double angle = 2 * G_PI * (style->turn + (double)corner / style->corners);
        if (style->spokes) {
            cairo_move_to(cr, x, y);
        }
        cairo_line_to(cr, x + style->radius * sin(angle), y - style->radius * cos(angle));
    }
    cairo_close_path(cr);
    canvas_colour(cr, style->colour, 1);
    cairo_set_dash(cr, NULL, 0, 0);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}
