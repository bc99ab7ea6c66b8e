/* Reads a TSPLIB instance as a stream of lines. A line that starts with a letter is a keyword and
 * ends the section before it; any other line belongs to the open section. Nothing is allocated on
 * the word of DIMENSION, and the parts may come in any order, so they are compared at the end. */
#include "formats/tsplib/tsplib.h"
#include "formats/tsplib/tsplib_file.h"

#include "formats/tsplib/keyword.h"
#include "io/decoder.h"
#include "io/number.h"

#include <string.h>

static bool read_name(Tsplib *file, const char *name, GError **error) {
    size_t size = strlen(name);
    g_free(file->instance->name);
    file->instance->name = g_utf8_validate(name, -1, NULL)
                               ? g_strdup(name)
                               : decoder_from_windows_1252(name, &size, error);
    return file->instance->name;
}

static bool read_type(Tsplib *file, Keyword keyword, GError **error) {
    if (keyword_value_is(keyword, "TOUR")) {
        return TSPLIB_FAIL(file, error, "this is a TOUR, not an instance");
    }
    file->says_symmetric = keyword_value_is(keyword, "TSP") || keyword_value_is(keyword, "STSP");
    return file->says_symmetric || keyword_value_is(keyword, "ATSP") ||
           TSPLIB_FAIL(file, error, "TYPE %.40s is not supported: only TSP and ATSP are",
                       keyword.value);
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

/* A section has the same number of coordinates throughout. */
static void expect_heights(Tsplib *file) {
    file->nodes.has_heights |= file->instance->count == 0;
}

static bool read_metric(Tsplib *file, const char *value, GError **error) {
    g_autofree char *name = g_strndup(value, MIN(strcspn(value, " \t(#"), 40));
    Metric metric = METRIC_EUC_2D;
    bool known = metric_parse(name, &metric, NULL);
    file->has_metric = true;
    if (metric_is_3d(metric)) {
        expect_heights(file);
    }
    if (file->reader->metric_given) {
        return true;
    }
    file->instance->metric = metric;
    return known ||
           TSPLIB_FAIL(file, error,
                       "EDGE_WEIGHT_TYPE %s is not supported; these are: EXPLICIT, EUC_2D, "
                       "CEIL_2D, EXACT_2D, ATT, MAN_2D, MAX_2D, GEO, GEOM, EUC_3D, MAN_3D, MAX_3D",
                       name);
}

static bool open_section(Tsplib *file, Keyword keyword, GError **error) {
    if (keyword_is(keyword, "NODE_COORD_SECTION")) {
        file->section = IN_NODES;
    } else if (keyword_is(keyword, "FIXED_EDGES_SECTION") || keyword_is(keyword, "FIXED_EDGES")) {
        file->section = IN_FIXED_EDGES;
        return tsplib_read_fixed_ends(file, keyword.value, error);
    } else if (keyword_is(keyword, "EDGE_WEIGHT_SECTION")) {
        file->section = IN_MATRIX;
        return tsplib_open_matrix(file, error) && tsplib_read_lengths(file, keyword.value, error);
    } else if (keyword_is(keyword, "DISPLAY_DATA_SECTION")) {
        file->section = IN_DISPLAY_DATA;
    } else if (keyword_is(keyword, "DEPOT_SECTION")) {
        file->section = IN_IGNORED_DATA; /* a tour passes its depot like any other city */
    } else {
        return TSPLIB_FAIL(file, error,
                           "%.40s is not supported: a TSP or ATSP with a NODE_COORD_SECTION or an "
                           "EDGE_WEIGHT_SECTION is needed",
                           keyword.key);
    }
    return true;
}

static bool read_keyword(Tsplib *file, Keyword keyword, GError **error) {
    static const char *const harmless[] = {"COMMENT", "DISPLAY_DATA_TYPE", NULL};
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
    if (keyword_is(keyword, "EDGE_WEIGHT_FORMAT")) {
        return tsplib_choose_layout(file, keyword.value, error);
    }
    if (keyword_is(keyword, "NODE_COORD_TYPE")) {
        if (keyword_value_is(keyword, "THREED_COORDS")) {
            expect_heights(file);
        }
    } else if (keyword_is(keyword, "EOF") || keyword_is(keyword, "END")) {
        file->section = PAST_END;
    } else if (among_data) {
        return TSPLIB_FAIL(file, error, "'%.40s' is neither an id nor a keyword", keyword.key);
    } else if (file->section == IN_MATRIX && file->matrix.row < file->matrix.size) {
        return TSPLIB_FAIL(file, error, "'%.40s' is neither a number nor a keyword", keyword.key);
    } else {
        reader_warn(file->reader, lines_number(file->reader->lines),
                    "the unknown keyword %.40s is ignored", keyword.key);
    }
    return true;
}

static bool read_line(Tsplib *file, char *line, GError **error) {
    bool infinite = file->section == IN_MATRIX && g_ascii_strncasecmp(line, "inf", 3) == 0;
    if (g_ascii_isalpha(*line) && !infinite) {
        return read_keyword(file, keyword_split(line), error);
    }
    switch (file->section) {
    case IN_NODES:
        return tsplib_read_node(file, &file->nodes, line, error);
    case IN_FIXED_EDGES:
        return tsplib_read_fixed_ends(file, line, error);
    case IN_MATRIX:
        return tsplib_read_lengths(file, line, error);
    case IN_DISPLAY_DATA:
        if (!file->display_fault) {
            tsplib_read_node(file, &file->display, line, &file->display_fault);
        }
        return true;
    case IN_IGNORED_DATA:
        return true;
    default:
        return TSPLIB_FAIL(
            file, error, "'%.40s' stands outside NODE_COORD_SECTION or EDGE_WEIGHT_SECTION", line);
    }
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
            return lines_finish(lines, error);
        }
        if (!read_line(file, line, error)) {
            return false;
        }
    }
    return false;
}

bool tsplib_read(const Reader *reader, Instance *instance, GError **error) {
    if (reader->columns) {
        return FAIL(error, ERROR_USAGE, "--columns is for tables, and %s is a TSPLIB file",
                    lines_name(reader->lines));
    }
    Instance display = {0};
    Tsplib file = {.reader = reader,
                   .instance = instance,
                   .dimension = -1,
                   .nodes = {.cities = instance, .has_heights = metric_is_3d(instance->metric)},
                   .display.cities = &display};
    bool ok = read_lines(&file, error) && tsplib_finish(&file, error);
    instance_clear(&display);
    g_clear_error(&file.display_fault);
    g_free(file.nodes.id_lines);
    g_free(file.display.id_lines);
    g_free(file.matrix.lengths);
    g_free(file.ends);
    return ok;
}
