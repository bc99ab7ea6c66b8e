/* TSPLIB's instances and tours. format.h has the functions' contracts. */
#pragma once

#include "formats/reader.h"

#include <stdio.h>

/* The COMMENT by which a TSPLIB tour says that it does not return. */
#define TSPLIB_OPEN_COMMENT "Open route"

Sniff tsplib_sniff(const char *text, size_t size, const Instance *tour_of);
bool tsplib_read(const Reader *reader, Instance *instance, GError **error);
bool tsplib_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                       GError **error);
void tsplib_write(FILE *stream, const Instance *instance);
void tsplib_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
