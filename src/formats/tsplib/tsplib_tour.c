/* Reads TSPLIB tours, or bare lists of ids such as Concorde and linkern write. */
#include "formats/tsplib/tsplib.h"

#include "base/memory.h"
#include "formats/tsplib/keyword.h"
#include "formats/visits.h"
#include "io/number.h"

#include <inttypes.h>
#include <string.h>

#define ID_SEPARATORS " \t,;[]"

typedef struct {
    const Reader *reader;
    Lines *lines;
    const Instance *instance;
    Tours *tours;
    size_t room;   /* in tours->cities */
    Visit *visits; /* of the tour that is being read */
    size_t count, capacity;
    size_t list_start; /* of the visits on this line, or in this pair of brackets */
    bool whole_list;   /* the visits before those are one list, as long as a tour */
    bool bare, in_section, ended;
} TourFile;

/* Enough for the longest form that is read, linkern's three numbers an edge. */
static size_t most_numbers(const Instance *instance) {
    return 3 * (size_t)instance->count + 2;
}

static void keep_every(TourFile *file, size_t first, size_t step) {
    file->count = file->instance->count;
    for (size_t i = 0; i < file->count; i++) {
        file->visits[i] = file->visits[first + i * step];
    }
}

/* Leaves one number a city. A tour may end with its first city again, Concorde puts the count
 * first, pandas the column's name 0, and linkern lists edges with their lengths after two counts.
 * Returns whether the numbers are places from 0, as linkern writes them, rather than ids. */
static bool strip_extras(TourFile *file) {
    int64_t cities = file->instance->count;
    const Visit *visits = file->visits;
    if (!visits || file->count <= (size_t)cities) {
        return false;
    }
    size_t extra = file->count - (size_t)cities;
    bool headed = file->bare && (visits[0].id == cities || visits[0].id == 0);
    if (extra == 1 && visits[0].id == visits[cities].id) {
        file->count--;
    } else if (headed && (extra == 1 || (extra == 2 && visits[1].id == visits[cities + 1].id))) {
        keep_every(file, 1, 1);
    } else if (file->bare && file->count == most_numbers(file->instance) &&
               visits[0].id == cities && visits[1].id == cities) {
        keep_every(file, 2, 3);
        return true;
    }
    return false;
}

static bool end_tour(TourFile *file, GError **error) {
    Tours *tours = file->tours;
    size_t cities = file->instance->count;
    bool places = strip_extras(file);
    if (tours->count > 0 && file->count != cities) {
        return LINES_FAIL(file->lines, error, "tour %zu has %zu cities, but the instance has %zu",
                          tours->count + 1, file->count, cities);
    }
    size_t used = tours->count * cities;
    if (used + cities > TOURS_MAX_VISITS) {
        return LINES_FAIL(file->lines, error, "the tours have more visits than the limit of %u",
                          TOURS_MAX_VISITS);
    }
    if (!visits_check_count(file->reader, file->count, file->instance, error) ||
        !memory_reserve(&tours->cities, &file->room, used + cities, sizeof(uint32_t), error) ||
        !visits_resolve(file->reader, file->visits, places, file->instance, tours->cities + used,
                        error)) {
        return false;
    }
    tours->count++;
    file->count = file->list_start = 0;
    file->whole_list = false;
    return true;
}

/* One list as long as a tour may be a part of something longer. Two in a row are two tours. */
static bool end_list(TourFile *file, GError **error) {
    size_t start = file->list_start;
    size_t length = file->count - start;
    size_t cities = file->instance->count;
    if (length == 0) {
        return true;
    }
    bool whole = cities > 2 && (length == cities || length == cities + 1);
    if (whole && file->whole_list) {
        file->count = start;
        if (!end_tour(file, error)) {
            return false;
        }
        memmove(file->visits, file->visits + start, length * sizeof(Visit));
        file->count = length;
    }
    file->whole_list = whole && file->count == length;
    file->list_start = file->count;
    return true;
}

/* Numbers past the most are only counted, for the message. */
static bool add_visit(TourFile *file, Visit visit, GError **error) {
    if (visit.id == -1) {
        return end_list(file, error) && (file->count == 0 || end_tour(file, error));
    }
    if (file->ended || file->count > 3 * (size_t)INSTANCE_MAX_CITIES + 2) {
        return LINES_FAIL(file->lines, error, "more follows the end of the tour");
    }
    if (file->count < most_numbers(file->instance)) {
        if (!memory_reserve(&file->visits, &file->capacity, file->count + 1, sizeof visit, error)) {
            return false;
        }
        file->visits[file->count] = visit;
    }
    file->count++;
    return true;
}

