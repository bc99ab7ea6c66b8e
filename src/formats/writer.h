/* What the writers of the formats share. */
#pragma once

#include "instance/instance.h"

#include <stdio.h>

/* A tour visits the cities' data in no order, so each is fetched this many steps ahead. */
enum { WRITER_LOOK_AHEAD = 16 };

/* A line for each city, with its id and such coordinates as it has. A NULL order is that of the
 * instance. */
void writer_points(FILE *stream, const Instance *instance, const uint32_t *order, char separator);
