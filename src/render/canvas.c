#include "render/canvas.h"

#include "base/memory.h"
#include "io/output.h"
#include "io/quote.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <png.h>
#include <stdint.h>
#include <string.h>

/* In pixels. Past this, packing quickly matters more than packing well. */
enum { LARGE_PAGE = 3000000 };

/* In points. Acrobat and other readers refuse a larger page. */
enum { PDF_MAX_SIDE = 14400 };

typedef struct {
    FILE *stream;
    unsigned width, height;
    double scale; /* of the surface's units to a pixel */
    const char *title;
    CanvasPainter paint;
    const void *data;
    bool in_root, titled; /* how far the SVG has come */
} Page;

static bool check(cairo_status_t status, GError **error) {
    return status == CAIRO_STATUS_SUCCESS ||
           FAIL(error, status == CAIRO_STATUS_NO_MEMORY ? ERROR_MEMORY : ERROR_IO,
                "cannot draw the picture: %s", cairo_status_to_string(status));
}

/* Destroys the surface. */
static bool paint_page(const Page *page, cairo_surface_t *surface, GError **error) {
    cairo_t *cr = cairo_create(surface);
    canvas_colour(cr, 0xffffff, 1);
    cairo_paint(cr);
    canvas_colour(cr, 0, 1);
    cairo_scale(cr, page->scale, page->scale);
    page->paint(cr, page->data);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return check(status, error);
}

static void leave_libpng(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

/* Write errors are left for output_commit, which knows their cause. */
static void write_png_bytes(png_structp png, png_bytep bytes, size_t size) {
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static void encode_rows(const Page *page, const uint32_t *pixels, png_structp png, png_infop info) {
    png_text title = {
        .compression = PNG_ITXT_COMPRESSION_NONE, .key = "Title", .text = (char *)page->title};
    png_set_write_fn(png, page->stream, write_png_bytes, NULL);
    png_set_IHDR(png, info, page->width, page->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, &title, 1);
    /* Line art has few colours, which pack better, and far sooner, without filters. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(png, (size_t)page->width * page->height > LARGE_PAGE ? 1 : 5);
    png_write_info(png, info);
    png_set_filler(png, 0, G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FILLER_AFTER : PNG_FILLER_BEFORE);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN) {
        png_set_bgr(png);
    }
    for (size_t row = 0; row < page->height; row++) {
        png_write_row(png, (png_const_bytep)(pixels + row * page->width));
    }
    png_write_end(png, info);
}

static bool encode_png(const Page *page, const uint32_t *pixels, png_structp png, png_infop info) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    encode_rows(page, pixels, png, info);
    return true;
}

static bool write_png(const Page *page, GError **error) {
    g_autofree uint32_t *pixels = MEMORY_NEW(uint32_t, (size_t)page->width * page->height, error);
    if (!pixels) {
        return false;
    }
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)pixels, CAIRO_FORMAT_RGB24, (int)page->width, (int)page->height,
        4 * (int)page->width);
    if (!paint_page(page, surface, error)) {
        return false;
    }
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, leave_libpng, ignore_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info && encode_png(page, pixels, png, info);
    png_destroy_write_struct(&png, &info);
    return ok || check(CAIRO_STATUS_NO_MEMORY, error);
}

static cairo_status_t write_bytes(void *data, const unsigned char *bytes, unsigned size) {
    fwrite(bytes, 1, size, ((Page *)data)->stream);
    return CAIRO_STATUS_SUCCESS;
}

/* Cairo cannot give an SVG a title, so this slips one in after the root's opening tag. */
static cairo_status_t write_svg_bytes(void *data, const unsigned char *bytes, unsigned size) {
    Page *page = data;
    for (; !page->titled && size > 0; bytes++, size--) {
        putc(*bytes, page->stream);
        page->in_root = page->in_root || (size >= 4 && memcmp(bytes, "<svg", 4) == 0);
        if (page->in_root && *bytes == '>') {
            g_autofree char *element = g_markup_printf_escaped("\n<title>%s</title>", page->title);
            fputs(element, page->stream);
            page->titled = true;
        }
    }
    return write_bytes(page, bytes, size);
}

/* A pixel is a point, unless the page would be too large: then the whole picture shrinks. */
static cairo_surface_t *create_pdf(Page *page) {
    double side = MAX(MAX(page->width, page->height), PDF_MAX_SIDE);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, page, page->width * PDF_MAX_SIDE / side, page->height * PDF_MAX_SIDE / side);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, page->title);
    page->scale = PDF_MAX_SIDE / side;
    return surface;
}

static bool write_page(Page *page, PictureFormat format, GError **error) {
    if (format == PICTURE_PNG) {
        return write_png(page, error);
    }
    cairo_surface_t *surface = NULL;
    if (format == PICTURE_SVG) {
        surface =
            cairo_svg_surface_create_for_stream(write_svg_bytes, page, page->width, page->height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    } else {
        surface = create_pdf(page);
    }
    return paint_page(page, surface, error);
}

bool canvas_write(const char *path, PictureFormat format, unsigned width, unsigned height,
                  const char *title, CanvasPainter paint, const void *data, GError **error) {
    if (MIN(width, height) == 0 || MAX(width, height) > PICTURE_MAX_SIDE) {
        return FAIL(error, ERROR_USAGE,
                    "a picture of %u by %u pixels is past the limit of %d a side", width, height,
                    PICTURE_MAX_SIDE);
    }
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    g_autofree char *printable = quote_printable(title ? title : "");
    Page page = {output_stream(output), width, height, 1, printable, paint, data, false, false};
    if (!write_page(&page, format, error)) {
        output_discard(output);
        return false;
    }
    return output_commit(output, error);
}

void canvas_colour(cairo_t *cr, unsigned rgb, double opacity) {
    cairo_set_source_rgba(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0,
                          opacity);
}

/* Without hinting, text has the same width in every format. */
void canvas_font(cairo_t *cr, double size, bool bold) {
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, size);
}

double canvas_text_width(cairo_t *cr, const char *text) {
    g_autofree char *printable = quote_printable(text);
    cairo_text_extents_t extents;
    cairo_text_extents(cr, printable, &extents);
    return extents.x_advance;
}

void canvas_text(cairo_t *cr, double x, double y, double align, const char *text) {
    g_autofree char *printable = quote_printable(text);
    cairo_move_to(cr, x - align * canvas_text_width(cr, printable), y);
    cairo_show_text(cr, printable);
    cairo_new_path(cr);
}

bool canvas_can_show(cairo_t *cr, const char *text) {
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    bool complete =
        cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cr), 0, 0, text, -1, &glyphs, &count,
                                         NULL, NULL, NULL) == CAIRO_STATUS_SUCCESS;
    for (int i = 0; complete && i < count; i++) {
        complete = glyphs[i].index != 0;
    }
    cairo_glyph_free(glyphs);
    return complete;
}
