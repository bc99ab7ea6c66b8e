/* A table in visiting order need have no ids, so its rows are matched to the cities by their
 * coordinates. Cities on one spot are told apart by id if that works for the whole table, and are
 * otherwise taken in the order of the instance, which gives the same length. */
#include "formats/table/table.h"

#include "base/memory.h"
#include "formats/table/column_tour.h"
#include "formats/visits.h"
#include "geometry/coincident.h"
#include "instance/id_index.h"
#include "instance/rows.h"
#include "io/csv.h"

#include <string.h>

static bool same_height(const Instance *instance, uint32_t city, const Instance *visits,
                        uint32_t visit) {
    return !instance->heights || instance->heights[city] == visits->heights[visit];
}

static bool match_points(const char *name, const Instance *visits, const Instance *instance,
                         uint32_t *tour, GError **error) {
    g_auto(Coincident) groups = {0};
    /* By a group's first city: the one to be visited next. */
    g_autofree uint32_t *waiting = MEMORY_NEW(uint32_t, instance->count, error);
    if (!waiting ||
        !coincident_init(&groups, instance->points, instance->count, NULL, NULL, error)) {
        return false;
    }
    for (uint32_t city = 0; city < instance->count; city++) {
        waiting[city] = city;
    }
    for (uint32_t i = 0; i < visits->count; i++) {
        uint32_t first = coincident_find(&groups, visits->points[i]);
        uint32_t *link = first == NO_POINT ? &first : &waiting[first];
        while (*link != NO_POINT && !same_height(instance, *link, visits, i)) {
            link = &groups.next[*link];
        }
        if (*link == NO_POINT) {
            const Rows *rows = visits->rows;
            return LINE_FAIL(name, 1 + (rows ? lines_count(rows->text, rows->starts[i]) : i), error,
                             first == NO_POINT   ? "the instance has no city at these coordinates"
                             : instance->heights ? "no city is left at these coordinates"
                                                 : "this city is visited twice");
        }
        tour[i] = *link;
        *link = groups.next[tour[i]];
    }
    return true;
}

static bool match(const char *name, const Instance *visits, const Instance *instance,
                  uint32_t *tour, GError **error) {
    g_auto(IdIndex) index = {0};
    if (!id_index_build(&index, instance, error)) {
        return false;
    }
    for (uint32_t i = 0; i < visits->count; i++) {
        tour[i] = id_index_find(&index, instance_id(visits, i));
        if (tour[i] == NO_CITY || !point_equal(instance->points[tour[i]], visits->points[i]) ||
            !same_height(instance, tour[i], visits, i)) {
            return match_points(name, visits, instance, tour, error);
        }
    }
    return true;
}

/* A formula's apostrophe aside. */
static bool has_name(const CsvField *header, const Rows *rows, int column) {
    g_autofree char *name = csv_value(header[column]);
    return strcmp(name, rows->names[column]) == 0 ||
           (*name == '\'' && strcmp(name + 1, rows->names[column]) == 0);
}

/* If a file starts with the header of the instance's own table, however little that looks like one,
 * its separator. Otherwise 0. */
static char own_separator(const char *text, size_t size, const Instance *instance) {
    const Rows *rows = instance->rows;
    if (!rows || instance->matrix) {
        return 0;
    }
    g_autofree char *start = g_strndup(text, size);
    CsvField *header = g_new(CsvField, rows->width);
    const char *separator = ",;\t";
    size_t count = 0;
    while (*separator &&
           !(csv_split(start, *separator, header, rows->width, &count) && count == rows->width &&
             has_name(header, rows, rows->columns.x) && has_name(header, rows, rows->columns.y))) {
        separator++;
    }
    g_free(header);
    return *separator;
}

Sniff table_sniff(const char *text, size_t size, const Instance *tour_of) {
    bool own = tour_of && (own_separator(text, size, tour_of) ||
                           column_tour_sniff(text, size, tour_of) == SNIFF_CERTAIN);
    return own ? SNIFF_CERTAIN : SNIFF_POSSIBLE;
}

/* As --columns would give them, or NULL. */
static char *own_columns(const Instance *instance) {
    const Rows *rows = instance->rows;
    if (!rows) {
        return NULL;
    }
    return instance->heights ? g_strdup_printf("%d,%d,%d", rows->columns.x + 1, rows->columns.y + 1,
                                               rows->z_column + 1)
                             : g_strdup_printf("%d,%d", rows->columns.x + 1, rows->columns.y + 1);
}

bool table_read_tours(const Reader *given, const Instance *instance, Tours *tours, GError **error) {
    Lines *lines = given->lines;
    uint32_t *tour = tours->cities;
    const char *text = NULL;
    size_t size = 0;
    if (!lines_peek(lines, &text, &size, error)) {
        return false;
    }
    tours->open = false;
    const Rows *rows = instance->rows;
    char separator = own_separator(text, size, instance);
    if (!separator && column_tour_sniff(text, size, instance) != SNIFF_NO) {
        return column_tour_read(given, instance, tour, error);
    }
    g_autofree char *columns = own_columns(instance);
    Reader reader = {.lines = lines,
                     .metric_given = true,
                     .columns = columns,
                     .known_separator = separator,
                     .decimal_mark = (char)(rows ? rows->decimal_mark : 0)};
    Instance visits = {.metric = instance->metric};
    bool ok = table_read(&reader, &visits, error) &&
              visits_check_count(given, visits.count, instance, error) &&
              match(lines_name(lines), &visits, instance, tour, error);
    instance_clear(&visits);
    if (error && g_error_matches(*error, ERROR_DOMAIN, ERROR_USAGE)) {
        (*error)->code = ERROR_INPUT; /* the columns that it lacks were not the user's choice */
    }
    return ok;
}
