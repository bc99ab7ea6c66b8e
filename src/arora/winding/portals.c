/* A portal lies at the middle of an edge, so a path that follows the edge makes no detour. The
 * likeliest edges are taken one at a time. Each marks down the others within about their own length
 * of it, because between two rows or clusters many edges side by side serve the same purpose. */
#include "arora/winding/portals.h"

#include "base/check.h"

static const double NEAR_PENALTY = 0.9;
static const double NEAR_LENGTHS = 1.5;

/* Beyond the first portals, an edge that is less likely is not worth doubling the states. */
static const double LEAST_ODDS = 0.01;

typedef struct {
    Point middle;
    double squared_length;
} Span;

static Span span_of(const Terrain *terrain, uint32_t half_edge) {
    Point from = terrain->points[terrain->mesh->half_edges[half_edge].origin];
    Point to = terrain->points[half_edge_target(terrain->mesh, half_edge)];
    Point step = point_minus(to, from);
    return (Span){point_between(from, to, 0.5), point_dot(step, step)};
}

static double score_of(const Terrain *terrain, uint32_t half_edge, const Point *taken,
                       unsigned count) {
    Span span = span_of(terrain, half_edge);
    double reach = NEAR_LENGTHS * NEAR_LENGTHS * span.squared_length;
    double score = terrain->odds[half_edge];
    for (unsigned i = 0; i < count; i++) {
        Point apart = point_minus(span.middle, taken[i]);
        score *= 1 - NEAR_PENALTY * reach / (reach + point_dot(apart, apart));
    }
    return score;
}

static uint32_t best_left(const Terrain *terrain, const Separator *separator, const Point *taken,
                          unsigned count) {
    uint32_t best = NO_HALF_EDGE;
    double best_score = -1;
    for (size_t i = 0; i < separator->cut_count; i++) {
        uint32_t half_edge = separator->cut[i];
        if (terrain->fates[half_edge] != EDGE_PORTAL && terrain->odds[half_edge] > best_score) {
            double score = score_of(terrain, half_edge, taken, count);
            best = score > best_score ? half_edge : best;
            best_score = MAX(score, best_score);
        }
    }
    return best;
}

static void set_fate(const Terrain *terrain, uint32_t half_edge, EdgeFate fate) {
    terrain->fates[half_edge] = terrain->fates[terrain->mesh->half_edges[half_edge].twin] =
        (uint8_t)fate;
}

unsigned winding_portals_place(const Terrain *terrain, const Separator *separator, unsigned most,
                               Point portals[WINDING_MOST_PORTALS]) {
    CHECK(most >= 1 && most <= WINDING_MOST_PORTALS);
    for (size_t i = 0; i < separator->cut_count; i++) {
        set_fate(terrain, separator->cut[i], EDGE_SEVERED);
    }
    for (unsigned taken = 0; taken < MIN(most, separator->cut_count); taken++) {
        uint32_t best = best_left(terrain, separator, portals, taken);
        if (taken >= WINDING_LEAST_PORTALS && terrain->odds[best] < LEAST_ODDS) {
            break;
        }
        set_fate(terrain, best, EDGE_PORTAL);
        portals[taken] = span_of(terrain, best).middle;
    }
    unsigned count = 0;
    for (size_t i = 0; i < separator->cut_count; i++) {
        if (terrain->fates[separator->cut[i]] == EDGE_PORTAL) {
            portals[count++] = span_of(terrain, separator->cut[i]).middle;
        }
    }
    return count;
}
