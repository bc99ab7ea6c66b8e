#include "formats/table/column_tour.h"

#include "base/list.h"
#include "formats/cell/cell.h"
#include "formats/cell/cell_pair.h"
#include "formats/cell/label_index.h"
#include "formats/visits.h"

#include <string.h>

#define SEPARATORS ",;\t"

enum { WHOLE_LINE = '\n', MOST_WORDS = 8 };

typedef struct {
    const Reader *reader;
    const Instance *instance;
    char *text;
    LIST_OF(CsvField) cells;
    const CsvField *header; /* or NULL */
    const CsvField *visits; /* one for each city */
} ColumnTour;

/* pandas writes its index first, under no name. */
static bool has_index(const char *text) {
    return *text && strchr(SEPARATORS, *text) &&
           text[1 + strcspn(text + 1, SEPARATORS "\n")] == '\n';
}

/* As a100 writes the tour of a matrix. */
static bool has_ids_first(const char *text) {
    return text[0] == 'i' && text[1] == 'd' && text[2] && strchr(SEPARATORS, text[2]);
}

static bool holds_coordinates(const char *line) {
    CsvField cells[MOST_WORDS];
    size_t count = 0;
    size_t numbers = 0;
    csv_split(line, CSV_BLANKS, cells, MOST_WORDS, &count);
    for (size_t i = 0; i < MIN(count, MOST_WORDS); i++) {
        numbers += cell_is_numeric(cells[i]);
    }
    return numbers >= 2 ||
           (csv_split(line, WHOLE_LINE, cells, 1, &count) && cell_pair(cells[0], &(CellPair){0}));
}

Sniff column_tour_sniff(const char *text, size_t size, const Instance *instance) {
    g_autofree char *start = g_strchomp(g_utf8_make_valid(text, (gssize)size));
    bool own = instance->matrix && (g_str_has_prefix(start, "label\n") || has_ids_first(start));
    if (own || g_str_has_prefix(start, ",0\n")) {
        return SNIFF_CERTAIN;
    }
    const char *newline = strrchr(start, '\n');
    const char *last = newline ? newline + 1 : start;
    bool single = start[strcspn(start, SEPARATORS "|\n")] == '\n' && !holds_coordinates(last) &&
                  !holds_coordinates(strchr(start, '\n') + 1) &&
                  (*last == '"' || !strpbrk(last, SEPARATORS "|"));
    return instance->matrix || single || has_index(start) ? SNIFF_POSSIBLE : SNIFF_NO;
}

static size_t line_of(const ColumnTour *file, const char *at) {
    return 1 + lines_count(file->text, (size_t)(at - file->text));
}

static bool gather_cells(ColumnTour *file, GError **error) {
    const char *text = file->text;
    size_t column = has_index(text);
    char separator = (char)(column ? *text : has_ids_first(text) ? text[2] : WHOLE_LINE);
    while (*text) {
        CsvField cells[2];
        size_t count = 0;
        const char *next = csv_split(text, separator, cells, 2, &count);
        if (!next) {
            return READER_FAIL(file->reader, line_of(file, text), error, "a quote is never closed");
        }
        if (count > column && cells[column].length > 0 &&
            !LIST_APPEND(&file->cells, cells[column], error)) {
            return false;
        }
        text = next;
    }
    return true;
}

static bool header_names(const ColumnTour *file, int column) {
    if (!file->header || column == NO_COLUMN) {
        return false;
    }
    g_autofree char *name = csv_value(*file->header);
    return strcmp(name, file->instance->rows->names[column]) == 0;
}

/* The first cell is a header if there is one too many without it. The first city may come again
 * at the end. */
static bool find_visits(ColumnTour *file, GError **error) {
    const CsvField *cells = file->cells.items;
    size_t count = file->cells.count;
    if (!cells) {
        return READER_FAIL(file->reader, 0, error, "the tour has no cities");
    }
    const Rows *rows = file->instance->rows;
    file->header = cells;
    bool surely = has_index(file->text) || has_ids_first(file->text) ||
                  (rows && header_names(file, rows->columns.label)) ||
                  (count > 1 && !cell_is_numeric(cells[0]) && cell_is_numeric(cells[1]) &&
                   cell_is_numeric(cells[count - 1]));
    if (!surely && (count <= file->instance->count || cell_equal(cells[0], cells[count - 1]))) {
        file->header = NULL;
    }
    file->visits = cells + (file->header != NULL);
    count -= file->header != NULL;
    count -= count == (size_t)file->instance->count + 1 &&
             cell_equal(file->visits[0], file->visits[count - 1]);
    return visits_check_count(file->reader, count, file->instance, error);
}

