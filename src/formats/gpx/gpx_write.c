/* Writes GPX 1.1. Devices reject a file whose elements are not in the schema's order, so a point's
 * children are written in that order, and whatever the schema has no place for is an extension. */
#include "formats/gpx/gpx.h"

#include "formats/places/stop.h"
#include "formats/xml/xml_write.h"
#include "io/quote.h"

#include <string.h>

#define DECIMAL "^[-+]?[0-9]+(\\.[0-9]+)?\\z"
#define DATE_TIME                                                                                  \
    "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T([01][0-9]|2[0-3])(:[0-5][0-9]){2}"        \
    "(\\.[0-9]+)?(Z|[-+][01][0-9]:[0-5][0-9])?\\z"

/* The children of a point. One with an alias is filled from a column of either name, where the cell
 * has the form that the schema demands. */
static const struct {
    const char *name, *alias, *form;
} CHILDREN[] = {
    {"ele", "elevation", DECIMAL},
    {"time", "timestamp", DATE_TIME},
    {.name = "magvar"},
    {.name = "geoidheight"},
    {.name = "name"},
    {"cmt", "comment", NULL},
    {"desc", "description", NULL},
    {"src", "src", NULL},
    {"link", "url", "^https?://\\S+\\z"},
    {"sym", "symbol", NULL},
    {"type", "type", NULL},
    {.name = "fix"},
    {.name = "sat"},
    {.name = "hdop"},
    {.name = "vdop"},
    {.name = "pdop"},
    {.name = "ageofdgpsdata"},
    {.name = "dgpsid"},
};

enum { CHILD_COUNT = G_N_ELEMENTS(CHILDREN) };

typedef struct {
    XmlWriter xml;
    const PlaceSource *source; /* or NULL */
    Stop stop;
    int columns[CHILD_COUNT];
    GRegex *forms[CHILD_COUNT];
    bool in_extensions;
} Gpx;

static void begin_extensions(Gpx *gpx) {
    fputs(gpx->in_extensions ? "" : "<extensions>", gpx->xml.stream);
    gpx->in_extensions = true;
}

static void write_data(Gpx *gpx, const char *name, const char *value) {
    FILE *stream = gpx->xml.stream;
    if (*value) {
        begin_extensions(gpx);
        fputs("<a100:data", stream);
        xml_write_attribute(stream, "name", name);
        putc('>', stream);
        quote_xml(stream, value);
        fputs("</a100:data>", stream);
    }
}

static void write_link(FILE *stream, const char *href, const char *text) {
    if (*href) {
        fputs("<link", stream);
        xml_write_attribute(stream, "href", href);
        putc('>', stream);
        xml_write_leaf(stream, "text", text);
        fputs("</link>", stream);
    }
}

/* GPX 1.0 has these in place of a link. */
static void write_url_as_link(FILE *stream, const XmlNode *node) {
    write_link(stream, xml_child_value(node, "url"), xml_child_value(node, "urlname"));
}

static bool has_place_in_schema(const XmlNode *child, bool has_url) {
    for (size_t i = 0; i < CHILD_COUNT; i++) {
        if (xml_is(child, CHILDREN[i].name)) {
            return true;
        }
    }
    return has_url && (xml_is(child, "url") || xml_is(child, "urlname"));
}

/* Garmin stores the road to the next point, and would still follow it in the new order. */
static bool is_old_road(const XmlNode *extension) {
    bool road = false;
    XML_FOR_EACH(child, extension) {
        road = road || strcmp(child->local, "rpt") == 0;
    }
    return road && strcmp(extension->local, "RoutePointExtension") == 0;
}

static void copy_extension(Gpx *gpx, const XmlNode *extension) {
    if (!is_old_road(extension)) {
        begin_extensions(gpx);
        xml_copy(&gpx->xml, extension);
    }
}

static void copy_children(Gpx *gpx, const XmlNode *point) {
    for (size_t i = 0; i < CHILD_COUNT; i++) {
        XML_FOR_EACH(child, point) {
            bool empty = !*child->value && !child->first && !*child->attributes;
            if (xml_is(child, CHILDREN[i].name) && !empty) { /* <ele/> is no number */
                xml_copy(&gpx->xml, child);
            }
        }
        if (strcmp(CHILDREN[i].name, "link") == 0) {
            write_url_as_link(gpx->xml.stream, point);
        }
    }
    bool has_url = *xml_child_value(point, "url");
    XML_FOR_EACH(child, point) {
        if (xml_is(child, "extensions")) {
            XML_FOR_EACH(extension, child) {
                copy_extension(gpx, extension);
            }
        } else if (!child->own || (child->first && !has_place_in_schema(child, has_url))) {
            copy_extension(gpx, child);
        } else if (!has_place_in_schema(child, has_url)) {
            write_data(gpx, child->local, child->value);
        }
    }
}

/* Empty unless the stop has a cell that can be this child. */
static const char *fitting_cell(Gpx *gpx, size_t child) {
    const char *cell = stop_attribute(&gpx->stop, gpx->columns[child]);
    return *cell && (!gpx->forms[child] || g_regex_match(gpx->forms[child], cell, 0, NULL)) ? cell
                                                                                            : "";
}

