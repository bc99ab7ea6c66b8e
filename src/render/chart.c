/* From the top: the title, a band for points that were cut off, the plot, and the legend. Lengths
 * are in the units of a page PAGE_WIDTH wide, which is scaled to the picture. */
#include "render/chart.h"

#include "render/canvas.h"
#include "render/chart_style.h"

#include <math.h>

enum { PAGE_WIDTH = 800, DEFAULT_PIXELS = 1600, PLOT_HEIGHT = 390, MARGIN = 18 };
enum { TITLE_FONT = 19, AXIS_FONT = 15, SMALL_FONT = 13, TICK_LENGTH = 5, BAND_ROW = 14 };
enum { LEGEND_ROW = 22, LEGEND_SAMPLE = 36, LEGEND_GAP = 8, LEGEND_SPACE = 22 };
enum { INK = 0x1A1A1A, FAINT_INK = 0x555555, GRID = 0xE2E2E2, BAND = 0xF1F1F1 };

static const char CUT_OFF_LABEL[] = "cut off";

typedef struct {
    const Chart *chart;
    AxisLayout x, y;
    double left, right, band_top, top, bottom, legend_top, height;
    double legend_column;
    unsigned legend_columns;
    double scale;
} Page;

typedef struct {
    double low, high;
} Range;

static void widen(Range *range, double value) {
    *range = (Range){MIN(range->low, value), MAX(range->high, value)};
}

static void lay_out_axis(const ChartAxis *axis, Range range, AxisLayout *layout) {
    range = range.low <= range.high ? range : (Range){0, 1};
    chart_axis_lay_out(axis, range.low, range.high, layout);
}

static void lay_out_axes(Page *page) {
    Range x = {INFINITY, -INFINITY};
    Range y = x;
    for (size_t i = 0; i < page->chart->count; i++) {
        const ChartSeries *series = &page->chart->series[i];
        for (size_t j = 0; j < series->count && series->kind != CHART_UPRIGHT; j++) {
            if (series->kind != CHART_LEVEL) {
                widen(&x, series->points[j].x);
            }
            if (!series->points[j].cut_off) {
                widen(&y, series->points[j].y);
            }
        }
    }
    lay_out_axis(&page->chart->x, x, &page->x);
    lay_out_axis(&page->chart->y, y, &page->y);
}

static bool is_shown(const Page *page, const ChartSeries *series) {
    return series->kind != CHART_UPRIGHT ||
           (series->points[0].x > page->x.low && series->points[0].x < page->x.high);
}

static bool is_in_legend(const Page *page, const ChartSeries *series) {
    return series->label && is_shown(page, series);
}

static bool has_cut_off(const ChartSeries *series) {
    for (size_t i = 0; i < series->count; i++) {
        if (series->points[i].cut_off) {
            return true;
        }
    }
    return false;
}

static double widest_label(cairo_t *cr, const AxisLayout *axis) {
    double width = 0;
    for (size_t i = 0; i < axis->tick_count; i++) {
        width = fmax(width, canvas_text_width(cr, axis->ticks[i].label));
    }
    return width;
}

static void lay_out_legend(cairo_t *cr, Page *page) {
    unsigned entries = 0;
    double widest = 0;
    for (size_t i = 0; i < page->chart->count; i++) {
        if (is_in_legend(page, &page->chart->series[i])) {
            widest = fmax(widest, canvas_text_width(cr, page->chart->series[i].label));
            entries++;
        }
    }
    double room = PAGE_WIDTH - 2 * MARGIN + LEGEND_SPACE;
    page->legend_column = fmin(LEGEND_SAMPLE + LEGEND_GAP + widest + LEGEND_SPACE, room);
    unsigned most = (unsigned)(room / page->legend_column);
    unsigned rows = MAX((entries + most - 1) / most, 1);
    page->legend_columns = MAX((entries + rows - 1) / rows, 1);
    page->legend_top = page->bottom + 58;
    page->height = page->legend_top + rows * LEGEND_ROW + MARGIN / 2.0;
}

