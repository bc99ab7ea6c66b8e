/* Reads a TSPLIB tour, or a bare list of ids such as Concorde and linkern write. */
#include "formats/tsplib/tsplib.h"

#include "base/memory.h"
#include "formats/tsplib/keyword.h"
#include "instance/id_index.h"
#include "io/number.h"

#include <inttypes.h>
#include <string.h>

#define ID_SEPARATORS " \t,;[]"

typedef struct {
    int64_t id;
    size_t line;
} Visit;

typedef struct {
    Lines *lines;
    const Instance *instance;
    Visit *visits;
    size_t count, capacity;
    bool bare, open, in_section, ended;
} TourFile;

/* Enough for the longest form that is read, linkern's three numbers an edge. */
static size_t most_numbers(const Instance *instance) {
    return 3 * (size_t)instance->count + 2;
}

/* Numbers past that are only counted, for the message. */
static bool read_ids(TourFile *file, const char *text, GError **error) {
    while (*(text += strspn(text, ID_SEPARATORS)) && *text != '#') {
        Visit visit = {.line = lines_number(file->lines)};
        const char *end = number_parse_integer(text, &visit.id);
        if (!end || (*end && !strchr(ID_SEPARATORS, *end))) {
            return LINES_FAIL(file->lines, error, "'%.*s' is not the id of a city",
                              (int)MIN(strcspn(text, ID_SEPARATORS), 40), text);
        }
        text = end;
        if (visit.id == -1) {
            file->ended = true;
            continue;
        }
        if (file->ended || file->count > 3 * (size_t)INSTANCE_MAX_CITIES + 2) {
            return LINES_FAIL(file->lines, error, "more follows the end of the tour");
        }
        if (file->count < most_numbers(file->instance)) {
            if (!memory_reserve(&file->visits, &file->capacity, file->count + 1, sizeof visit,
                                error)) {
                return false;
            }
            file->visits[file->count] = visit;
        }
        file->count++;
    }
    return true;
}

static bool read_keyword(TourFile *file, Keyword keyword, GError **error) {
    int64_t dimension = 0;
    if (keyword_is(keyword, "TOUR_SECTION")) {
        file->in_section = true;
        return read_ids(file, keyword.value, error);
    }
    if (keyword_is(keyword, "EOF")) {
        file->ended = true;
    } else if (keyword_is(keyword, "COMMENT")) {
        file->open = file->open || g_ascii_strcasecmp(keyword.value, TSPLIB_OPEN_COMMENT) == 0;
    } else if (keyword_is(keyword, "TYPE") && !keyword_value_is(keyword, "TOUR")) {
        return LINES_FAIL(file->lines, error, "TYPE is %.40s, but a TOUR is needed", keyword.value);
    } else if (keyword_is(keyword, "DIMENSION") &&
               number_parse_integer(keyword.value, &dimension) &&
               dimension != file->instance->count) {
        return LINES_FAIL(file->lines, error,
                          "the tour has %" PRId64 " cities, but the instance has %u", dimension,
                          file->instance->count);
    } else if (file->in_section && !file->ended) {
        return LINES_FAIL(file->lines, error, "'%.40s' is not the id of a city", keyword.key);
    }
    return true;
}

static bool read_lines(TourFile *file, GError **error) {
    char *line = NULL;
    while (lines_next(file->lines, &line, error)) {
        if (!line) {
            return true;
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

static void keep_every(TourFile *file, size_t first, size_t step) {
    file->count = file->instance->count;
    for (size_t i = 0; i < file->count; i++) {
        file->visits[i] = file->visits[first + i * step];
    }
}

/* Leaves one number a city. A tour may end with its first city again, Concorde puts the count
 * first, and linkern lists edges with their lengths after two counts. Returns whether the numbers
 * are places from 0, as those two write them, rather than ids. */
static bool strip_extras(TourFile *file, const IdIndex *index) {
    int64_t cities = file->instance->count;
    const Visit *visits = file->visits;
    if (!visits) {
        return false;
    }
    bool one_more = file->count == (size_t)cities + 1;
    if (one_more && visits[0].id == visits[cities].id) {
        file->count--;
    } else if (one_more && file->bare && visits[0].id == cities) {
        keep_every(file, 1, 1);
    } else if (file->bare && file->count == most_numbers(file->instance) &&
               visits[0].id == cities && visits[1].id == cities) {
        keep_every(file, 2, 3);
        return true;
    }
    bool has_zero = false;
    for (size_t i = 0; file->bare && file->count == (size_t)cities && i < file->count; i++) {
        has_zero = has_zero || visits[i].id == 0;
    }
    return has_zero && id_index_find(index, 0) == NO_CITY;
}

static bool resolve_ids(TourFile *file, uint32_t *tour, GError **error) {
    const char *name = lines_name(file->lines);
    uint32_t cities = file->instance->count;
    g_auto(IdIndex) index = {0};
    g_autofree bool *seen = MEMORY_NEW(bool, cities, error);
    if (!seen || !id_index_build(&index, file->instance, error)) {
        return false;
    }
    bool places = strip_extras(file, &index);
    if (file->count != cities) {
        return LINE_FAIL(name, 0, error, "the tour has %zu cities, but the instance has %u",
                         file->count, cities);
    }
    for (uint32_t i = 0; i < cities; i++) {
        Visit visit = file->visits[i];
        uint32_t place = (uint64_t)visit.id < cities ? (uint32_t)visit.id : NO_CITY;
        tour[i] = places ? place : id_index_find(&index, visit.id);
        if (tour[i] == NO_CITY) {
            return LINE_FAIL(name, visit.line, error, "the instance has no city %" PRId64 "%s",
                             visit.id, places ? " (the list has a 0, so it counts from 0)" : "");
        }
        if (seen[tour[i]]) {
            return LINE_FAIL(name, visit.line, error, "city %" PRId64 " is visited twice",
                             visit.id);
        }
        seen[tour[i]] = true;
    }
    return true;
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
    uint32_t *tour = tours->cities;
    const char *text = NULL;
    size_t size = 0;
    if (!lines_peek(lines, &text, &size, error)) {
        return false;
    }
    bool bare = !keyword_opens_text(text, size);
    TourFile file = {.lines = lines, .instance = instance, .bare = bare, .in_section = bare};
    bool ok = read_lines(&file, error) && resolve_ids(&file, tour, error);
    g_free(file.visits);
    tours->open = file.open;
    return ok;
}