/* NumPy and pandas may have turned 3 into 3.0. */
static bool read_id(CsvField cell, int64_t *id) {
    if (cell.length > 2 && memcmp(cell.text + cell.length - 2, ".0", 2) == 0) {
        cell.length -= 2;
    }
    return cell_whole(cell, id);
}

static bool resolve_ids(const ColumnTour *file, uint32_t *tour, GError **error) {
    g_autofree Visit *visits = MEMORY_NEW(Visit, file->instance->count, error);
    const char *counted = file->text;
    size_t line = 1;
    for (uint32_t i = 0; visits && i < file->instance->count; i++) {
        CsvField cell = file->visits[i];
        line += lines_count(counted, (size_t)(cell.text - counted));
        counted = cell.text;
        visits[i].line = line;
        if (!read_id(cell, &visits[i].id)) {
            return READER_FAIL(file->reader, line, error, "'%.*s' is not the id of a city",
                               (int)MIN(cell.length, 40), cell.text);
        }
    }
    return visits && visits_resolve(file->reader, visits, false, file->instance, tour, error);
}

/* A formula's apostrophe aside. */
static uint32_t find_label(LabelIndex *index, CsvField cell) {
    g_autofree char *label = csv_value(cell);
    uint32_t city = label_index_find(index, label);
    return city == NO_CITY && *label == '\'' ? label_index_find(index, label + 1) : city;
}

static bool resolve_labels(const ColumnTour *file, LabelIndex *index, uint32_t *tour,
                           GError **error) {
    g_autofree bool *seen = MEMORY_NEW(bool, file->instance->count, error);
    for (uint32_t i = 0; seen && i < file->instance->count; i++) {
        CsvField cell = file->visits[i];
        tour[i] = find_label(index, cell);
        if (tour[i] == NO_CITY || seen[tour[i]]) {
            const char *fault = tour[i] == NO_CITY ? "is not the id or label of a city"
                                : index->repeated == NO_CITY
                                    ? "is visited twice"
                                    : "comes twice; where cities share a label, list their ids";
            return READER_FAIL(file->reader, line_of(file, cell.text), error, "'%.*s' %s",
                               (int)MIN(cell.length, 40), cell.text, fault);
        }
        seen[tour[i]] = true;
    }
    return seen;
}

static bool lists_ids(const ColumnTour *file) {
    const Rows *rows = file->instance->rows;
    if (!rows || (rows->columns.label == NO_COLUMN && rows->columns.id == NO_COLUMN)) {
        return true;
    }
    uint32_t i = 0;
    while (i < file->instance->count && read_id(file->visits[i], &(int64_t){0})) {
        i++;
    }
    return i == file->instance->count && !header_names(file, rows->columns.label);
}

/* Ids that are not numbers are labels too, so the first visit chooses between the columns. */
static bool resolve(const ColumnTour *file, uint32_t *tour, GError **error) {
    if (lists_ids(file)) {
        return resolve_ids(file, tour, error);
    }
    const Rows *rows = file->instance->rows;
    uint32_t count = file->instance->count;
    g_auto(LabelIndex) index = {0};
    if (!label_index_build(
            &index, rows, count,
            rows->columns.label != NO_COLUMN ? rows->columns.label : rows->columns.id, error)) {
        return false;
    }
    if (rows->columns.id != NO_COLUMN && find_label(&index, file->visits[0]) == NO_CITY) {
        label_index_clear(&index);
        if (!label_index_build(&index, rows, count, rows->columns.id, error)) {
            return false;
        }
    }
    return resolve_labels(file, &index, tour, error);
}

bool column_tour_read(const Reader *reader, const Instance *instance, uint32_t *tour,
                      GError **error) {
    ColumnTour file = {reader, instance, .text = reader_text(reader, &(bool){0}, error)};
    bool ok = file.text && gather_cells(&file, error) && find_visits(&file, error) &&
              resolve(&file, tour, error);
    g_free(file.text);
    g_free(file.cells.items);
    return ok;
}
