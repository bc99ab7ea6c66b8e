/* A tour may cross a cut only a few times, so a good cut is one that a good tour hardly wants to
 * cross. In each of several directions the sites are dropped into buckets. Every gap between
 * buckets that reaches into the middle third is scored by its width, less the gain of the links
 * that it severs, and the best gap of all is cut. Each cut takes a third off a direction that is
 * nearly the longest, which bounds the depth of the tree by the bits of the grid. */
#include "arora/cut.h"
#include "arora/knob.h"

enum { MAX_BUCKETS = 256 };

typedef struct {
    double low, high; /* of its sites' heights */
    double severed;   /* the change, after this bucket, in the gain of the links severed */
} Bucket;

typedef struct {
    Line line;
    double score;
} Choice;

static void measure(const Cutter *cutter, const Region *region, double *low, double *high) {
    for (unsigned d = 0; d < cutter->directions; d++) {
        low[d] = INFINITY;
        high[d] = -INFINITY;
    }
    for (uint32_t i = 0; i < region->count; i++) {
        Point point = cutter->points[region->sites[i]];
        for (unsigned d = 0; d < cutter->directions; d++) {
            double height = point_dot(cutter->normals[d], point);
            low[d] = MIN(low[d], height);
            high[d] = MAX(high[d], height);
        }
    }
}

static void try_direction(const Cutter *cutter, const Region *region, Point normal, double low,
                          double high, Choice *best) {
    unsigned count = (unsigned)MIN(KNOB("B", 2) * region->count, MAX_BUCKETS);
    Bucket buckets[MAX_BUCKETS];
    for (unsigned i = 0; i < count; i++) {
        buckets[i] = (Bucket){INFINITY, -INFINITY, 0};
    }
    double scale = (count - 0.5) / (high - low);
    for (uint32_t i = 0; i < region->count; i++) {
        uint32_t site = region->sites[i];
        double height = point_dot(normal, cutter->points[site]);
        uint8_t index = (uint8_t)((height - low) * scale);
        cutter->buckets[site] = index;
        buckets[index].low = MIN(buckets[index].low, height);
        buckets[index].high = MAX(buckets[index].high, height);
    }
    for (size_t i = 0; i < region->link_count; i++) {
        const Link *link = &region->links[i];
        uint8_t a = cutter->buckets[link->a];
        uint8_t b = cutter->buckets[link->b];
        buckets[MIN(a, b)].severed += link->gain;
        buckets[MAX(a, b)].severed -= link->gain;
    }
    double margin = (high - low) * KNOB("THIRD", 1.0 / 3);
    double below = buckets[0].high;
    double severed = buckets[0].severed;
    double sw = KNOB("SW", 1), ew = KNOB("EW", 0) * (high - low) / sqrt(region->count);
    for (unsigned i = 1; i < count && below <= high - margin; i++) {
        double above = buckets[i].low;
        if (above == INFINITY) {
            continue;
        }
        double score = above - below - sw * severed + ew;
        if (above >= low + margin && score > best->score) {
            double middle = below + (above - below) / 2;
            *best = (Choice){{normal, middle < above ? middle : below}, score};
        }
        below = buckets[i].high;
        severed += buckets[i].severed;
    }
}

Line cut_gap(const Cutter *cutter, const Region *region) {
    double low[CUT_MAX_DIRECTIONS];
    double high[CUT_MAX_DIRECTIONS];
    measure(cutter, region, low, high);
    double longest = 0;
    for (unsigned d = 0; d < cutter->directions; d++) {
        longest = MAX(longest, high[d] - low[d]);
    }
    Choice best = {.score = -INFINITY};
    for (unsigned d = 0; d < cutter->directions; d++) {
        if (high[d] - low[d] >= longest * KNOB("LONG", 0.5)) {
            try_direction(cutter, region, cutter->normals[d], low[d], high[d], &best);
        }
    }
    return best.line;
}
