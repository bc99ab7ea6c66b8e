#include "formats/kml/kml.h"

#include "formats/format.h"
#include "formats/places/stop.h"

static bool check(const Instance *instance, GError **error) {
    return stops_check_on_globe("KML", instance, error);
}

/* GPX's readers serve it. */
const Format kml_format = {.name = "kml", .check = check, .write_tour = kml_write_tour};
