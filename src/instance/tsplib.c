/* Reads a TSPLIB instance as a stream of lines. A line that starts with a letter is a keyword and
 * ends the section before it; any other line belongs to the open section. Nothing is allocated on
 * the word of DIMENSION, and the parts may come in any order, so they are compared at the end. */
#include "instance/reader.h"

#include "base/memory.h"
#include "instance/id_index.h"
#include "instance/keyword.h"
#include "io/decoder.h"
#include "io/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef enum { IN_HEADER, IN_NODES, IN_FIXED_EDGES, IN_DISPLAY_DATA, PAST_END } Section;

typedef struct {
    int64_t id;
    size_t line;
} Mention;

typedef struct {
    const Reader *reader;
    Instance *instance;
    Section section;
    bool has_metric;
    int64_t dimension; /* -1 if not given */
    size_t point_capacity, id_capacity, id_line_capacity;
    uint32_t *id_lines; /* where each id stood, once they have stopped counting from 1 */
    Mention *ends;      /* of the fixed edges */
    size_t end_count, end_capacity;
} Tsplib;

#define FAIL_HERE(file, error, ...) LINES_FAIL((file)->reader->lines, (error), __VA_ARGS__)

static bool at_line_end(const char *text) {
    return *text == 0 || *text == '#';
}

/* Passes the end of a word and the blanks after it. NULL if the word goes on. */
static const char *finish_word(const char *end) {
    const char *next = end ? skip_blanks(end) : NULL;
    return next && (next > end || at_line_end(next)) ? next : NULL;
}

/* Programs that write a whole matrix of doubles give ids such as 1.000e+00. */
static const char *read_id(const char *text, int64_t *id) {
    const char *next = finish_word(number_parse_integer(text, id));
    if (next) {
        return next;
    }
    double value = 0;
    next = finish_word(number_parse(text, '.', &value));
    if (!next || fabs(value) > 0x1p53 || value != floor(value)) {
        return NULL;
    }
    *id = (int64_t)value;
    return next;
}

static bool fail_on_word(const Tsplib *file, const char *word, const char *wanted, GError **error) {
    int length = (int)MIN(strcspn(word, " \t"), 40);
    bool has_comma = memchr(word, ',', (size_t)length) && !file->reader->decimal_mark;
    return FAIL_HERE(file, error, "'%.*s' is not %s%s", length, word, wanted,
                     has_comma ? " (TSPLIB has blanks between numbers; for decimal commas give "
                                 "--decimal comma)"
                               : "");
}

static bool keep_id(Tsplib *file, int64_t id, GError **error) {
    Instance *instance = file->instance;
    uint32_t city = instance->count;
    if (!instance->ids && id == (int64_t)city + 1) {
        return true;
    }
    bool first = !instance->ids;
    if (!memory_reserve(&instance->ids, &file->id_capacity, city + 1, sizeof(int64_t), error) ||
        !memory_reserve(&file->id_lines, &file->id_line_capacity, city + 1, sizeof(uint32_t),
                        error)) {
        return false;
    }
    for (uint32_t earlier = 0; first && earlier < city; earlier++) {
        instance->ids[earlier] = earlier + 1;
    }
    instance->ids[city] = id;
    file->id_lines[city] = (uint32_t)lines_number(file->reader->lines);
    return true;
}

static bool add_city(Tsplib *file, int64_t id, Point point, GError **error) {
    Instance *instance = file->instance;
    const char *fault = instance_point_fault(instance->metric, point);
    if (fault) {
        return FAIL_HERE(file, error, "%s", fault);
    }
    if (instance->count == INSTANCE_MAX_CITIES) {
        return FAIL_HERE(file, error, "more cities than the limit of %u", INSTANCE_MAX_CITIES);
    }
    if (!keep_id(file, id, error) || !memory_reserve(&instance->points, &file->point_capacity,
                                                     instance->count + 1, sizeof point, error)) {
        return false;
    }
    instance->points[instance->count++] = point;
    return true;
}

static bool read_node(Tsplib *file, const char *line, GError **error) {
    int64_t id = 0;
    const char *text = read_id(line, &id);
    if (text && id == -1 && at_line_end(text)) {
        file->section = IN_HEADER;
        return true;
    }
    if (!text || id < 0) {
        return fail_on_word(file, line, "an id, a whole number from 0", error);
    }
    char mark = (char)(file->reader->decimal_mark ? file->reader->decimal_mark : '.');
    double values[2];
    for (int i = 0; i < 2; i++) {
        if (at_line_end(text)) {
            return FAIL_HERE(file, error, "a city needs an id and two coordinates");
        }
        const char *next = finish_word(number_parse(text, mark, &values[i]));
        if (!next) {
            return fail_on_word(file, text, "a number", error);
        }
        text = next;
    }
    if (!at_line_end(text)) {
        return FAIL_HERE(file, error, "'%.40s' follows the id and the two coordinates", text);
    }
    return add_city(file, id, (Point){values[0], values[1]}, error);
}

