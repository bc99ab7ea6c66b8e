/* Seeded sets of cities for the DP's tests. */
#pragma once

#include "arora/shift.h"
#include "base/random.h"

typedef enum {
    LAYOUT_UNIFORM,
    LAYOUT_CLUSTERS,
    LAYOUT_LATTICE, /* full of ties and coincident cities */
    LAYOUT_ROW,
    LAYOUT_DIAGONAL,
    LAYOUT_CIRCLE,
    LAYOUT_SPIRAL, /* each city much nearer the centre than the last: a lopsided tree */
    LAYOUT_WHEEL,  /* a circle and its centre, which is near every city */
    LAYOUT_ONE_SPOT,
    LAYOUT_COUNT,
} Layout;

Point *layout_make(Layout layout, uint32_t count, Random *random);

double layout_tour_length(const Point *cities, const uint32_t *tour, uint32_t count);

/* A ShiftJob with all that it points to. */
typedef struct {
    Sites sites;
    ShortEdges short_edges;
    EdgeOdds edge_odds;
    AroraOptions options;
    Memo memo;
    ShiftJob job;
} Rig;

void rig_open(Rig *rig, const Point *cities, uint32_t count, const AroraOptions *options);
CacheStats rig_close(Rig *rig);
