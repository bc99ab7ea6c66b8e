/* KML. In its PlaceSource the document is a KmlDocument, a feature is a KmlPlacemark, and a point
 * is the XmlNode of a <Point>. */
#pragma once

#include "formats/places/places.h"
#include "formats/xml/xml_tree.h"

#include <stdio.h>

/* The id of the placemark that a100 draws the route with. */
#define KML_ROUTE_ID "a100-route"

typedef struct {
    const XmlNode *root;
    const XmlNode *top; /* the outermost Document or Folder, or else the root */
    bool several_folders;
} KmlDocument;

typedef struct {
    const XmlNode *node;
    const XmlNode *first_point;
    const char *folder; /* the name of the one that it lay in; may be empty */
} KmlPlacemark;

bool kml_is_root(const XmlNode *node);

/* Whether it can hold placemarks. */
bool kml_is_container(const XmlNode *node);

bool kml_is_geometry(const XmlNode *node);

/* A placemark's <Data> of this name, or NULL. */
const XmlNode *kml_data(const XmlNode *placemark, const char *name);

bool kml_collect(Places *places, const XmlNode *root, GError **error);

void kml_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open);
