/* CSV, TSV and bare lists of coordinates. format.h has the functions' contracts. */
#pragma once

#include "formats/reader.h"

#include <stdio.h>

Sniff table_sniff(const char *text, size_t size, const Instance *tour_of);
bool table_read(const Reader *reader, Instance *instance, GError **error);
bool table_read_tours(const Reader *reader, const Instance *instance, Tours *tours, GError **error);
void table_write_csv(FILE *stream, const Instance *instance);
void table_write_csv_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
void table_write_tsv(FILE *stream, const Instance *instance);
void table_write_tsv_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
