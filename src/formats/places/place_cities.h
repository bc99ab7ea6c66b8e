/* Places as the cities of an instance. */
#pragma once

#include "formats/places/places.h"

/* A Format's `read`, given the reader of its points. */
bool place_cities_read(const Reader *reader, PlacesCollector *collect, Instance *instance,
                       GError **error);
