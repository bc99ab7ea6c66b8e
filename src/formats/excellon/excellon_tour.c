/* Matches the positions of two drill files by sorting both. */
#include "formats/excellon/drill.h"
#include "formats/excellon/excellon.h"

typedef struct {
    uint32_t tool, group;
    uint32_t place; /* of a city that must keep it, or 0 */
    Point point;
    uint32_t city;
} Position;

static int compare_positions(const Position *a, const Position *b) {
    int order = COMPARE(a->group, b->group);
    order = order ? order : COMPARE(a->place, b->place);
    order = order ? order : COMPARE(a->tool, b->tool);
    order = order ? order : COMPARE(a->point.x, b->point.x);
    return order ? order : COMPARE(a->point.y, b->point.y);
}

static int compare_without_ties(const void *first, const void *second) {
    const Position *a = first;
    const Position *b = second;
    int order = compare_positions(a, b);
    return order ? order : COMPARE(a->city, b->city);
}

static Position *sorted_positions(const Instance *instance, GError **error) {
    const Drill *drill = drill_of(instance);
    Position *positions = MEMORY_NEW(Position, instance->count, error);
    if (!positions) {
        return NULL;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        uint32_t group = drill->groups.of_city[city];
        positions[city] = (Position){drill->sites.items[city].tool, group,
                                     group == NO_GROUP ? city : 0, instance->points[city], city};
    }
    qsort(positions, instance->count, sizeof *positions, compare_without_ties);
    return positions;
}

static bool match(const Reader *reader, const Instance *instance, const Instance *other,
                  uint32_t *tour, GError **error) {
    if (other->count != instance->count ||
        !g_str_equal(drill_of(other)->unit, drill_of(instance)->unit)) {
        return READER_FAIL(reader, 0, error, "it has %u positions in %s, but %s has %u in %s",
                           other->count, drill_of(other)->unit, instance->name, instance->count,
                           drill_of(instance)->unit);
    }
    g_autofree Position *own = sorted_positions(instance, error);
    g_autofree Position *given = own ? sorted_positions(other, error) : NULL;
    for (uint32_t i = 0; given && i < instance->count; i++) {
        if (compare_positions(&own[i], &given[i]) != 0) {
            return READER_FAIL(reader, 0, error,
                               "its holes and slots are not those of %s: T%u at %g %g stands "
                               "against T%u at %g %g",
                               instance->name, given[i].tool, given[i].point.x, given[i].point.y,
                               own[i].tool, own[i].point.x, own[i].point.y);
        }
        tour[given[i].city] = own[i].city;
    }
    return given;
}

bool excellon_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                         GError **error) {
    if (!drill_of(instance)) {
        return READER_FAIL(reader, 0, error,
                           "a machine's program is a tour only of an Excellon drill file");
    }
    Instance other = {0};
    bool ok = excellon_read(&(Reader){.lines = reader->lines}, &other, error) &&
              match(reader, instance, &other, tours->cities, error);
    tours->open = !drill_is_one_tour(drill_of(instance));
    instance_clear(&other);
    return ok;
}
