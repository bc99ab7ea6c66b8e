#include "formats/tsplib/tsplib_file.h"

#include "base/memory.h"
#include "formats/tsplib/keyword.h"
#include "io/number.h"

#include <math.h>
#include <string.h>

/* Passes the end of a word and the blanks after it. NULL if the word goes on. */
static const char *finish_word(const char *end) {
    const char *next = end ? skip_blanks(end) : NULL;
    return next && (next > end || tsplib_at_line_end(next)) ? next : NULL;
}

/* Programs that write a whole matrix of doubles give ids such as 1.000e+00. */
const char *tsplib_read_id(const char *text, int64_t *id) {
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
    return TSPLIB_FAIL(file, error, "'%.*s' is not %s%s", length, word, wanted,
                       has_comma ? " (TSPLIB has blanks between numbers; for decimal commas give "
                                   "--decimal comma)"
                                 : "");
}

const char *tsplib_read_number(const Tsplib *file, const char *text, double *value,
                               GError **error) {
    char mark = (char)(file->reader->decimal_mark ? file->reader->decimal_mark : '.');
    const char *next = finish_word(number_parse(text, mark, value));
    if (!next) {
        fail_on_word(file, text, "a number", error);
    }
    return next;
}

static bool keep_id(const Tsplib *file, Nodes *nodes, int64_t id, GError **error) {
    Instance *instance = nodes->cities;
    uint32_t city = instance->count;
    if (!instance->ids && id == (int64_t)city + 1) {
        return true;
    }
    if (!instance->ids) {
        if (!memory_grow(&instance->ids, &nodes->id_capacity, city + 1, sizeof id, error)) {
            return false;
        }
        for (uint32_t earlier = 0; earlier < city; earlier++) {
            instance->ids[earlier] = earlier + 1;
        }
    }
    if (!memory_reserve(&instance->ids, &nodes->id_capacity, city + 1, sizeof id, error) ||
        !memory_reserve(&nodes->id_lines, &nodes->id_line_capacity, city + 1, sizeof(uint32_t),
                        error)) {
        return false;
    }
    instance->ids[city] = id;
    nodes->id_lines[city] = (uint32_t)lines_number(file->reader->lines);
    return true;
}

static bool add_city(const Tsplib *file, Nodes *nodes, int64_t id, const double at[3],
                     GError **error) {
    Instance *instance = nodes->cities;
    Point point = {at[0], at[1]};
    const char *fault = instance_point_fault(instance->metric, point);
    if (!fault && nodes->has_heights) {
        fault = instance_point_fault(METRIC_EUC_3D, (Point){at[2], 0});
    }
    if (fault) {
        return TSPLIB_FAIL(file, error, "%s", fault);
    }
    if (instance->count == INSTANCE_MAX_CITIES) {
        return TSPLIB_FAIL(file, error, "more cities than the limit of %u", INSTANCE_MAX_CITIES);
    }
    if (!keep_id(file, nodes, id, error) ||
        !memory_reserve(&instance->points, &nodes->point_capacity, instance->count + 1,
                        sizeof point, error)) {
        return false;
    }
    if (nodes->has_heights) {
        if (!memory_reserve(&instance->heights, &nodes->height_capacity, instance->count + 1,
                            sizeof *at, error)) {
            return false;
        }
        instance->heights[instance->count] = at[2];
    }
    instance->points[instance->count++] = point;
    return true;
}

bool tsplib_read_node(Tsplib *file, Nodes *nodes, const char *line, GError **error) {
    int64_t id = 0;
    const char *text = tsplib_read_id(line, &id);
    if (text && id == -1 && tsplib_at_line_end(text)) {
        file->section = IN_HEADER;
        return true;
    }
    if (!text || id < 0) {
        return fail_on_word(file, line, "an id, a whole number from 0", error);
    }
    const char *wanted = nodes->has_heights ? "three" : "two";
    double at[3] = {0};
    for (int i = 0; i < 2 + nodes->has_heights; i++) {
        if (tsplib_at_line_end(text)) {
            return TSPLIB_FAIL(file, error, "a city needs an id and %s coordinates", wanted);
        }
        text = tsplib_read_number(file, text, &at[i], error);
        if (!text) {
            return false;
        }
    }
    if (!tsplib_at_line_end(text)) {
        return TSPLIB_FAIL(file, error, "'%.40s' follows the id and the %s coordinates", text,
                           wanted);
    }
    return add_city(file, nodes, id, at, error);
}

bool tsplib_read_fixed_ends(Tsplib *file, const char *text, GError **error) {
    while (!tsplib_at_line_end(text)) {
        Mention end = {.line = lines_number(file->reader->lines)};
        const char *next = tsplib_read_id(text, &end.id);
        if (!next) {
            return fail_on_word(file, text, "an id", error);
        }
        if (end.id == -1) {
            file->section = IN_HEADER;
            break;
        }
        if (file->end_count == 2 * (size_t)INSTANCE_MAX_CITIES) {
            return TSPLIB_FAIL(file, error, "more fixed edges than a tour can have");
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
