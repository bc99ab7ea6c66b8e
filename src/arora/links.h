/* A cheap guess at which edges a short tour wants. It steers the cuts and ranks the portals. */
#pragma once

#include "arora/perturb.h"
#include "base/control.h"

/* Two sites nearer to each other than the sum of their reaches. */
typedef struct {
    uint32_t a, b;
    float gain; /* by how much: about what it costs a tour to do without this edge */
} Link;

typedef struct {
    float *reach; /* each site's share of the longest edge that it would readily use */
    Link *links;
    size_t count;
} Links;

/* If the control stops it the links are incomplete, which is no failure. */
bool links_find(const Sites *sites, unsigned threads, Control *control, Links *links,
                GError **error);

void links_clear(Links *links);
