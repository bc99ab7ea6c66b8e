/* Flattens the globe. Cities that fit well within a hemisphere get the azimuthal equidistant
 * projection about their middle, which has no seam and is as good at a pole or on the date line as
 * anywhere. Cities all over the world get Winkel's tripel projection, the usual compromise of
 * atlases, with its seam in the widest band of longitudes that holds no city. */
#include "instance/instance.h"

#include <math.h>
#include <string.h>

/* At this angle from its centre the azimuthal projection stretches distances by 42%. */
#define WIDEST_CAP (80 * G_PI / 180)

typedef struct {
    double x, y, z;
} Vector;

static Vector unit_vector(Point radians) {
    double ring = cos(radians.x);
    return (Vector){ring * cos(radians.y), ring * sin(radians.y), sin(radians.x)};
}

static double dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Point city_radians(const Instance *instance, uint32_t city) {
    return metric_radians(instance->metric, instance->points[city]);
}

/* The latitude and longitude above the middle of the cities' box in space. */
static Point middle(const Instance *instance) {
    Vector low = {1, 1, 1};
    Vector high = {-1, -1, -1};
    for (uint32_t city = 0; city < instance->count; city++) {
        Vector at = unit_vector(city_radians(instance, city));
        low = (Vector){MIN(low.x, at.x), MIN(low.y, at.y), MIN(low.z, at.z)};
        high = (Vector){MAX(high.x, at.x), MAX(high.y, at.y), MAX(high.z, at.z)};
    }
    Vector sum = {low.x + high.x, low.y + high.y, low.z + high.z};
    return (Point){atan2(sum.z, hypot(sum.x, sum.y)), atan2(sum.y, sum.x)};
}

/* False if a city is too far from the middle. */
static bool project_azimuthal(const Instance *instance, Point *plane) {
    Point centre = middle(instance);
    Vector up = unit_vector(centre);
    Vector north = unit_vector((Point){centre.x + G_PI / 2, centre.y});
    Vector east = unit_vector((Point){0, centre.y + G_PI / 2});
    for (uint32_t city = 0; city < instance->count; city++) {
        Vector at = unit_vector(city_radians(instance, city));
        Point flat = {dot(at, east), dot(at, north)};
        double sine = sqrt(flat.x * flat.x + flat.y * flat.y);
        double angle = atan2(sine, dot(at, up));
        if (angle > WIDEST_CAP) {
            return false;
        }
        double scale = sine > 0 ? METRIC_EARTH_RADIUS * angle / sine : 0;
        plane[city] = (Point){scale * flat.x, scale * flat.y};
    }
    return true;
}

/* The longitude opposite the widest empty band, or Greenwich if no whole degree is empty. */
static double central_meridian(const Instance *instance) {
    bool taken[360] = {0};
    for (uint32_t city = 0; city < instance->count; city++) {
        double longitude = remainder(city_radians(instance, city).y, 2 * G_PI);
        taken[(int)(longitude * 180 / G_PI + 360) % 360] = true;
    }
    double seam = 180;
    int widest = 0;
    for (int degree = 0, band = 0; degree < 2 * 360; degree++) {
        band = taken[degree % 360] ? 0 : band + 1;
        if (band > widest) {
            widest = band;
            seam = degree + 1 - band / 2.0;
        }
    }
    return (seam - 180) * G_PI / 180;
}

static void project_tripel(const Instance *instance, Point *plane) {
    double meridian = central_meridian(instance);
    for (uint32_t city = 0; city < instance->count; city++) {
        Point at = city_radians(instance, city);
        double latitude = CLAMP(at.x, -G_PI / 2, G_PI / 2);
        double half = remainder(at.y - meridian, 2 * G_PI) / 2;
        double angle = acos(cos(latitude) * cos(half));
        double stretch = angle > 0 ? angle / sin(angle) : 1;
        plane[city] =
            (Point){METRIC_EARTH_RADIUS * (half * 2 / G_PI + cos(latitude) * sin(half) * stretch),
                    METRIC_EARTH_RADIUS * (latitude + sin(latitude) * stretch) / 2};
    }
}

void instance_project(const Instance *instance, Point *plane) {
    if (!metric_is_geographic(instance->metric)) {
        memcpy(plane, instance->points, instance->count * sizeof *plane);
    } else if (!project_azimuthal(instance, plane)) {
        project_tripel(instance, plane);
    }
}
