/* A Cairo drawing that becomes a PNG, SVG or PDF file. Text is drawn as glyphs, so that it looks
 * the same everywhere and nothing in it can become markup. */
#pragma once

#include "render/picture.h"

#include <cairo.h>

/* Draws on a white page with y downwards, in pixels. */
typedef void (*CanvasPainter)(cairo_t *cr, const void *data);

/* Calls the painter once and writes the picture through io/output.h. `title` goes into the file's
 * metadata as escaped text. Sides past PICTURE_MAX_SIDE fail with ERROR_USAGE. */
bool canvas_write(const char *path, PictureFormat format, unsigned width, unsigned height,
                  const char *title, CanvasPainter paint, const void *data, GError **error);

/* `rgb` is 0xRRGGBB. */
void canvas_colour(cairo_t *cr, unsigned rgb, double opacity);

void canvas_font(cairo_t *cr, double size, bool bold);

/* One line of any bytes, with its baseline at y. `align` 0 starts it at x, 0.5 centres it there and
 * 1 ends it there. */
void canvas_text(cairo_t *cr, double x, double y, double align, const char *text);

double canvas_text_width(cairo_t *cr, const char *text);

/* Whether the current font has a glyph for every character of the text, which is UTF-8. */
bool canvas_can_show(cairo_t *cr, const char *text);
