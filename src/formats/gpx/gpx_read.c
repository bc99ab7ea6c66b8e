/* A file's waypoints, route points and track points usually describe the same trip, so only one
 * kind becomes cities. */
#include "formats/gpx/gpx.h"

#include "io/number.h"

#include <math.h>
#include <string.h>

typedef enum { WAYPOINTS, ROUTE_POINTS, TRACK_POINTS, KINDS } Kind;

static const struct {
    const char *element, *noun;
} KIND_NAMES[KINDS] = {{"wpt", "waypoint"}, {"rtept", "route point"}, {"trkpt", "track point"}};

/* Deep enough for the street in Garmin's address, and not for the logs of a geocache. */
enum { EXTENSION_LEVELS = 3 };

static bool holds_points(const XmlNode *node) {
    return xml_is(node, "rte") || xml_is(node, "trk") || xml_is(node, "trkseg");
}

static void count_points(const XmlNode *parent, size_t counts[KINDS]) {
    XML_FOR_EACH(child, parent) {
        for (Kind kind = 0; kind < KINDS; kind++) {
            counts[kind] += xml_is(child, KIND_NAMES[kind].element);
        }
        if (holds_points(child)) {
            count_points(child, counts);
        }
    }
}

static bool read_degrees(const Places *places, const XmlNode *point, const char *name,
                         double *degrees, GError **error) {
    const char *text = xml_attribute(point, name);
    if (!text) {
        return READER_FAIL(places->reader, point->line, error, "<%s> has no %s", point->local,
                           name);
    }
    /* Some writers use their locale's decimal comma, which here can mean nothing else. */
    const char *end =
        number_parse(text + strspn(text, " "), strchr(text, ',') ? ',' : '.', degrees);
    return (end && !end[strspn(end, " ")] && isfinite(*degrees)) ||
           READER_FAIL(places->reader, point->line, error, "%s=\"%.40s\" is not a number", name,
                       text);
}

static bool add_extension(Places *places, const XmlNode *node, int levels, GError **error) {
    const char *key =
        strcmp(xml_namespace(node), GPX_DATA_NAMESPACE) == 0 ? xml_attribute(node, "name") : NULL;
    if (*node->value) {
        return places_add_attribute(places, key ? key : node->local, node->value, error);
    }
    XML_FOR_EACH(child, node) {
        if (levels > 1 && !add_extension(places, child, levels - 1, error)) {
            return false;
        }
    }
    return true;
}

/* GPX's own elements go first, so that an extension cannot take the key `name`. */
static bool add_attributes(Places *places, const XmlNode *point, GError **error) {
    XML_FOR_EACH(child, point) {
        const char *href = xml_is(child, "link") ? xml_attribute(child, "href") : NULL;
        if (child->own && (href || *child->value) &&
            !places_add_attribute(places, child->local, href ? href : child->value, error)) {
            return false;
        }
    }
    XML_FOR_EACH(child, point) {
        bool wrapped = xml_is(child, "extensions");
        if ((wrapped || !child->own) &&
            !add_extension(places, child, EXTENSION_LEVELS + wrapped, error)) {
            return false;
        }
    }
    return true;
}

static bool add_point(Places *places, const XmlNode *point, GError **error) {
    Point at;
    places_begin_feature(places);
    return read_degrees(places, point, "lat", &at.y, error) &&
           read_degrees(places, point, "lon", &at.x, error) &&
           add_attributes(places, point, error) &&
           places_add(places, at, NULL, (Origin){point, point}, point->line, error);
}

/* A route that returns to its first point does not visit it twice. */
static void end_route(Places *places, const XmlNode *route, size_t start) {
    places->open = strcmp(xml_child_value(route, "type"), GPX_OPEN_ROUTE) == 0;
    if (places->open || places->list.count < start + 2) {
        return;
    }
    const Place *first = &places->list.items[start];
    const Place *last = &places->list.items[places->list.count - 1];
    places->list.count -= point_equal(first->at, last->at) &&
                          strcmp(xml_child_value(first->origin.point, "name"),
                                 xml_child_value(last->origin.point, "name")) == 0;
}

static bool add_points(Places *places, const XmlNode *parent, Kind kind, GError **error) {
    size_t start = places->list.count;
    XML_FOR_EACH(child, parent) {
        if ((xml_is(child, KIND_NAMES[kind].element) && !add_point(places, child, error)) ||
            (holds_points(child) && !add_points(places, child, kind, error))) {
            return false;
        }
    }
    if (kind == ROUTE_POINTS && xml_is(parent, "rte")) {
        end_route(places, parent, start);
    }
    return true;
}

/* Whether the only route is the one that a100 wrote through the waypoints. */
static bool route_repeats_waypoints(const XmlNode *root, const size_t counts[KINDS]) {
    const char *type = xml_child_value(xml_child(root, "rte"), "type");
    bool closed = strcmp(type, GPX_CLOSED_TOUR) == 0;
    return (closed || strcmp(type, GPX_OPEN_ROUTE) == 0) &&
           counts[ROUTE_POINTS] == counts[WAYPOINTS] + closed;
}

static void say_choice(const Places *places, const XmlNode *root, const size_t counts[KINDS],
                       Kind chosen) {
    g_autoptr(GString) others = g_string_new(NULL);
    for (Kind kind = chosen + 1; kind < KINDS; kind++) {
        if (counts[kind] && !(kind == ROUTE_POINTS && route_repeats_waypoints(root, counts))) {
            g_string_append_printf(others, "%s %zu %s%s",
                                   others->len ? " and" : "; left out:", counts[kind],
                                   KIND_NAMES[kind].noun, counts[kind] == 1 ? "" : "s");
        }
    }
    if (others->len || chosen == TRACK_POINTS) {
        reader_warn(places->reader, 0, "the cities are the file's %ss (%zu)%s",
                    KIND_NAMES[chosen].noun, places->list.count,
                    others->len ? others->str : ", because it has no waypoints or routes");
    }
}

bool gpx_collect(Places *places, const XmlNode *root, GError **error) {
    size_t counts[KINDS] = {0};
    count_points(root, counts);
    Kind kind = places->as_tour && counts[ROUTE_POINTS] ? ROUTE_POINTS : WAYPOINTS;
    while (kind < KINDS && counts[kind] == 0) {
        kind++;
    }
    if (kind == KINDS) {
        return READER_FAIL(places->reader, 0, error,
                           "the GPX file has no waypoints, route points or track points");
    }
    const XmlNode *metadata = xml_child(root, "metadata");
    places->name = xml_child_value(metadata ? metadata : root, "name");
    places->source->format = PLACES_GPX;
    places->source->document = root;
    if (!add_points(places, root, kind, error)) {
        return false;
    }
    say_choice(places, root, counts, kind);
    return true;
}
