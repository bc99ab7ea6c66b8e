#include "formats/format.h"

#include <string.h>

static const Format *const FORMATS[] = {
    &tsplib_format, &csv_format,      &tsv_format,         &geojson_format,  &gpx_format,
    &kml_format,    &excellon_format, &nested_list_format, &one_line_format,
};

const Format *format_sniff(Lines *lines, const Instance *tour_of, GError **error) {
    const char *text = NULL;
    size_t size = 0;
    if (!lines_peek(lines, &text, &size, error)) {
        return NULL;
    }
    const Format *best = NULL;
    Sniff surest = SNIFF_NO;
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        const Format *format = FORMATS[i];
        bool reads = tour_of ? format->read_tours != NULL : format->read != NULL;
        Sniff sniff = reads ? format->sniff(text, size, tour_of) : SNIFF_NO;
        if (sniff > surest) {
            surest = sniff;
            best = format;
        }
    }
    return best; /* anything may be a table */
}

char *tour_format_names(const char *separator) {
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (FORMATS[i]->write_tour) {
            g_string_append_printf(names, "%s%s", names->len ? separator : "", FORMATS[i]->name);
        }
    }
    return g_string_free(names, FALSE);
}

bool tour_format_parse(const char *name, const Format **format, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (FORMATS[i]->write_tour &&
            (g_ascii_strcasecmp(name, FORMATS[i]->name) == 0 ||
             (FORMATS[i]->alias && g_ascii_strcasecmp(name, FORMATS[i]->alias) == 0))) {
            *format = FORMATS[i];
            return true;
        }
    }
    g_autofree char *accepted = tour_format_names(", ");
    return FAIL(error, ERROR_USAGE, "unknown format '%s'; accepted: %s", name, accepted);
}

char *format_extension(const char *path) {
    g_autofree char *unpacked = input_path_unpacked(path);
    g_autofree char *name = g_path_get_basename(unpacked);
    const char *dot = strrchr(name, '.');
    return g_ascii_strdown(dot ? dot + 1 : "", -1);
}

const char *format_usual_extension(const Format *format) {
    return format == &excellon_format ? "drl" : format == &one_line_format ? "txt" : format->name;
}

const Format *tour_format_of_extension(const char *extension) {
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (FORMATS[i]->extensions && g_strv_contains(FORMATS[i]->extensions, extension)) {
            return FORMATS[i];
        }
    }
    const Format *format = NULL;
    return tour_format_parse(extension, &format, NULL) ? format : NULL;
}

const Format *tour_format_of_path(const char *path) {
    g_autofree char *extension = format_extension(path);
    const Format *format = tour_format_of_extension(extension);
    return format ? format : &tsplib_format;
}
