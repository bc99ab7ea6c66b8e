/* Writes tours and instances, through io/output.h: `path` may be "-". */
#pragma once

#include "formats/format.h"

/* To be called before the work. Fails with ERROR_USAGE if the format cannot hold the instance:
 * GPX, KML and GeoJSON need latitudes and longitudes. */
bool tour_format_check(const Format *format, const Instance *instance, GError **error);

bool tour_write(const char *path, const Format *format, const Instance *instance,
                const uint32_t *tour, bool open, GError **error);

/* As TSPLIB, or by the path's extension as CSV or TSV. */
bool instance_write(const char *path, const Instance *instance, GError **error);
