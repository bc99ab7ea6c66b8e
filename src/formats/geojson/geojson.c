#include "formats/geojson/geojson.h"

#include "formats/format.h"
#include "formats/places/place_cities.h"
#include "formats/places/place_tour.h"
#include "formats/places/stop.h"

#include <string.h>

/* Claims any JSON that opens with an object or a string, to refuse other kinds by name. Lists of
 * numbers are another format's. */
static Sniff sniff(const char *text, size_t size, G_GNUC_UNUSED const Instance *tour_of) {
    char last = 0;
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '[' || text[i] == '{') {
            last = text[i];
        } else if (!g_ascii_isspace(text[i]) && text[i] != '\x1e') {
            bool opens = text[i] == '"' ? last != 0 : last == '{' && strchr("'}", text[i]);
            return opens ? SNIFF_CERTAIN : SNIFF_NO;
        }
    }
    return last == '{' ? SNIFF_CERTAIN : SNIFF_NO;
}

static bool read_cities(const Reader *reader, Instance *instance, GError **error) {
    return place_cities_read(reader, geojson_collect, instance, error);
}

static bool read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                       GError **error) {
    return place_tour_read(reader, geojson_collect, instance, tours, error);
}

/* Projected points go back with the crs that they came with. */
static bool check(const Instance *instance, GError **error) {
    return place_source_in(instance, PLACES_GEOJSON) ||
           stops_check_degrees("GeoJSON", instance, error);
}

const Format geojson_format = {
    .name = "geojson",
    .alias = "json",
    .sniff = sniff,
    .read = read_cities,
    .read_tours = read_tours,
    .check = check,
    .write_tour = geojson_write_tour,
};
