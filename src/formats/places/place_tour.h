/* Places, in the order of their file, as a tour of an instance. */
#pragma once

#include "formats/places/places.h"

/* A Format's `read_tours`, given the reader of its points. */
bool place_tour_read(const Reader *reader, PlacesCollector *collect, const Instance *instance,
                     Tours *tours, GError **error);
