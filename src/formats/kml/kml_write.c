/* Writes one Document: the shared styles, the route as a line, and then a placemark for each city
 * in visiting order. That order cuts across folders, so their names become data. */
#include "formats/kml/kml.h"

#include "formats/places/stop.h"
#include "formats/xml/xml_write.h"

#include <string.h>

static void write_data(FILE *stream, const char *name, const char *value) {
    fputs("<Data", stream);
    xml_write_attribute(stream, "name", name);
    putc('>', stream);
    xml_write_leaf(stream, "value", value);
    fputs("</Data>", stream);
}

static void write_position(FILE *stream, const Instance *instance, uint32_t city) {
    Point at = stop_position(instance, city);
    stop_write_degrees(stream, at.x);
    putc(',', stream);
    stop_write_degrees(stream, at.y);
}

static void write_route(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    char number[NUMBER_TEXT_SIZE];
    fputs("<Placemark id=\"" KML_ROUTE_ID "\"><name>Route</name>"
          "<Style><LineStyle><color>ffd06020</color><width>3</width></LineStyle></Style>"
          "<ExtendedData>",
          stream);
    number_format_integer(number, instance->count);
    write_data(stream, "cities", number);
    write_data(stream, "metric", metric_name(instance->metric));
    number_format(number, (double)instance_tour_length(instance, tour, open));
    write_data(stream, "length", number);
    write_data(stream, "open", open ? "true" : "false");
    fputs("</ExtendedData><LineString><tessellate>1</tessellate><coordinates>\n", stream);
    for (uint32_t i = 0; i < MAX(instance->count + !open, 2); i++) {
        write_position(stream, instance, tour[i % instance->count]);
        putc('\n', stream);
    }
    fputs("</coordinates></LineString></Placemark>\n", stream);
}

static void write_placemark(FILE *stream, Stop *stop, int description) {
    fputs("<Placemark>", stream);
    xml_write_leaf(stream, "name", stop_name(stop));
    xml_write_leaf(stream, "description", stop_attribute(stop, description));
    bool has_data = false;
    for (int column = 0; column < stop_width(stop); column++) {
        const char *value = stop_attribute(stop, column);
        if (*value && column != description) {
            fputs(has_data ? "" : "<ExtendedData>", stream);
            write_data(stream, stop->instance->rows->names[column], value);
            has_data = true;
        }
    }
    fputs(has_data ? "</ExtendedData><Point><coordinates>" : "<Point><coordinates>", stream);
    write_position(stream, stop->instance, stop->city);
    fputs("</coordinates></Point></Placemark>\n", stream);
}

static void copy_extended_data(const XmlWriter *xml, const KmlPlacemark *placemark,
                               bool with_folder) {
    const XmlNode *data = xml_child(placemark->node, "ExtendedData");
    if (!with_folder || !*placemark->folder || kml_data(placemark->node, "folder")) {
        xml_copy(xml, data);
        return;
    }
    fputs("<ExtendedData>", xml->stream);
    write_data(xml->stream, "folder", placemark->folder);
    for (const XmlNode *child = data ? data->first : NULL; child; child = child->next) {
        xml_copy(xml, child);
    }
    fputs("</ExtendedData>", xml->stream);
}

static void copy_placemark(const XmlWriter *xml, Origin origin, bool with_folder) {
    const KmlPlacemark *placemark = origin.feature;
    const char *id = xml_attribute(placemark->node, "id");
    fputs("<Placemark", xml->stream);
    if (id && origin.point == placemark->first_point) { /* an id may be used only once */
        xml_write_attribute(xml->stream, "id", id);
    }
    putc('>', xml->stream);
    XML_FOR_EACH(child, placemark->node) {
        if (!kml_is_geometry(child) && !xml_is(child, "ExtendedData")) {
            xml_copy(xml, child);
        }
    }
    copy_extended_data(xml, placemark, with_folder);
    xml_copy(xml, origin.point);
    fputs("</Placemark>\n", xml->stream);
}

static bool is_style(const XmlNode *node) {
    return xml_is(node, "Style") || xml_is(node, "StyleMap") ||
           strcmp(node->local, "CascadingStyle") == 0;
}

static bool is_schema(const XmlNode *node) {
    return xml_is(node, "Schema");
}

/* What placemarks refer to, from whichever container holds it. */
static void copy_shared(const XmlWriter *xml, const XmlNode *container,
                        bool (*wanted)(const XmlNode *node)) {
    XML_FOR_EACH(child, container) {
        if (wanted(child)) {
            xml_copy(xml, child);
            putc('\n', xml->stream);
        } else if (kml_is_container(child)) {
            copy_shared(xml, child, wanted);
        }
    }
}

void kml_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    const PlaceSource *source = place_source_in(instance, PLACES_KML);
    const KmlDocument *document = source ? source->document : NULL;
    XmlWriter xml = {stream, "http://www.opengis.net/kml/2.2", document ? document->root : NULL};
    xml_begin_root(&xml, "kml");
    fputs(">\n<Document>", stream);
    xml_write_leaf(stream, "name", instance->name ? instance->name : "");
    putc('\n', stream);
    if (document && kml_is_container(document->root)) {
        xml_copy(&xml, xml_child(document->top, "description"));
        copy_shared(&xml, document->root, is_style);
        copy_shared(&xml, document->root, is_schema);
    }
    write_route(stream, instance, tour, open);
    g_auto(Stop) stop = stop_new(instance);
    int description = stop_find_column(&stop, "description", "desc");
    for (uint32_t i = 0; i < instance->count; i++) {
        if (document) {
            copy_placemark(&xml, source->origins[tour[i]], document->several_folders);
        } else {
            stop_move(&stop, tour[i]);
            write_placemark(stream, &stop, description);
        }
    }
    fputs("</Document>\n</kml>\n", stream);
}
