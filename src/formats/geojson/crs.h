/* The member `crs` of the GeoJSON of 2008, which GDAL, QGIS and PostGIS still write. */
#pragma once

#include <json.h>
#include <stdbool.h>

/* Lasts as long as the member. */
const char *crs_name(json_object *crs);

/* Whether it is one of the common systems of longitude and latitude in degrees. */
bool crs_is_degrees(const char *name);
