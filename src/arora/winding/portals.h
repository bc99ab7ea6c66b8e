/* Chooses the portals of a winding cut. */
#pragma once

#include "arora/winding/separator.h"

enum { WINDING_LEAST_PORTALS = 2, WINDING_MOST_PORTALS = 10 };

/* Severs the edges of the separator's cut, and gives up to `most` of them a portal. Writes those in
 * their order along the cut, and returns how many there are: at least one. */
unsigned winding_portals_place(const Terrain *terrain, const Separator *separator, unsigned most,
                               Point portals[WINDING_MOST_PORTALS]);