static void lay_out(Page *page) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    canvas_font(cr, SMALL_FONT, false);
    lay_out_axes(page);
    unsigned band_rows = 0;
    for (size_t i = 0; i < page->chart->count; i++) {
        band_rows += has_cut_off(&page->chart->series[i]);
    }
    double labels = widest_label(cr, &page->y);
    labels = band_rows ? fmax(labels, canvas_text_width(cr, CUT_OFF_LABEL)) : labels;
    page->left = MARGIN + AXIS_FONT + 12 + labels + 2 * TICK_LENGTH;
    page->right = PAGE_WIDTH - MARGIN - widest_label(cr, &page->x) / 4;
    page->band_top = page->chart->subtitle ? 66 : 48;
    page->top = page->band_top + (band_rows ? band_rows * BAND_ROW + 12 : 0);
    page->bottom = page->top + PLOT_HEIGHT;
    lay_out_legend(cr, page);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static double page_x(const Page *page, double value) {
    return page->left + chart_axis_fraction(&page->x, value) * (page->right - page->left);
}

static double page_y(const Page *page, double value) {
    return page->bottom - chart_axis_fraction(&page->y, value) * (page->bottom - page->top);
}

/* Text that is too wide for `room` is set smaller. */
static void fit_font(cairo_t *cr, double size, bool bold, const char *text, double room) {
    canvas_font(cr, size, bold);
    double width = canvas_text_width(cr, text);
    if (width > room) {
        canvas_font(cr, size * room / width, bold);
    }
}

static void draw_titles(cairo_t *cr, const Page *page) {
    const Chart *chart = page->chart;
    double room = PAGE_WIDTH - MARGIN - page->left;
    if (chart->subtitle) {
        canvas_colour(cr, FAINT_INK, 1);
        fit_font(cr, SMALL_FONT, false, chart->subtitle, room);
        canvas_text(cr, page->left, 54, 0, chart->subtitle);
    }
    canvas_colour(cr, INK, 1);
    fit_font(cr, TITLE_FONT, true, chart->title, room);
    canvas_text(cr, page->left, 33, 0, chart->title);
    canvas_font(cr, AXIS_FONT, false);
    canvas_text(cr, (page->left + page->right) / 2, page->bottom + 45, 0.5, chart->x.title);
    cairo_save(cr);
    cairo_translate(cr, MARGIN + AXIS_FONT - 3, (page->top + page->bottom) / 2);
    cairo_rotate(cr, -G_PI / 2);
    canvas_text(cr, 0, 0, 0.5, chart->y.title);
    cairo_restore(cr);
}

static void draw_line(cairo_t *cr, double x, double y, double right, double down) {
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, right, down);
    cairo_stroke(cr);
}

static void draw_axes(cairo_t *cr, const Page *page) {
    cairo_set_line_width(cr, 1);
    canvas_font(cr, SMALL_FONT, false);
    for (const AxisTick *tick = page->x.ticks; tick < page->x.ticks + page->x.tick_count; tick++) {
        double x = page_x(page, tick->value);
        canvas_colour(cr, GRID, 1);
        draw_line(cr, x, page->bottom, 0, *tick->label ? page->top - page->bottom : 0);
        canvas_colour(cr, INK, 1);
        draw_line(cr, x, page->bottom, 0, *tick->label ? TICK_LENGTH : TICK_LENGTH / 2.0);
        canvas_text(cr, x, page->bottom + 21, 0.5, tick->label);
    }
    for (const AxisTick *tick = page->y.ticks; tick < page->y.ticks + page->y.tick_count; tick++) {
        double y = page_y(page, tick->value);
        canvas_colour(cr, GRID, 1);
        draw_line(cr, page->left, y, *tick->label ? page->right - page->left : 0, 0);
        canvas_colour(cr, INK, 1);
        draw_line(cr, page->left, y, *tick->label ? -TICK_LENGTH : -TICK_LENGTH / 2.0, 0);
        canvas_text(cr, page->left - TICK_LENGTH - 4, y + 4.5, 1, tick->label);
    }
    cairo_new_path(cr);
    cairo_rectangle(cr, page->left, page->top, page->right - page->left, page->bottom - page->top);
    cairo_stroke(cr);
}

