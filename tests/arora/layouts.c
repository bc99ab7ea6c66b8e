#include "arora/layouts.h"

#include <math.h>

static Point place(Layout layout, uint32_t index, uint32_t count, Random *random) {
    double u = random_unit(random);
    double v = random_unit(random);
    double side = ceil(sqrt(count));
    switch (layout) {
    case LAYOUT_UNIFORM:
        return (Point){1000 * u, 700 * v};
    case LAYOUT_CLUSTERS:
        return (Point){index % 3 * 900 + 40 * u, index % 5 * 300 + 10 * v};
    case LAYOUT_LATTICE:
        return (Point){floor(side * u), floor(side * v)};
    case LAYOUT_ROW:
        return (Point){5, 1e9 * v};
    case LAYOUT_DIAGONAL:
        return (Point){index * 1e-7, index * -1e-7};
    case LAYOUT_CIRCLE:
        return (Point){cos(2 * G_PI * index / count), sin(2 * G_PI * index / count)};
    case LAYOUT_SPIRAL:
        return (Point){pow(0.8, index) * cos(1.7 * index), pow(0.8, index) * sin(1.7 * index)};
    case LAYOUT_WHEEL:
        return index ? place(LAYOUT_CIRCLE, index, count - 1, random) : (Point){0, 0};
    default:
        return (Point){7, 7};
    }
}

Point *layout_make(Layout layout, uint32_t count, Random *random) {
    Point *cities = g_new(Point, count);
    for (uint32_t i = 0; i < count; i++) {
        cities[i] = place(layout, i, count, random);
    }
    return cities;
}

double layout_tour_length(const Point *cities, const uint32_t *tour, uint32_t count) {
    double length = 0;
    for (uint32_t i = 0; i < count; i++) {
        length += point_distance(cities[tour[i]], cities[tour[(i + 1) % count]]);
    }
    return length;
}

void rig_open(Rig *rig, const Point *cities, uint32_t count, const AroraOptions *options) {
    GError *error = NULL;
    unsigned threads = 1;
    g_assert_true(perturb(cities, count, &rig->sites, &error));
    g_assert_true(settings_resolve(options, rig->sites.count, &rig->options, &error));
    g_assert_true(short_edges_find(&rig->sites, 1, NULL, &rig->short_edges, &error));
    g_assert_true(edge_odds_find(&rig->sites, NULL, &rig->edge_odds, &error));
    Transitions transitions = settings_of_shift(&rig->options, rig->sites.count, 0).transitions;
    g_assert_true(memos_open(&rig->memo, &threads, &options->cache, &transitions, 1 << 28, &error));
    rig->job = (ShiftJob){&rig->sites,   &rig->short_edges,   &rig->edge_odds,
                          &rig->options, .memos = &rig->memo, .threads = 1};
}

CacheStats rig_close(Rig *rig) {
    short_edges_clear(&rig->short_edges);
    edge_odds_clear(&rig->edge_odds);
    sites_clear(&rig->sites);
    return memos_close(&rig->memo, 1);
}
