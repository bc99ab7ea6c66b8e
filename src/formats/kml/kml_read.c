#include "formats/kml/kml.h"

#include "io/number.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t\n"

typedef struct {
    Places *places;
    KmlDocument *document;
    const char *folder; /* of the last placemark with a point, or NULL */
    Skipped shapes, unplaced, links, strays;
} Kml;

bool kml_is_container(const XmlNode *node) {
    return xml_is(node, "kml") || xml_is(node, "Document") || xml_is(node, "Folder");
}

/* Early files have no <kml> around them, but other XML has a <Document> too. */
bool kml_is_root(const XmlNode *node) {
    return xml_is(node, "kml") || xml_is(node, "Placemark") ||
           (kml_is_container(node) && (strstr(xml_namespace(node), "/kml/") ||
                                       xml_child(node, "Placemark") || xml_child(node, "Folder")));
}

static bool is_collection(const XmlNode *node) {
    return xml_is(node, "MultiGeometry") || xml_is(node, "GeometryCollection");
}

bool kml_is_geometry(const XmlNode *node) {
    static const char *const SHAPES[] = {"Point", "LineString", "LinearRing", "Polygon",
                                         "Model", "Track",      "MultiTrack", NULL};
    return is_collection(node) || g_strv_contains(SHAPES, node->local);
}

const XmlNode *kml_data(const XmlNode *placemark, const char *name) {
    const XmlNode *data = xml_child(xml_child(placemark, "ExtendedData"), "Data");
    while (data && g_strcmp0(xml_attribute(data, "name"), name) != 0) {
        data = data->next;
    }
    return data;
}

static bool add_extended_data(Places *places, const XmlNode *parent, GError **error) {
    XML_FOR_EACH(child, parent) {
        const char *name = xml_attribute(child, "name");
        const char *value = xml_is(child, "Data") ? xml_child_value(child, "value") : child->value;
        bool ok = xml_is(child, "SchemaData")
                      ? add_extended_data(places, child, error)
                      : places_add_attribute(places, name ? name : child->local, value, error);
        if (!ok) {
            return false;
        }
    }
    return true;
}

static bool add_unless_empty(Places *places, const char *key, const char *value, GError **error) {
    return !*value || places_add_attribute(places, key, value, error);
}

static bool add_attributes(Kml *kml, const KmlPlacemark *placemark, GError **error) {
    static const char *const SIMPLE[] = {"name", "description", "address", "phoneNumber"};
    Places *places = kml->places;
    const XmlNode *node = placemark->node;
    places_begin_feature(places);
    for (size_t i = 0; i < G_N_ELEMENTS(SIMPLE); i++) {
        if (!add_unless_empty(places, SIMPLE[i], xml_child_value(node, SIMPLE[i]), error)) {
            return false;
        }
    }
    kml->document->several_folders |= kml->folder && strcmp(kml->folder, placemark->folder) != 0;
    kml->folder = placemark->folder;
    const XmlNode *data = xml_child(node, "ExtendedData");
    return add_unless_empty(places, "time", xml_child_value(xml_child(node, "TimeStamp"), "when"),
                            error) &&
           (!data || add_extended_data(places, data, error)) &&
           add_unless_empty(places, "folder", placemark->folder, error);
}

/* Longitude, latitude and perhaps altitude. `altitude` becomes its text, or NULL if it is absent or
 * 0, which most writers put for none. */
static bool parse_coordinates(const char *text, Point *at, const char **altitude) {
    double numbers[3] = {0};
    for (int i = 0; i < 3; i++) {
        const char *start = text + strspn(text, BLANKS);
        text = number_parse(start, '.', &numbers[i]);
        if (!text || !isfinite(numbers[i])) {
            return false;
        }
        text += strspn(text, BLANKS);
        if (!*text || (i == 1 && strcmp(text, ",") == 0)) {
            *at = (Point){numbers[0], numbers[1]};
            *altitude = numbers[2] != 0 ? start : NULL;
            return i > 0;
        }
        if (*text++ != ',') {
            return false;
        }
    }
    return false;
}

