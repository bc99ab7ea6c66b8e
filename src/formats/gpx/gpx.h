/* GPX 1.0 and 1.1. In its PlaceSource the document is the root's XmlNode, and a point is that of a
 * <wpt>, <rtept> or <trkpt>. */
#pragma once

#include "formats/places/places.h"
#include "formats/xml/xml_tree.h"

#include <stdio.h>

/* Of <a100:data name="...">, the extension for a value that GPX has no element for. */
#define GPX_DATA_NAMESPACE "urn:a100:gpx:1"

/* The <type> of a route that a100 wrote. */
#define GPX_OPEN_ROUTE "a100 open route"
#define GPX_CLOSED_TOUR "a100 closed tour"

bool gpx_collect(Places *places, const XmlNode *root, GError **error);

void gpx_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
