/* Reads XML of any kind, as GPX or KML or to refuse it by name. The root element decides, and it
 * can lie beyond the first lines. format.h has the functions' contracts. */
#pragma once

#include "formats/reader.h"

Sniff xml_places_sniff(const char *text, size_t size, const Instance *tour_of);
bool xml_places_read(const Reader *reader, Instance *instance, GError **error);
bool xml_places_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                           GError **error);