static bool read_fixed_ends(Tsplib *file, const char *text, GError **error) {
    while (!at_line_end(text)) {
        Mention end = {.line = lines_number(file->reader->lines)};
        const char *next = read_id(text, &end.id);
        if (!next) {
            return fail_on_word(file, text, "an id", error);
        }
        if (end.id == -1) {
            file->section = IN_HEADER;
            break;
        }
        if (file->end_count == 2 * (size_t)INSTANCE_MAX_CITIES) {
            return FAIL_HERE(file, error, "more fixed edges than a tour can have");
        }
        if (!memory_reserve(&file->ends, &file->end_capacity, file->end_count + 1, sizeof end,
                            error)) {
            return false;
        }
        file->ends[file->end_count++] = end;
        text = next;
    }
    return true;
}

static bool read_name(Tsplib *file, const char *name, GError **error) {
    size_t size = strlen(name);
    g_free(file->instance->name);
    file->instance->name = g_utf8_validate(name, -1, NULL)
                               ? g_strdup(name)
                               : decoder_from_windows_1252(name, &size, error);
    return file->instance->name;
}

static bool read_type(const Tsplib *file, Keyword keyword, GError **error) {
    if (keyword_value_is(keyword, "TOUR")) {
        return FAIL_HERE(file, error, "this is a TOUR, not an instance with coordinates");
    }
    return keyword_value_is(keyword, "TSP") || keyword_value_is(keyword, "STSP") ||
           FAIL_HERE(file, error, "TYPE %.40s is not supported: only TSP is", keyword.value);
}

static bool read_dimension(Tsplib *file, const char *value, GError **error) {
    double size = 0;
    if (number_parse(value, '.', &size) && size > INSTANCE_MAX_CITIES) {
        return FAIL_HERE(file, error, "DIMENSION %.40s is past the limit of %u cities", value,
                         INSTANCE_MAX_CITIES);
    }
    return (read_id(value, &file->dimension) && file->dimension >= 0) ||
           FAIL_HERE(file, error, "DIMENSION '%.40s' is not a number of cities", value);
}

static bool read_metric(Tsplib *file, const char *value, GError **error) {
    g_autofree char *name = g_strndup(value, MIN(strcspn(value, " \t(#"), 40));
    file->has_metric = true;
    return file->reader->metric_given || metric_parse(name, &file->instance->metric, NULL) ||
           FAIL_HERE(file, error,
                     "EDGE_WEIGHT_TYPE %s is not supported: two coordinates are needed for each "
                     "city, with EUC_2D, CEIL_2D, ATT, GEO, MAN_2D or MAX_2D",
                     name);
}

static bool open_section(Tsplib *file, Keyword keyword, GError **error) {
    if (keyword_is(keyword, "NODE_COORD_SECTION")) {
        file->section = IN_NODES;
    } else if (keyword_is(keyword, "FIXED_EDGES_SECTION") || keyword_is(keyword, "FIXED_EDGES")) {
        file->section = IN_FIXED_EDGES;
        return read_fixed_ends(file, keyword.value, error);
    } else if (keyword_is(keyword, "DISPLAY_DATA_SECTION")) {
        file->section = IN_DISPLAY_DATA;
    } else {
        return FAIL_HERE(
            file, error,
            "%.40s is not supported: a TSP with coordinates in a NODE_COORD_SECTION is "
            "needed",
            keyword.key);
    }
    return true;
}