static void draw_band(cairo_t *cr, const Page *page) {
    double height = page->top - 5 - page->band_top;
    canvas_colour(cr, BAND, 1);
    cairo_rectangle(cr, page->left, page->band_top, page->right - page->left, height);
    cairo_fill(cr);
    canvas_colour(cr, FAINT_INK, 1);
    canvas_text(cr, page->left - TICK_LENGTH - 4, page->band_top + height / 2 + 4.5, 1,
                CUT_OFF_LABEL);
}

static void draw_series(cairo_t *cr, const Page *page, const ChartSeries *series, double band_y) {
    const ChartPoint *points = series->points;
    chart_style_pen(cr, series);
    if (series->kind == CHART_LEVEL) {
        draw_line(cr, page->left, page_y(page, points[0].y), page->right - page->left, 0);
        return;
    }
    if (series->kind == CHART_UPRIGHT) {
        draw_line(cr, page_x(page, points[0].x), page->top, 0, page->bottom - page->top);
        return;
    }
    cairo_new_path(cr);
    for (size_t i = 0; i < series->count; i++) {
        if (points[i].cut_off) {
            cairo_new_sub_path(cr);
        } else {
            cairo_line_to(cr, page_x(page, points[i].x), page_y(page, points[i].y));
        }
    }
    cairo_stroke(cr);
    /* A dense curve leaves out the markers that would hide its line. */
    double marked_x = -INFINITY;
    for (size_t i = 0; i < series->count; i++) {
        double x = page_x(page, points[i].x);
        if (series->count <= 48 || x - marked_x >= 16) {
            chart_style_marker(cr, series, x,
                               points[i].cut_off ? band_y : page_y(page, points[i].y));
            marked_x = x;
        }
    }
}

static void draw_legend(cairo_t *cr, const Page *page) {
    double left = (PAGE_WIDTH - page->legend_columns * page->legend_column + LEGEND_SPACE) / 2;
    double room = page->legend_column - LEGEND_SAMPLE - LEGEND_GAP - LEGEND_SPACE + 1;
    unsigned entry = 0;
    for (size_t i = 0; i < page->chart->count; i++) {
        const ChartSeries *series = &page->chart->series[i];
        if (!is_in_legend(page, series)) {
            continue;
        }
        unsigned row = entry / page->legend_columns;
        double x = left + entry % page->legend_columns * page->legend_column;
        double y = page->legend_top + (row + 0.5) * LEGEND_ROW;
        chart_style_pen(cr, series);
        draw_line(cr, x, y, LEGEND_SAMPLE, 0);
        chart_style_marker(cr, series, x + LEGEND_SAMPLE / 2.0, y);
        canvas_colour(cr, INK, 1);
        fit_font(cr, SMALL_FONT, false, series->label, room);
        canvas_text(cr, x + LEGEND_SAMPLE + LEGEND_GAP, y + 4.5, 0, series->label);
        entry++;
    }
}

static void paint(cairo_t *cr, const void *data) {
    const Page *page = data;
    cairo_scale(cr, page->scale, page->scale);
    draw_titles(cr, page);
    draw_axes(cr, page);
    if (page->top > page->band_top) {
        draw_band(cr, page);
    }
    double band_y = page->band_top + 10;
    for (size_t i = 0; i < page->chart->count; i++) {
        const ChartSeries *series = &page->chart->series[i];
        if (is_shown(page, series)) {
            draw_series(cr, page, series, band_y);
        }
        band_y += has_cut_off(series) ? BAND_ROW : 0;
    }
    draw_legend(cr, page);
}

bool chart_write(const char *path, PictureFormat format, const Chart *chart, unsigned width,
                 GError **error) {
    width = width ? width : format == PICTURE_PNG ? DEFAULT_PIXELS : PAGE_WIDTH;
    Page page = {.chart = chart, .scale = (double)width / PAGE_WIDTH};
    lay_out(&page);
    unsigned height = MAX((unsigned)ceil(page.height * page.scale), PICTURE_MIN_SIDE);
    return canvas_write(path, format, width, height, chart->title, paint, &page, error);
}

void chart_clear(Chart *chart) {
    g_free(chart->title);
    g_free(chart->subtitle);
    for (size_t i = 0; i < chart->count; i++) {
        g_free(chart->series[i].label);
        g_free(chart->series[i].points);
    }
    *chart = (Chart){0};
}
