/* Tries each way in which lines can be a matrix: with labels or without, from each of the first
 * lines on, and in each shape. A layout must fit the lines' widths, and then needs a sign that it
 * is no table of coordinates which happens to be square: the same labels on both sides, a diagonal
 * without lengths, or symmetry. Layouts that fit every line come first. One that fits most lines is
 * a damaged matrix, whose fault the reading then names. */
#include "formats/matrix/matrix_file.h"

#include "formats/cell/cell.h"

/* Smaller squares are also lists of "x y" or "id x y". */
enum { SMALLEST_PLAIN = 4, SAMPLE_ROWS = 32 };

static const Shape SHAPES[] = {
    {FULL, true, false},  {LOWER, true, false},  {LOWER, false, false}, {LOWER, false, true},
    {UPPER, true, false}, {UPPER, false, false}, {UPPER, false, true},  {FULL, true, true},
};

const CsvField *matrix_split(const MatrixFile *file, const Line *line) {
    csv_split(line->start, file->table->rows->separator, file->fields, MATRIX_MAX_FIELDS,
              &(size_t){0});
    return file->fields;
}

bool matrix_cell_is_missing(CsvField cell) {
    static const char *const words[] = {"-",   "--",  "---",  "–",    "—",    ".", "*", "na",
                                        "nan", "n/a", "#n/a", "null", "none", "x", NULL};
    return cell.length == 0 || cell_is_one_of(cell, words);
}

static bool is_word(CsvField cell) {
    return !cell_is_numeric(cell) && !matrix_cell_is_missing(cell);
}

static bool row_fits(const MatrixFile *file, size_t row) {
    const Layout *layout = &file->layout;
    const Line *line = &layout->rows[row];
    size_t wanted = layout_lengths(layout, row) + layout->labelled;
    if (layout->shape.part != FULL) {
        return line->filled == wanted;
    }
    if (layout->shape.one_row_fewer) {
        return line->filled == wanted && line->first.length == 0;
    }
    bool last = row + 1 == layout->row_count;
    return line->filled <= wanted && line->count + (last && line->filled > 2) >= wanted;
}

static bool rows_fit(const MatrixFile *file, bool exactly) {
    const Layout *layout = &file->layout;
    size_t allowed = exactly ? 0 : (layout->row_count + 1) / (layout->shape.part == FULL ? 4 : 7);
    size_t misfits = 0;
    size_t widest = 0;
    for (size_t row = 0; row < layout->row_count && misfits <= allowed; row++) {
        misfits += !row_fits(file, row);
        widest = MAX(widest, layout->rows[row].filled);
    }
    return misfits <= allowed && widest + 1 >= layout->cities + layout->labelled;
}

static size_t count_numbers(const MatrixFile *file, const Line *line) {
    const CsvField *cells = matrix_split(file, line);
    size_t numbers = 0;
    for (size_t i = 0; i < line->filled; i++) {
        numbers += cell_any_number(cells[i], &(double){0});
    }
    return numbers;
}

/* "7" or "7 7". */
static bool states_count(const MatrixFile *file, const Line *line, int64_t *count) {
    return cell_whole(line->first, count) &&
           (line->filled == 1 ||
            (line->filled == 2 && cell_equal(line->first, matrix_split(file, line)[1])));
}

/* Sets the header. Whatever else stands above the rows must be a title or the right count. */
static bool take_lines_above(MatrixFile *file) {
    Layout *layout = &file->layout;
    for (const Line *line = file->lines.items; line < layout->rows; line++) {
        int64_t count = 0;
        bool corner = layout->labelled && line->filled == layout->cities + 1;
        bool short_header = layout->labelled && layout->shape.one_row_fewer &&
                            layout->shape.part == LOWER && line->filled + 1 == layout->cities;
        if (states_count(file, line, &count)) {
            if ((size_t)count != layout->cities) {
                return false;
            }
        } else if (line + 1 == layout->rows &&
                   (corner || short_header ||
                    (line->filled == layout->cities && line->first.length > 0))) {
            layout->header = line;
            layout->corner = corner;
        } else if (count_numbers(file, line) >= 2) {
            return false;
        }
    }
    return true;
}

