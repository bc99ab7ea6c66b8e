/* Reads a TSPLIB instance as a stream of lines. A line that starts with a letter is a keyword and
 * ends the section before it; any other line belongs to the open section. Nothing is allocated on
 * the word of DIMENSION, and the parts may come in any order, so they are compared at the end. */
#include "formats/tsplib/tsplib.h"
#include "formats/tsplib/tsplib_file.h"

#include "base/memory.h"
#include "formats/tsplib/keyword.h"
#include "instance/id_index.h"
#include "io/decoder.h"
#include "io/number.h"

#include <inttypes.h>
#include <string.h>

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
        return TSPLIB_FAIL(file, error, "this is a TOUR, not an instance with coordinates");
    }
    return keyword_value_is(keyword, "TSP") || keyword_value_is(keyword, "STSP") ||
           TSPLIB_FAIL(file, error, "TYPE %.40s is not supported: only TSP is", keyword.value);
}

static bool read_dimension(Tsplib *file, const char *value, GError **error) {
    double size = 0;
    if (number_parse(value, '.', &size) && size > INSTANCE_MAX_CITIES) {
        return TSPLIB_FAIL(file, error, "DIMENSION %.40s is past the limit of %u cities", value,
                           INSTANCE_MAX_CITIES);
    }
    return (tsplib_read_id(value, &file->dimension) && file->dimension >= 0) ||
           TSPLIB_FAIL(file, error, "DIMENSION '%.40s' is not a number of cities", value);
}

static bool read_metric(Tsplib *file, const char *value, GError **error) {
    g_autofree char *name = g_strndup(value, MIN(strcspn(value, " \t(#"), 40));
    file->has_metric = true;
    return file->reader->metric_given ||
           (metric_parse(name, &file->instance->metric, NULL) &&
            file->instance->metric <= METRIC_GEOM) ||
           TSPLIB_FAIL(file, error,
                       "EDGE_WEIGHT_TYPE %s is not supported: two coordinates are needed for each "
                       "city, with EUC_2D, CEIL_2D, ATT, GEO, MAN_2D or MAX_2D",
                       name);
}

static bool open_section(Tsplib *file, Keyword keyword, GError **error) {
    if (keyword_is(keyword, "NODE_COORD_SECTION")) {
        file->section = IN_NODES;
    } else if (keyword_is(keyword, "FIXED_EDGES_SECTION") || keyword_is(keyword, "FIXED_EDGES")) {
        file->section = IN_FIXED_EDGES;
        return tsplib_read_fixed_ends(file, keyword.value, error);
    } else if (keyword_is(keyword, "DISPLAY_DATA_SECTION")) {
        file->section = IN_DISPLAY_DATA;
    } else {
        return TSPLIB_FAIL(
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
        return TSPLIB_FAIL(file, error, "'%.40s' is neither an id nor a keyword", keyword.key);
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
        return tsplib_read_node(file, line, error);
    }
    if (file->section == IN_FIXED_EDGES) {
        return tsplib_read_fixed_ends(file, line, error);
    }
    return file->section == IN_DISPLAY_DATA ||
           TSPLIB_FAIL(file, error, "'%.40s' stands outside NODE_COORD_SECTION", line);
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
        if (tsplib_at_line_end(line)) {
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
