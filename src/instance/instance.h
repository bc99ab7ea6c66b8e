/* Cities and their metric. A city is an index from 0; a tour is an array of `count` of them. */
#pragma once

#include "geometry/kdtree.h"
#include "instance/metric.h"

#include <stdint.h>

#define NO_CITY UINT32_MAX

/* Together these keep every tour's length below 2^63. */
#define INSTANCE_MAX_CITIES 20000000U
#define INSTANCE_MAX_COORDINATE 1e11

typedef struct {
    uint32_t a, b;
} Edge;

typedef struct Rows Rows;
typedef struct Source Source;

/* {.metric, .count, .points} with the rest zero is a valid instance. */
typedef struct {
    char *name; /* UTF-8 */
    Metric metric;
    uint32_t count;
    /* The original coordinates. Under an explicit metric they are only for pictures, or NULL. */
    Point *points;
    Point *display;  /* where pictures show the cities if not at `points`, or NULL */
    double *heights; /* the third coordinates, under a 3-D metric */
    double *matrix;  /* under an explicit metric: see matrix.h */
    bool asymmetric; /* then a tour has a direction, and so has a fixed edge: from a to b */
    /* Not 0 if this is the symmetric form of an asymmetric matrix, as doubling.h describes. */
    double barred_length;
    int64_t *ids;      /* as in the file; NULL means 1 to count */
    Edge *fixed_edges; /* that a tour must hold: disjoint paths, or one whole tour */
    uint32_t fixed_count;
    Rows *rows;     /* the user's table, if the cities came from one */
    Source *source; /* what else a format keeps, to write the file back */
} Instance;

/* Frees every member and zeroes the instance. */
void instance_clear(Instance *instance);

static inline int64_t instance_id(const Instance *instance, uint32_t city) {
    return instance->ids ? instance->ids[city] : (int64_t)city + 1;
}

/* Whether lengths come from two coordinates, as Arora's DP needs. */
static inline bool instance_has_plane(const Instance *instance) {
    return !instance->matrix && !instance->heights;
}

static inline bool instance_is_doubled(const Instance *instance) {
    return instance->barred_length != 0;
}

/* Whether the edge between two cities is one that no tour of interest uses. */
static inline bool instance_bars(const Instance *instance, uint32_t a, uint32_t b) {
    return instance_is_doubled(instance) && (a ^ b) % 2 == 0;
}

/* The length of the edge from one city to another. */
double instance_distance(const Instance *instance, uint32_t from, uint32_t to);

/* Why a point cannot be a city, as a static string, or NULL if it can. */
const char *instance_point_fault(Metric metric, Point point);

/* Checks the count, the metric, every point and the fixed edges. Fails with ERROR_INPUT. The
 * readers return only instances that pass. */
bool instance_validate(const Instance *instance, GError **error);

/* The part of instance_validate that concerns the fixed edges. */
bool instance_validate_fixed_edges(const Instance *instance, GError **error);

/* The length in the instance's own metric, without the closing edge if `open`. Exact for a rounded
 * metric: the limits keep it below 2^63. */
long double instance_tour_length(const Instance *instance, const uint32_t *tour, bool open);

/* Fails with ERROR_INPUT, naming the edge, if the tour leaves out a fixed edge. */
bool instance_check_fixed_edges(const Instance *instance, const uint32_t *tour, bool open,
                                GError **error);

enum { LENGTH_TEXT_SIZE = 48 };

/* A length for people, whatever the locale: whole for a rounded metric, otherwise with three
 * decimals or six significant digits, whichever is more. Returns `text`. */
const char *instance_length_text(Metric metric, long double length, char text[LENGTH_TEXT_SIZE]);

/* Whether neighbours are typically less than one unit of a rounded metric apart, so that most
 * short edges round to the same number and the metric cannot tell good tours from bad. */
bool instance_rounding_hides_distances(const Instance *instance);

/* Flat coordinates for the DP and for maps, `count` of them: the points themselves, or for a
 * geographic metric a projection in kilometres with north up that does not tear the cities apart.
 */
void instance_project(const Instance *instance, Point *plane);

/* A city in space: at its height or in the plane z = 0, or for a geographic metric on the unit
 * sphere, where nearness needs no special case for longitude 180 or the poles. */
KdPoint instance_kd_point(const Instance *instance, uint32_t city);