static bool add_point(Kml *kml, KmlPlacemark *placemark, const XmlNode *point, GError **error) {
    const XmlNode *coordinates = xml_child(point, "coordinates");
    if (!coordinates || !*coordinates->value) {
        skipped_note(&kml->unplaced, point->line);
        return true;
    }
    Point at;
    const char *altitude = NULL;
    if (!parse_coordinates(coordinates->value, &at, &altitude)) {
        return READER_FAIL(kml->places->reader, coordinates->line, error,
                           "'%.60s' is not one point's longitude,latitude or "
                           "longitude,latitude,altitude",
                           coordinates->value);
    }
    if (!placemark->first_point) {
        placemark->first_point = point;
        if (!add_attributes(kml, placemark, error)) {
            return false;
        }
    }
    return places_add(kml->places, at, altitude, (Origin){placemark, point}, coordinates->line,
                      error);
}

static bool add_geometries(Kml *kml, KmlPlacemark *placemark, const XmlNode *parent,
                           GError **error) {
    bool any = false;
    bool ok = true;
    for (const XmlNode *child = parent->first; ok && child; child = child->next) {
        any = any || kml_is_geometry(child);
        if (xml_is(child, "Point")) {
            ok = add_point(kml, placemark, child, error);
        } else if (is_collection(child)) {
            ok = add_geometries(kml, placemark, child, error);
        } else if (kml_is_geometry(child)) {
            skipped_note(&kml->shapes, child->line);
        }
    }
    if (!any) {
        skipped_note(&kml->unplaced, parent->line);
    }
    return ok;
}

static bool add_placemark(Kml *kml, const XmlNode *node, const char *folder, GError **error) {
    if (g_strcmp0(xml_attribute(node, "id"), KML_ROUTE_ID) == 0 && !xml_child(node, "Point")) {
        kml->places->open = strcmp(xml_child_value(kml_data(node, "open"), "value"), "true") == 0;
        return true;
    }
    KmlPlacemark *placemark = POOL_NEW(&kml->places->source->pool, KmlPlacemark, error);
    if (!placemark) {
        return false;
    }
    *placemark = (KmlPlacemark){.node = node, .folder = folder};
    return add_geometries(kml, placemark, node, error);
}

/* Such as the point of a photo overlay, or of a placemark in an update. */
static void note_strays(Kml *kml, const XmlNode *node) {
    if (strcmp(node->local, "Point") == 0) {
        skipped_note(&kml->strays, node->line);
    }
    XML_FOR_EACH(child, node) {
        note_strays(kml, child);
    }
}

static bool add_feature(Kml *kml, const XmlNode *node, const char *folder, GError **error) {
    if (xml_is(node, "Placemark")) {
        return add_placemark(kml, node, folder, error);
    }
    if (xml_is(node, "NetworkLink")) {
        skipped_note(&kml->links, node->line);
    } else if (!kml_is_container(node)) {
        note_strays(kml, node);
    } else {
        folder = xml_is(node, "Folder") ? xml_child_value(node, "name") : folder;
        XML_FOR_EACH(child, node) {
            if (!add_feature(kml, child, folder, error)) {
                return false;
            }
        }
    }
    return true;
}

static const XmlNode *top_container(const XmlNode *root) {
    const XmlNode *top = xml_is(root, "kml") ? root->first : NULL;
    while (top && !kml_is_container(top)) {
        top = top->next;
    }
    return top ? top : root;
}

static const char *why_no_points(const Kml *kml) {
    if (kml->links.count) {
        return "; it links to other files, which are not opened, so export the places themselves";
    }
    if (kml->shapes.count) {
        return ", only lines, tracks or polygons";
    }
    return kml->unplaced.count
               ? "; its placemarks lack coordinates, and addresses are not looked up"
               : "";
}

bool kml_collect(Places *places, const XmlNode *root, GError **error) {
    Kml kml = {.places = places, .document = POOL_NEW(&places->source->pool, KmlDocument, error)};
    if (!kml.document) {
        return false;
    }
    *kml.document = (KmlDocument){.root = root, .top = top_container(root)};
    places->source->format = PLACES_KML;
    places->source->document = kml.document;
    places->name = xml_child_value(kml.document->top, "name");
    if (!add_feature(&kml, root, "", error)) {
        return false;
    }
    if (places->list.count == 0) {
        return READER_FAIL(places->reader, 0, error, "the KML file has no Point placemarks%s",
                           why_no_points(&kml));
    }
    places_warn_skipped(places, kml.shapes, "line, polygon or other shape",
                        "lines, polygons or other shapes");
    places_warn_skipped(places, kml.unplaced, "placemark without coordinates",
                        "placemarks without coordinates");
    places_warn_skipped(places, kml.links, "link to another file", "links to other files");
    places_warn_skipped(places, kml.strays, "point outside the placemarks",
                        "points outside the placemarks");
    return true;
}
