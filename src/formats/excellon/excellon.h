/* The functions of excellon_format; see format.h. */
#pragma once

#include "formats/reader.h"

#include <stdio.h>

bool excellon_read(const Reader *reader, Instance *instance, GError **error);

/* Reads a drill file as an order of the cities of another, whose holes and slots it must have. */
bool excellon_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                         GError **error);

/* The tour must leave each city within its group. A drill never returns, so `open` is ignored. */
void excellon_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
