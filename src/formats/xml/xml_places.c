#include "formats/xml/xml_places.h"

#include "formats/gpx/gpx.h"
#include "formats/kml/kml.h"
#include "formats/places/place_cities.h"
#include "formats/places/place_tour.h"

/* The namespaces of every version, which merged files mix. */
static const char *const OWN_STEMS[] = {"topografix.com/GPX/1/", "opengis.net/kml/",
                                        "earth.google.com/kml/", NULL};

static bool collect(Places *places, GError **error) {
    const XmlNode *root = xml_read(places->reader, OWN_STEMS, &places->source->pool, error);
    if (!root) {
        return false;
    }
    if (xml_is(root, "gpx")) {
        return gpx_collect(places, root, error);
    }
    if (kml_is_root(root)) {
        return kml_collect(places, root, error);
    }
    return READER_FAIL(places->reader, root->line, error,
                       "this is XML with the root <%.40s>, not GPX or KML; convert it to one of "
                       "those, GeoJSON or CSV",
                       root->name);
}

Sniff xml_places_sniff(const char *text, size_t size, G_GNUC_UNUSED const Instance *tour_of) {
    return xml_opens_text(text, size) ? SNIFF_CERTAIN : SNIFF_NO;
}

bool xml_places_read(const Reader *reader, Instance *instance, GError **error) {
    return place_cities_read(reader, collect, instance, error);
}

bool xml_places_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                           GError **error) {
    return place_tour_read(reader, collect, instance, tours, error);
}
