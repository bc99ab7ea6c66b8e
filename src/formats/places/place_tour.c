/* The cities and the visits are each sorted by position and then paired. Names break the ties, so
 * cities on one spot are told apart where the file names them as the instance does; any other
 * pairing of them gives the same length. */
#include "formats/places/place_tour.h"

#include "formats/places/place_rows.h"
#include "formats/places/stop.h"

typedef struct {
    Point at;
    guint name_hash;
    uint32_t index;
} Mark;

static int compare_positions(const Mark *a, const Mark *b) {
    return a->at.x != b->at.x ? COMPARE(a->at.x, b->at.x) : COMPARE(a->at.y, b->at.y);
}

static int compare_marks(const void *first, const void *second) {
    const Mark *a = first;
    const Mark *b = second;
    int order = compare_positions(a, b);
    order = order ? order : COMPARE(a->name_hash, b->name_hash);
    return order ? order : COMPARE(a->index, b->index);
}

static Mark *sorted_marks(const Instance *instance, bool degrees, GError **error) {
    Mark *marks = MEMORY_NEW(Mark, instance->count, error);
    if (!marks) {
        return NULL;
    }
    g_auto(Stop) stop = stop_new(instance);
    for (uint32_t city = 0; city < instance->count; city++) {
        Point at = stop_position(instance, city);
        if (degrees) {
            at = stop_wrap(at);
            at.x = at.x == 180 ? -180 : at.x;
        }
        stop_move(&stop, city);
        marks[city] = (Mark){at, g_str_hash(stop_name(&stop)), city};
    }
    qsort(marks, instance->count, sizeof *marks, compare_marks);
    return marks;
}

static bool pair_up(const Places *places, const Instance *visits, const Instance *instance,
                    uint32_t *tour, GError **error) {
    bool degrees = stops_are_degrees(instance);
    g_autofree Mark *cities = sorted_marks(instance, degrees, error);
    g_autofree Mark *stops = cities ? sorted_marks(visits, degrees, error) : NULL;
    if (!stops) {
        return false;
    }
    /* A city that is passed over leaves a later visit without one, which has a line to name. */
    uint32_t city = 0;
    for (uint32_t i = 0; i < visits->count; i++, city++) {
        while (city < instance->count && compare_positions(&cities[city], &stops[i]) < 0) {
            city++;
        }
        if (city == instance->count || compare_positions(&cities[city], &stops[i]) != 0) {
            bool again = i > 0 && compare_positions(&stops[i - 1], &stops[i]) == 0;
            return READER_FAIL(places->reader, places->list.items[stops[i].index].line, error,
                               again ? "this city is visited twice"
                                     : "the instance has no city at these coordinates");
        }
        tour[stops[i].index] = cities[city].index;
    }
    return true;
}

/* The places as cities in a plane, where they stay as the file has them. */
static bool take_visits(const Places *places, uint32_t count, Instance *visits, GError **error) {
    *visits = (Instance){
        .metric = METRIC_EUCLIDEAN, .count = count, .points = MEMORY_NEW(Point, count, error)};
    for (uint32_t i = 0; visits->points && i < count; i++) {
        visits->points[i] = places->list.items[i].at;
    }
    return visits->points && place_rows_build(places, visits, error);
}

bool place_tour_read(const Reader *reader, PlacesCollector *collect, const Instance *instance,
                     Tours *tours, GError **error) {
    g_auto(Places) places = places_new(reader, true);
    if (!collect(&places, error)) {
        return false;
    }
    if (!instance->points) {
        return READER_FAIL(reader, 0, error,
                           "the tour is a list of places, but the instance has "
                           "no coordinates to match them with");
    }
    const Place *list = places.list.items;
    size_t count = places.list.count;
    count -= count == (size_t)instance->count + 1 && point_equal(list[0].at, list[count - 1].at);
    if (count != instance->count) {
        return READER_FAIL(reader, 0, error, "the tour has %zu cities, but the instance has %u",
                           count, instance->count);
    }
    tours->open = places.open;
    Instance visits;
    bool ok = take_visits(&places, instance->count, &visits, error) &&
              pair_up(&places, &visits, instance, tours->cities, error);
    instance_clear(&visits);
    return ok;
}
