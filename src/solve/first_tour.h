#pragma once

#include "instance/instance.h"

/* A quick tour of an instance that has no plane, and so no dynamic program: for a matrix by nearest
 * neighbours, and in space along a k-d tree. */
bool first_tour_without_plane(const Instance *instance, uint32_t *tour, GError **error);
