/* Finds out how a table is laid out. Each separator is tried on the first records and scored. The
 * header is the first record that names coordinates, or else a record of the right width without
 * numbers just above the first row. What stands above that is a title. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"

#include <string.h>

enum { MAX_TITLE_RECORDS = 50 };

static bool is_plain_header(const Table *table, const char *text, char separator, Record *record) {
    return table_split(text, separator, record) && table_names_coordinates(table, record);
}

/* The first line that names coordinates, also from inside a comment, as in "# x y". Between
 * blanks, the rows may have more fields than it only if that is `allowed`. */
static bool find_named_header(Table *table, const char *text, char separator, bool allowed) {
    Record *header = &table->header;
    for (int i = 0; i < MAX_TITLE_RECORDS && *text; i++, text = table_next_line(text)) {
        size_t mark = table_comment_mark_length(text);
        bool inside = mark && text[mark] != (separator == CSV_BLANKS ? 0 : separator);
        if (!is_plain_header(table, inside ? text + mark : text, separator, header)) {
            continue;
        }
        /* A title or a comment may speak of x and y too, but has not the width of the rows. */
        Record *row = &table->record;
        if (!table_record(header->next, separator, row) ||
            (row->count >= header->filled && row->filled <= header->count &&
             !table_names_coordinates(table, row)) ||
            (!mark && (separator != CSV_BLANKS || (allowed && row->count >= header->filled)) &&
             table_numeric_fields(row) >= 2)) {
            table->header_in_comment = inside;
            return true;
        }
    }
    header->start = NULL;
    return false;
}

/* What speaks for a separator, weightiest first. */
enum { NAMES_COORDINATES, ROWS, EVEN_ROWS, NUMERIC_CHARACTERS, SPLIT_RECORDS, CRITERIA };

typedef struct {
    size_t points[CRITERIA];
} Score;

/* The characters in a record's numbers, or 0 if it has fewer than two. Between tabs or before a
 * row's only comma, "100 200" is more likely two numbers than one. */
static size_t numeric_characters(const Record *record, char separator) {
    size_t numbers = 0;
    size_t characters = 0;
    for (const CsvField *cell = record->fields; cell < record->fields + record->filled; cell++) {
        size_t found = table_cell_numbers(record, *cell);
        bool may_be_two =
            separator == '\t' || (separator == ',' && record->count == 2 && !cell->quoted);
        if (found == 2 || (found && !(may_be_two && memchr(cell->text, ' ', cell->length) &&
                                      !cell_angle(*cell, "NSEW", &(double){0})))) {
            numbers += found;
            characters += cell->length;
        }
    }
    return numbers >= 2 ? characters : 0;
}

/* Counting characters tells "1,5 2,5" from a list with commas. The other separators occur in no
 * number, so they need no such proof. */
static Score score_separator(Table *table, const char *text, char separator) {
    Score score = {{[NAMES_COORDINATES] = find_named_header(table, text, separator, false)}};
    Record *record = &table->record;
    size_t width = 0;
    for (int i = 0; i < TABLE_SAMPLE && table_record(text, separator, record); i++) {
        size_t characters = numeric_characters(record, separator);
        if (characters > 0) {
            score.points[ROWS]++;
            score.points[EVEN_ROWS] += record->count == width;
            score.points[NUMERIC_CHARACTERS] +=
                separator == ',' || separator == CSV_BLANKS ? characters : LINES_MAX_LENGTH;
            width = record->count;
        }
        score.points[SPLIT_RECORDS] += record->filled >= 2;
        text = record->next;
    }
    return score;
}

static bool is_better(Score a, Score b) {
    size_t i = 0;
    while (i + 1 < CRITERIA && a.points[i] == b.points[i]) {
        i++;
    }
    return a.points[i] > b.points[i];
}

static char choose_separator(Table *table, const char *text) {
    static const char candidates[] = {'\t', ';', '|', ',', CSV_BLANKS};
    char best = CSV_BLANKS;
    Score best_score = {{0}};
    for (size_t i = 0; i < sizeof candidates; i++) {
        Score score = score_separator(table, text, candidates[i]);
        if (is_better(score, best_score)) {
            best = candidates[i];
            best_score = score;
        }
    }
    return best;
}

static bool is_count(const Record *record) {
    return record->filled == 1 && cell_whole(record->fields[0], &(int64_t){0});
}

/* Without a named header: the rows start at the first record with two numbers, or just above it if
 * that looks like a damaged row, so that it is reported and not skipped. */
static void find_first_row(Table *table, const char *text) {
    char separator = table->rows->separator;
    Record *row = &table->record;
    const char *above = NULL;
    table->data = text;
    for (int i = 0; table_record(text, separator, row); i++, text = row->next) {
        if (table_numeric_fields(row) >= 2) {
            table->data = row->start;
            break;
        }
        if (i == MAX_TITLE_RECORDS) {
            return;
        }
        above = row->start;
    }
    Record *header = &table->header;
    if (above && table->data == row->start && table_split(above, separator, header) &&
        header->filled >= MIN(row->filled, 2) && !is_count(header) &&
        header->count >= row->filled && header->filled <= row->count) {
        if (table_numeric_fields(header) == 0) {
            return;
        }
        table->data = above;
    }
    header->start = NULL;
}

/* Such a title is a header whose names have blanks. */
static Role first_angle_in_title(const Record *title) {
    Role first = ROLE_NONE;
    for (size_t i = 0; i < title->filled; i++) {
        g_autofree char *word = csv_value(title->fields[i]);
        Role role = column_name_meaning(word).role;
        if ((role == ROLE_LATITUDE || role == ROLE_LONGITUDE) && role != first) {
            if (first != ROLE_NONE) {
                return first;
            }
            first = role;
        }
    }
    return ROLE_NONE;
}