static bool read_keyword(Tsplib *file, Keyword keyword, GError **error) {
    static const char *const harmless[] = {"COMMENT", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE",
                                           "DISPLAY_DATA_TYPE", NULL};
    bool among_data = file->section == IN_NODES || file->section == IN_FIXED_EDGES;
    if (g_strv_contains(harmless, keyword.key)) {
        return true;
    }
    if (g_str_has_suffix(keyword.key, "_SECTION") || keyword_is(keyword, "FIXED_EDGES")) {
        return open_section(file, keyword, error);
    }
    if (keyword_is(keyword, "NAME")) {
        return read_name(file, keyword.value, error);
    }
    if (keyword_is(keyword, "TYPE")) {
        return read_type(file, keyword, error);
    }
    if (keyword_is(keyword, "DIMENSION")) {
        return read_dimension(file, keyword.value, error);
    }
    if (keyword_is(keyword, "EDGE_WEIGHT_TYPE")) {
        return read_metric(file, keyword.value, error);
    }
    if (keyword_is(keyword, "EOF") || keyword_is(keyword, "END")) {
        file->section = PAST_END;
    } else if (among_data) {
        return FAIL_HERE(file, error, "'%.40s' is neither an id nor a keyword", keyword.key);
    } else {
        reader_warn(file->reader, lines_number(file->reader->lines),
                    "the unknown keyword %.40s is ignored", keyword.key);
    }
    return true;
}

static bool read_line(Tsplib *file, char *line, GError **error) {
    if (g_ascii_isalpha(*line)) {
        return read_keyword(file, keyword_split(line), error);
    }
    if (file->section == IN_NODES) {
        return read_node(file, line, error);
    }
    if (file->section == IN_FIXED_EDGES) {
        return read_fixed_ends(file, line, error);
    }
    return file->section == IN_DISPLAY_DATA ||
           FAIL_HERE(file, error, "'%.40s' stands outside NODE_COORD_SECTION", line);
}

/* Goes on past EOF, so that gzip's checksum is reached. */
static bool read_lines(Tsplib *file, GError **error) {
    Lines *lines = file->reader->lines;
    char *line = NULL;
    while (lines_next(lines, &line, error)) {
        if (!line) {
            return true;
        }
        line = (char *)skip_blanks(line);
        if (at_line_end(line)) {
            continue;
        }
        if (file->section == PAST_END) {
            if (keyword_is(keyword_split(line), "EOF")) {
                continue;
            }
            reader_warn(file->reader, lines_number(lines), "what follows EOF is ignored");
            return true;
        }
        if (!read_line(file, line, error)) {
            return false;
        }
    }
    return false;
}

static bool resolve_fixed_edges(const Tsplib *file, const IdIndex *index, GError **error) {
    Instance *instance = file->instance;
    if (file->end_count % 2) {
        return READER_FAIL(file->reader, file->ends[file->end_count - 1].line, error,
                           "a fixed edge needs two ids");
    }
    instance->fixed_count = (uint32_t)(file->end_count / 2);
    instance->fixed_edges = MEMORY_NEW(Edge, instance->fixed_count, error);
    for (size_t i = 0; instance->fixed_edges && i < file->end_count; i++) {
        Edge *edge = &instance->fixed_edges[i / 2];
        uint32_t city = id_index_find(index, file->ends[i].id);
        if (city == NO_CITY) {
            return READER_FAIL(file->reader, file->ends[i].line, error,
                               "a fixed edge names id %" PRId64 ", which no city has",
                               file->ends[i].id);
        }
        *(i % 2 ? &edge->b : &edge->a) = city;
    }
    return instance->fixed_edges;
}

static bool compare_parts(const Tsplib *file, GError **error) {
    const Instance *instance = file->instance;
    if (file->dimension >= 0 && file->dimension != instance->count) {
        return READER_FAIL(file->reader, 0, error,
                           "DIMENSION is %" PRId64 ", but the file has coordinates for %u cities",
                           file->dimension, instance->count);
    }
    g_auto(IdIndex) index = {0};
    if (!id_index_build(&index, instance, error)) {
        return false;
    }
    if (file->id_lines && index.repeated != NO_CITY) {
        return READER_FAIL(file->reader, file->id_lines[index.repeated], error,
                           "id %" PRId64 " is used twice", instance->ids[index.repeated]);
    }
    if (!file->has_metric && !file->reader->metric_given) {
        reader_warn(file->reader, 0, "no EDGE_WEIGHT_TYPE, so EUC_2D is used; --metric chooses");
    }
    return file->end_count == 0 || resolve_fixed_edges(file, &index, error);
}

bool tsplib_read(const Reader *reader, Instance *instance, GError **error) {
    if (reader->columns) {
        return FAIL(error, ERROR_USAGE, "--columns is for tables, and %s is a TSPLIB file",
                    lines_name(reader->lines));
    }
    Tsplib file = {.reader = reader, .instance = instance, .dimension = -1};
    bool ok = read_lines(&file, error) && compare_parts(&file, error);
    g_free(file.id_lines);
    g_free(file.ends);
    return ok;
}
