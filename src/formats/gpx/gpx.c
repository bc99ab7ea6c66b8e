#include "formats/gpx/gpx.h"

#include "formats/format.h"
#include "formats/places/stop.h"
#include "formats/xml/xml_places.h"

static bool check(const Instance *instance, GError **error) {
    return stops_check_on_globe("GPX", instance, error);
}

/* Its readers take any XML, so they serve KML too. */
const Format gpx_format = {
    .name = "gpx",
    .sniff = xml_places_sniff,
    .read = xml_places_read,
    .read_tours = xml_places_read_tours,
    .check = check,
    .write_tour = gpx_write_tour,
};