static bool read_ids(TourFile *file, const char *text, GError **error) {
    for (;;) {
        size_t gap = strspn(text, ID_SEPARATORS);
        bool line_ends = !text[gap] || text[gap] == '#';
        if ((line_ends || memchr(text, ']', gap)) && !end_list(file, error)) {
            return false;
        }
        if (line_ends) {
            return true;
        }
        text += gap;
        Visit visit = {.line = lines_number(file->lines)};
        const char *end = number_parse_integer(text, &visit.id);
        if (!end || (*end && !strchr(ID_SEPARATORS, *end))) {
            return LINES_FAIL(file->lines, error, "'%.*s' is not the id of a city",
                              (int)MIN(strcspn(text, ID_SEPARATORS), 40), text);
        }
        if (!add_visit(file, visit, error)) {
            return false;
        }
        text = end;
    }
}

static bool read_keyword(TourFile *file, Keyword keyword, GError **error) {
    int64_t dimension = 0;
    if (keyword_is(keyword, "TOUR_SECTION")) {
        file->in_section = true;
        file->ended = false;
        return (file->count == 0 || end_tour(file, error)) && read_ids(file, keyword.value, error);
    }
    if (keyword_is(keyword, "EOF")) {
        file->ended = true;
    } else if (keyword_is(keyword, "COMMENT")) {
        file->tours->open =
            file->tours->open || g_ascii_strcasecmp(keyword.value, TSPLIB_OPEN_COMMENT) == 0;
    } else if (keyword_is(keyword, "TYPE") && !keyword_value_is(keyword, "TOUR")) {
        return LINES_FAIL(file->lines, error, "TYPE is %.40s, but a TOUR is needed", keyword.value);
    } else if (keyword_is(keyword, "DIMENSION") &&
               number_parse_integer(keyword.value, &dimension) &&
               dimension != file->instance->count) {
        return LINES_FAIL(file->lines, error,
                          "the tour has %" PRId64 " cities, but the instance has %u", dimension,
                          file->instance->count);
    } else if (file->in_section && !file->ended && (file->count > 0 || file->tours->count == 0)) {
        return LINES_FAIL(file->lines, error, "'%.40s' is not the id of a city", keyword.key);
    }
    return true;
}

static bool read_lines(TourFile *file, GError **error) {
    char *line = NULL;
    while (lines_next(file->lines, &line, error)) {
        if (!line) {
            return (file->count == 0 && file->tours->count > 0) || end_tour(file, error);
        }
        const char *text = skip_blanks(line);
        if (g_ascii_isalpha(*text)) {
            if (!read_keyword(file, keyword_split(line), error)) {
                return false;
            }
        } else if (*text && *text != '#' && !file->in_section) {
            return LINES_FAIL(file->lines, error, "'%.40s' stands outside TOUR_SECTION", text);
        } else if (!read_ids(file, text, error)) {
            return false;
        }
    }
    return false;
}

/* A table has a header, with letters, on its first line that is not a comment. */
static bool is_bare_list(const char *text, size_t size) {
    for (const char *end = text + size; text < end; text++) {
        text += strspn(text, ID_SEPARATORS);
        if (*text != '#' && *text != '\n') {
            return text[strspn(text, ID_SEPARATORS "0123456789-")] == '\n';
        }
        text = memchr(text, '\n', (size_t)(end - text));
    }
    return true;
}

Sniff tsplib_sniff(const char *text, size_t size, const Instance *tour_of) {
    bool own = keyword_opens_text(text, size) || (tour_of && is_bare_list(text, size));
    return own ? SNIFF_LIKELY : SNIFF_NO;
}

bool tsplib_read_tours(const Reader *reader, const Instance *instance, Tours *tours,
                       GError **error) {
    Lines *lines = reader->lines;
    const char *text = NULL;
    size_t size = 0;
    if (!lines_peek(lines, &text, &size, error)) {
        return false;
    }
    bool bare = !keyword_opens_text(text, size);
    TourFile file = {
        reader, lines, instance, tours, .room = instance->count, .bare = bare, .in_section = bare};
    tours->count = 0;
    bool ok = read_lines(&file, error);
    g_free(file.visits);
    return ok;
}
