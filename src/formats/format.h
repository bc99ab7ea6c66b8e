/* The table of file formats. A new one is a file or folder of its own and a line in format.c. */
#pragma once

#include "formats/reader.h"

#include <stdio.h>

/* A function is NULL where the format has no use for it. */
typedef struct {
    const char *name, *alias;      /* for --format, and as extensions; the alias may be NULL */
    const char *const *extensions; /* any others, in lower case and ending in NULL */
    /* Judges the first lines of an instance or, given `tour_of`, of a tour of that instance. */
    Sniff (*sniff)(const char *text, size_t size, const Instance *tour_of);
    /* On failure the caller clears the instance. */
    bool (*read)(const Reader *reader, Instance *instance, GError **error);
    /* Fills the first tour, for which there is room, and appends any others. */
    bool (*read_tours)(const Reader *reader, const Instance *instance, Tours *tours,
                       GError **error);
    /* Fails with ERROR_USAGE if the format cannot hold a tour of the instance. */
    bool (*check)(const Instance *instance, GError **error);
    void (*write)(FILE *stream, const Instance *instance);
    void (*write_tour)(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
} Format;

extern const Format tsplib_format, csv_format, tsv_format, geojson_format, gpx_format, kml_format,
    excellon_format, nested_list_format, one_line_format;

/* The format that is surest of the lines, which are not consumed. NULL only if reading fails. */
const Format *format_sniff(Lines *lines, const Instance *tour_of, GError **error);

/* In lower case, without its dot, and before any .gz or .zst; "" if there is none. To be freed with
 * g_free. */
char *format_extension(const char *path);

/* For a file that a100 names itself. */
const char *format_usual_extension(const Format *format);

/* The format that writes tours under such an extension, or NULL. */
const Format *tour_format_of_extension(const char *extension);

/* The same by the path's extension, or else TSPLIB. */
const Format *tour_format_of_path(const char *path);

/* Of the formats that write tours. To be freed with g_free. */
char *tour_format_names(const char *separator);

/* Reads the name or alias of a format that writes tours. Fails with ERROR_USAGE and lists the
 * names. */
bool tour_format_parse(const char *name, const Format **format, GError **error);
