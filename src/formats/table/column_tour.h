/* A tour as one column of ids or labels, with or without a header. */
#pragma once

#include "formats/reader.h"

/* Judges the first lines of a file. */
Sniff column_tour_sniff(const char *text, size_t size, const Instance *instance);

bool column_tour_read(const Reader *reader, const Instance *instance, uint32_t *tour,
                      GError **error);
