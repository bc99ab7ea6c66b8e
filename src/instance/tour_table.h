#pragma once

#include "instance/instance.h"
#include "io/lines.h"

/* Reads a table of the instance's cities in visiting order into `tour`, which has room for all. */
bool tour_table_read(Lines *lines, const Instance *instance, uint32_t *tour, GError **error);
