#include "formats/geojson/crs.h"

#include <glib.h>
#include <string.h>

const char *crs_name(json_object *crs) {
    static const char *const KEYS[] = {"name", "code", "urn", "href"};
    json_object *properties = NULL;
    json_object *name = NULL;
    json_object_object_get_ex(crs, "properties", &properties);
    for (size_t i = 0; !name && i < G_N_ELEMENTS(KEYS); i++) {
        json_object_object_get_ex(properties, KEYS[i], &name);
    }
    const char *text = json_object_get_string(name ? name : crs);
    return text ? text : "";
}

bool crs_is_degrees(const char *name) {
    /* OGC's names and EPSG's codes: WGS 84, and the datums of continents and large countries. */
    static const char *const CODES[] = {
        "CRS84", "CRS84H", "CRS83", "CRS27", "84",   "WGS84", "4326", "4979", "4258",
        "4937",  "4230",   "4269",  "4267",  "4617", "6318",  "4674", "4283", "7844",
        "4167",  "4490",   "4612",  "6668",  "4171", "4277",  "4148", NULL};
    const char *code = name + strlen(name);
    while (code > name && g_ascii_isalnum(code[-1])) {
        code--;
    }
    g_autofree char *upper = g_ascii_strup(code, -1);
    return g_strv_contains(CODES, upper);
}