static void write_cells(Gpx *gpx, uint32_t city) {
    FILE *stream = gpx->xml.stream;
    Stop *stop = &gpx->stop;
    stop_move(stop, city);
    for (size_t i = 0; i < CHILD_COUNT; i++) {
        const char *name = CHILDREN[i].name;
        const char *value = strcmp(name, "name") == 0 ? stop_name(stop) : fitting_cell(gpx, i);
        if (strcmp(name, "link") == 0) {
            write_link(stream, value, "");
        } else {
            xml_write_leaf(stream, name, value);
        }
    }
    for (int column = 0; column < stop_width(stop); column++) {
        bool written = false;
        for (size_t i = 0; i < CHILD_COUNT; i++) {
            written = written || (gpx->columns[i] == column && *fitting_cell(gpx, i));
        }
        if (!written) {
            write_data(gpx, stop->instance->rows->names[column], stop_attribute(stop, column));
        }
    }
}

static void write_point(Gpx *gpx, const char *element, uint32_t city) {
    FILE *stream = gpx->xml.stream;
    Point at = stop_position(gpx->stop.instance, city);
    fprintf(stream, "<%s lat=\"", element);
    stop_write_degrees(stream, at.y);
    fputs("\" lon=\"", stream);
    stop_write_degrees(stream, at.x == 180 ? -180 : at.x); /* the schema excludes 180 */
    fputs("\">", stream);
    gpx->in_extensions = false;
    if (gpx->source) {
        copy_children(gpx, gpx->source->origins[city].point);
    } else {
        write_cells(gpx, city);
    }
    fprintf(stream, "%s</%s>\n", gpx->in_extensions ? "</extensions>" : "", element);
}

static void write_head(const Gpx *gpx, const char *name) {
    FILE *stream = gpx->xml.stream;
    const XmlNode *root = gpx->xml.root;
    xml_begin_root(&gpx->xml, "gpx");
    if (!root || !xml_declaration(root->scope, "a100", strlen("a100"))) {
        xml_write_attribute(stream, "xmlns:a100", GPX_DATA_NAMESPACE);
    }
    fputs(" version=\"1.1\" creator=\"a100\">\n", stream);
    if (xml_child(root, "metadata")) {
        xml_copy(&gpx->xml, xml_child(root, "metadata"));
    } else { /* GPX 1.0 has its parts in the root */
        fputs("<metadata>", stream);
        xml_write_leaf(stream, "name", name);
        xml_write_leaf(stream, "desc", xml_child_value(root, "desc"));
        if (*xml_child_value(root, "author")) {
            fputs("<author>", stream);
            xml_write_leaf(stream, "name", xml_child_value(root, "author"));
            fputs("</author>", stream);
        }
        write_url_as_link(stream, root);
        xml_write_leaf(stream, "time", xml_child_value(root, "time"));
        xml_write_leaf(stream, "keywords", xml_child_value(root, "keywords"));
        fputs("</metadata>", stream);
    }
    putc('\n', stream);
}

static Gpx gpx_new(FILE *stream, const Instance *instance) {
    const PlaceSource *source = place_source_in(instance, PLACES_GPX);
    Gpx gpx = {
        .xml = {stream, "http://www.topografix.com/GPX/1/1", source ? source->document : NULL},
        .source = source,
        .stop = stop_new(instance)};
    for (size_t i = 0; i < CHILD_COUNT; i++) {
        const char *alias = CHILDREN[i].alias;
        gpx.columns[i] = alias ? stop_find_column(&gpx.stop, CHILDREN[i].name, alias) : NO_COLUMN;
        if (CHILDREN[i].form && gpx.columns[i] != NO_COLUMN) {
            gpx.forms[i] = g_regex_new(CHILDREN[i].form, G_REGEX_RAW, 0, NULL);
        }
    }
    return gpx;
}

static void gpx_clear(Gpx *gpx) {
    stop_clear(&gpx->stop);
    for (size_t i = 0; i < CHILD_COUNT; i++) {
        g_clear_pointer(&gpx->forms[i], g_regex_unref);
    }
}

void gpx_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    Gpx gpx = gpx_new(stream, instance);
    const char *name = instance->name ? instance->name : "";
    write_head(&gpx, name);
    /* Waypoints stay waypoints too: only as such does a device list them, or know a geocache. */
    if (gpx.source && xml_is(gpx.source->origins[0].point, "wpt")) {
        for (uint32_t i = 0; i < instance->count; i++) {
            write_point(&gpx, "wpt", tour[i]);
        }
    }
    fputs("<rte>", stream);
    xml_write_leaf(stream, "name", name);
    xml_write_leaf(stream, "type", open ? GPX_OPEN_ROUTE : GPX_CLOSED_TOUR);
    putc('\n', stream);
    for (uint32_t i = 0; i < instance->count + !open; i++) {
        write_point(&gpx, "rtept", tour[i < instance->count ? i : 0]);
    }
    fputs("</rte>\n", stream);
    xml_copy(&gpx.xml, xml_child(gpx.xml.root, "extensions"));
    fputs("</gpx>\n", stream);
    gpx_clear(&gpx);
}