static bool is_next_number(CsvField cell, size_t place, int64_t *base) {
    int64_t number = 0;
    bool whole = cell_whole(cell, &number);
    *base = place == 0 ? number : *base;
    return whole && *base <= 1 && number == *base + (int64_t)place;
}

static bool first_column_counts(const Layout *layout) {
    int64_t base = 0;
    size_t row = 0;
    while (row < layout->row_count && is_next_number(layout->rows[row].first, row, &base)) {
        row++;
    }
    return row == layout->row_count;
}

static bool first_column_has_words(const Layout *layout) {
    size_t sampled = MIN(layout->row_count, SAMPLE_ROWS);
    size_t words = 0;
    for (size_t row = 0; row < sampled; row++) {
        words += is_word(layout->rows[row].first);
    }
    return 2 * words > sampled;
}

static bool header_has(const MatrixFile *file, CsvField label) {
    const Layout *layout = &file->layout;
    const CsvField *cells = matrix_split(file, layout->header);
    for (size_t i = layout->corner; i < layout->header->filled; i++) {
        if (cell_equal(cells[i], label)) {
            return true;
        }
    }
    return false;
}

static bool labels_match(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    size_t sampled = MIN(layout->row_count - layout->shape.one_row_fewer, SAMPLE_ROWS);
    size_t found = 0;
    while (layout->header && layout->labelled && found < sampled &&
           header_has(file, layout->rows[found].first)) {
        found++;
    }
    return found > 0 && found == sampled;
}

/* Empty past the end of the row. */
static CsvField cell_at(const MatrixFile *file, size_t row, size_t column) {
    const Layout *layout = &file->layout;
    size_t field = layout->labelled + column - layout_first_column(layout, row);
    const Line *line = &layout->rows[row];
    return field < line->filled ? matrix_split(file, line)[field] : (CsvField){.text = ""};
}

/* The first row of a symmetric matrix equals its first column, as numeric labels do. */
static bool numbers_are_labels(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    bool counts = first_column_counts(layout);
    if (!layout->header || !labels_match(file)) {
        return counts && layout->shape.part == FULL &&
               (!layout->header || count_numbers(file, layout->header) == 0);
    }
    CsvField corner = layout->header->first;
    bool like_diagonal =
        cell_equal(corner, cell_at(file, 0, 0)) || (corner.length > 0 && !is_word(corner));
    return !layout->corner || (!cell_is_numeric(corner) && (counts || !like_diagonal));
}

static bool labels_fit(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    if (!layout->labelled) {
        return !first_column_has_words(layout) || layout->shape.part == UPPER;
    }
    /* Only the header can name the city that has no row. */
    if (layout->shape.one_row_fewer &&
        !(layout->header && labels_match(file) &&
          (layout->shape.part != LOWER ||
           !cell_equal(layout->rows[0].first,
                       matrix_split(file, layout->header)[layout->corner])))) {
        return false;
    }
    return first_column_has_words(layout) || numbers_are_labels(file);
}

typedef struct {
    bool numbers; /* hardly any cell off the diagonal is a word */
    bool unused;  /* the diagonal holds no numbers but 0, or one too large or small for a length */
    bool uniform; /* and always the same text */
    bool symmetric; /* in its first row and column */
} Signs;

static Signs look_for_signs(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    Signs signs = {.unused = true, .uniform = true, .symmetric = layout->shape.part == FULL};
    size_t sampled = MIN(layout->row_count, SAMPLE_ROWS);
    size_t cells = 0;
    size_t words = 0;
    double filler = 0;
    double longest = 0;
    CsvField first = cell_at(file, 0, 0);
    for (size_t row = 0; row < sampled; row++) {
        CsvField diagonal = layout->shape.diagonal ? cell_at(file, row, row) : first;
        double value = 0;
        if (layout->shape.diagonal && cell_any_number(diagonal, &value) && value > 0) {
            signs.unused = signs.unused && (filler == 0 || filler == value);
            filler = value;
        }
        signs.uniform = signs.uniform && cell_equal(diagonal, first);
        signs.symmetric =
            signs.symmetric && cell_equal(cell_at(file, row, 0), cell_at(file, 0, row));
        const CsvField *fields = matrix_split(file, &layout->rows[row]);
        for (size_t i = layout->labelled; i < MIN(layout->rows[row].filled, SAMPLE_ROWS); i++) {
            if (!layout->shape.diagonal || fields[i].text != diagonal.text) {
                cells++;
                words += is_word(fields[i]);
                longest = cell_any_number(fields[i], &value) ? MAX(longest, value) : longest;
            }
        }
    }
    signs.unused = signs.unused && (filler == 0 || filler >= longest);
    signs.numbers = 8 * words <= cells && longest > 0;
    return signs;
}

