#pragma once

#include "render/scene.h"

#include <cairo.h>

/* Writes each city's label, or else its id, beside it, in the current colour. Compares every pair,
 * so it is for small maps. */
void labels_draw(cairo_t *cr, const Scene *scene);