static void read_titles(Table *table, const char *text) {
    const char *end = table->header.start ? table->header.start : table->data;
    Record *record = &table->record;
    bool warned = false;
    for (; table_record(text, table->rows->separator, record) && record->next <= end;
         text = record->next) {
        int64_t count = 0;
        if (!table->header.start && record->filled == 1 && cell_whole(record->fields[0], &count)) {
            table->stated_count = count;
        } else if (!warned && (!table->header.start || table_numeric_fields(record) >= 2)) {
            reader_warn(table->reader, table_line(table, record->start), "skipped as a title");
            warned = true;
        }
        if (!table->header.start) {
            table->title_angle = first_angle_in_title(record);
        }
    }
}

/* Leaves the narrowest row of the sample in table->ahead. Returns whether its first column could be
 * R's row names: text, quoted, or whole numbers that rise or stand before decimals. */
static bool find_narrowest_row(Table *table) {
    Record *row = &table->ahead;
    const char *text = table->data;
    const char *narrowest = text;
    size_t fewest = SIZE_MAX;
    bool named = true;
    int64_t before = -1;
    for (int i = 0; i < TABLE_SAMPLE && table_record(text, table->rows->separator, row); i++) {
        text = row->next;
        if (row->marked || table_numeric_fields(row) < 2) {
            continue;
        }
        CsvField first = row->fields[0];
        int64_t number = before;
        bool decimals = row->count > 1 && memchr(row->fields[1].text, '.', row->fields[1].length);
        named = named && (first.quoted || !cell_is_numeric(first) ||
                          (cell_whole(first, &number) && (number > before || decimals)));
        before = number;
        if (row->filled < fewest) {
            fewest = row->filled;
            narrowest = row->start;
        }
    }
    table_record(narrowest, table->rows->separator, row);
    return named;
}

/* Between blanks, the first column of words takes what a row has too many. */
static void find_loose_column(Rows *rows, const Record *row) {
    for (size_t i = 0; rows->separator == CSV_BLANKS && i < MIN(row->count, rows->width); i++) {
        CsvField cell = row->fields[i];
        if (!cell.quoted && !table_cell_numbers(row, cell) && !cell_hemisphere(cell)) {
            rows->loose_column = (int)i + 1;
            return;
        }
    }
}

static size_t find_width(Table *table, const Record *first) {
    const Record *header = &table->header;
    const Record *narrowest = &table->ahead;
    bool blanks = table->rows->separator == CSV_BLANKS;
    bool named = find_narrowest_row(table);
    if (!header->start) {
        bool has_words = table_numeric_fields(narrowest) < narrowest->count;
        return blanks && has_words ? MIN(narrowest->count, first->count) : first->count;
    }
    if (narrowest->filled <= header->count || table->reader->known_separator) {
        return header->count;
    }
    bool ends_in_text = !table_cell_numbers(narrowest, narrowest->fields[header->count]);
    if (blanks && ends_in_text && table_cell_numbers(narrowest, narrowest->fields[0]) &&
        !cell_whole(narrowest->fields[0], &(int64_t){0})) {
        return header->count + 1;
    }
    table->row_names = named && narrowest->filled == header->count + 1;
    return header->count + table->row_names;
}

static bool measure_rows(Table *table, GError **error) {
    Rows *rows = table->rows;
    Record *row = &table->record;
    if (!table_record(table->data, rows->separator, row)) {
        return row->next ? READER_FAIL(table->reader, 0, error, "there are no cities")
                         : TABLE_FAIL(table, row->start, error, "a quote is never closed");
    }
    const Record *header = &table->header;
    const Record *model = header->start ? header : row;
    if (model->filled == ROWS_MAX_COLUMNS) {
        return TABLE_FAIL(table, model->start, error, "more columns than the limit of %d",
                          ROWS_MAX_COLUMNS - 1);
    }
    rows->width = find_width(table, row);
    find_loose_column(rows, &table->ahead);
    rows->names = g_new0(char *, rows->width + 1);
    for (size_t i = 0; i < rows->width; i++) {
        size_t field = i - table->row_names;
        bool named = header->start && field < header->count;
        rows->names[i] = named ? csv_value(header->fields[field]) : g_strdup("");
    }
    return true;
}

const char *table_find_separator(Table *table) {
    Rows *rows = table->rows;
    const char *text = rows->text;
    if (table->reader->known_separator) {
        rows->separator = table->reader->known_separator;
        return text;
    }
    /* Excel's way to name the separator. */
    if (g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] && strchr(",;|\t", text[4])) {
        rows->separator = text[4];
        return table_next_line(text);
    }
    rows->separator = choose_separator(table, text);
    return text;
}

bool table_find_shape(Table *table, const char *text, GError **error) {
    if (table->reader->known_separator) {
        table_split(text, table->rows->separator, &table->header);
        table->data = table->header.next;
        return measure_rows(table, error);
    }
    bool by_number = table->wanted && g_ascii_isdigit(*table->wanted[0]);
    if (find_named_header(table, text, table->rows->separator, !by_number)) {
        table->data = table->header.next;
    } else {
        find_first_row(table, text);
    }
    read_titles(table, text);
    if (!table->header.start && table->stated_count < 0) {
        table_skip_false_row(table);
    }
    return measure_rows(table, error);
}