static bool header_names_coordinates(const MatrixFile *file) {
    Table *table = file->table;
    for (const Line *line = file->lines.items; line < file->layout.rows; line++) {
        if (table_split(line->start, table->rows->separator, &table->ahead) &&
            table_names_coordinates(table, &table->ahead)) {
            return true;
        }
    }
    return false;
}

typedef enum { UNLIKELY, DOUBTFUL, EVIDENT } Verdict;

static Verdict judge(const MatrixFile *file) {
    const Layout *layout = &file->layout;
    if (labels_match(file) && first_column_has_words(layout) && !layout->shape.one_row_fewer) {
        return EVIDENT;
    }
    Signs signs = look_for_signs(file);
    bool full = layout->shape.part == FULL;
    if (!signs.numbers || layout->row_count < (full ? 2 : 3) ||
        (layout->cities < 2 * SMALLEST_PLAIN && header_names_coordinates(file))) {
        return UNLIKELY;
    }
    if (!full || layout->cities >= SMALLEST_PLAIN) {
        bool matched = full && labels_match(file);
        return signs.unused || signs.symmetric || matched ? EVIDENT : UNLIKELY;
    }
    if (!signs.unused || !signs.uniform) {
        return UNLIKELY;
    }
    bool also_points = cell_any_number(cell_at(file, 0, 0), &(double){0}) &&
                       (layout->cities == 2 || (!layout->labelled && first_column_counts(layout)));
    bool numbers_above = layout->header && !layout->labelled && layout->header->first.length > 0 &&
                         count_numbers(file, layout->header) >= 2 &&
                         (layout->cities == 2 || *layout->header->first.text != '0');
    if (numbers_above) {
        return UNLIKELY;
    }
    return !also_points ? EVIDENT : signs.symmetric ? DOUBTFUL : UNLIKELY;
}

static bool try_layout(MatrixFile *file, size_t first, bool labelled, Shape shape, bool exactly) {
    size_t rows = file->lines.count - first;
    file->layout = (Layout){.shape = shape,
                            .rows = file->lines.items + first,
                            .row_count = rows,
                            .cities = rows + shape.one_row_fewer,
                            .labelled = labelled};
    return rows_fit(file, exactly) && take_lines_above(file) && labels_fit(file);
}

/* Stops at the first layout that is at least as sure as `enough`. */
static Verdict search(MatrixFile *file, bool exactly, Verdict enough, bool *found) {
    Verdict best = UNLIKELY;
    for (int labelled = 1; labelled >= 0; labelled--) {
        for (size_t first = 0; first < MIN(file->lines.count, MATRIX_MAX_TITLES); first++) {
            for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
                if (!try_layout(file, first, labelled, SHAPES[i], exactly)) {
                    continue;
                }
                Verdict verdict = judge(file);
                if (verdict >= enough) {
                    *found = true;
                    return verdict;
                }
                best = MAX(best, verdict);
            }
        }
    }
    return best;
}

bool matrix_find_layout(MatrixFile *file, bool forced) {
    bool found = false;
    Verdict best = search(file, true, forced ? DOUBTFUL : EVIDENT, &found);
    if (!found) {
        search(file, false, EVIDENT, &found);
    }
    for (int exactly = 1; forced && !found && exactly >= 0; exactly--) {
        search(file, exactly, UNLIKELY, &found);
    }
    if (!found && best == DOUBTFUL) {
        reader_warn(file->table->reader, 0,
                    "read as coordinates; if it is a matrix, give --metric EXPLICIT");
    }
    return found;
}
