/* Notices latitudes and longitudes that nothing names as such. */
#pragma once

#include "formats/reader.h"

/* Whether the metric's coordinates are decimal degrees. */
static inline bool metric_takes_degrees(Metric metric) {
    return metric == METRIC_GREAT_CIRCLE || metric == METRIC_GEOM;
}

/* Warns if the points of a plane look like places on the globe. */
void like_degrees_warn(const Reader *reader, const Instance *instance);
