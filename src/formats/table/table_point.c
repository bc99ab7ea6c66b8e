/* Reads the coordinates of a row. The decimal mark is settled at the first coordinate that has one,
 * by looking ahead for a value that can be read in only one way. */
#include "formats/table/table_file.h"

#include "formats/cell/cell.h"
#include "formats/cell/cell_pair.h"
#include "formats/like_degrees.h"

#include <math.h>
#include <string.h>

/* Empty past the end of a short row. */
static CsvField cell_at(const Table *table, int column) {
    const Record *row = &table->record;
    return (size_t)column < row->count ? row->fields[column] : (CsvField){.text = row->start};
}

static char mark_further_on(Table *table) {
    const Columns *columns = &table->rows->columns;
    Record *row = &table->ahead;
    char mark = 0;
    for (const char *text = table->record.start; !mark && table_row(table, text, row);
         text = row->next) {
        if (row->count > (size_t)MAX(columns->x, columns->y)) {
            mark = cell_sole_mark(row->fields[columns->x]);
            mark = (char)(mark ? mark : cell_sole_mark(row->fields[columns->y]));
        }
    }
    return mark;
}

/* 1.234 and 1,234 may be thousands. Not in degrees, though, and a point is taken at its word except
 * in the semicolon files of countries that group digits with it. */
static bool settle_mark(Table *table, CsvField cell, GError **error) {
    Rows *rows = table->rows;
    char own = memchr(cell.text, ',', cell.length) ? ',' : '.';
    rows->decimal_mark = mark_further_on(table);
    if (!rows->decimal_mark &&
        (metric_is_geographic(table->instance->metric) || (own == '.' && rows->separator != ';'))) {
        rows->decimal_mark = own;
    }
    return rows->decimal_mark || table_ask_for_mark(table, cell, error);
}

static bool read_odd_coordinate(Table *table, int column, double *value, GError **error) {
    Rows *rows = table->rows;
    CsvField cell = cell_at(table, column);
    if (metric_takes_degrees(table->instance->metric) &&
        cell_angle(cell, column == rows->columns.x ? "NS" : "EW", value)) {
        return true;
    }
    if (!cell_any_number(cell, value)) {
        return cell.length
                   ? TABLE_FAIL(table, cell.text, error, "'%.*s' in column %d is not a number",
                                SHOWN(cell), column + 1)
                   : TABLE_FAIL(table, cell.text, error, "the coordinate in column %d is missing",
                                column + 1);
    }
    if (!rows->decimal_mark && !settle_mark(table, cell, error)) {
        return false;
    }
    return cell_number(cell, rows->decimal_mark, value) ||
           TABLE_FAIL(table, cell.text, error, "'%.*s' is not a number with the decimal %s %s",
                      SHOWN(cell), rows->decimal_mark == '.' ? "point" : "comma",
                      table->reader->decimal_mark ? "that --decimal names" : "of the other rows");
}

static bool read_coordinate(Table *table, int column, double *value, GError **error) {
    CsvField cell = cell_at(table, column);
    return (cell_number(cell, table->rows->decimal_mark, value) ||
            read_odd_coordinate(table, column, value, error)) &&
           table_check_unit(table, cell, error);
}

/* A letter that the sample did not show would silently move the place north or east. */
static void notice_loose_hemisphere(Table *table, int column, char letter) {
    const Record *row = &table->record;
    const CsvField *next = &row->fields[column + 1];
    if (!table->hemisphere_seen && (size_t)column + 1 < row->count && next->length == 1 &&
        *next->text == letter) {
        reader_warn(
            table->reader, table_line(table, row->start),
            "the %c in column %d is not read as a hemisphere; if it is one, join it to the number",
            letter, column + 2);
        table->hemisphere_seen = true;
    }
}

/* A place with a minus sign evidently needs no letters. */
static void notice_loose_quadrant(Table *table, Point point) {
    if (table->hemisphere_seen || table->parts[0].hemisphere != NO_COLUMN || point.x < 0 ||
        point.y < 0) {
        return;
    }
    for (int i = 0; !table->hemisphere_seen && (size_t)i < table->rows->width; i++) {
        CsvField cell = cell_at(table, i);
        if (table_holds_quadrants(table, i) &&
            (cell_quadrant(cell, 0) == 'S' || cell_quadrant(cell, 1) == 'W')) {
            reader_warn(table->reader, table_line(table, table->record.start),
                        "the %.*s in column %d is not read as hemispheres; if it is that, name the "
                        "column hemisphere and give each angle a column",
                        SHOWN(cell), i + 1);
            table->hemisphere_seen = true;
        }
    }
}

static bool add_sixtieths(Table *table, int column, double divisor, double *angle, GError **error) {
    double part = 0;
    if (column == NO_COLUMN) {
        return true;
    }
    if (!read_coordinate(table, column, &part, error)) {
        return false;
    }
    *angle += copysign(part / divisor, *angle);
    return (part >= 0 && part <= 60) || TABLE_FAIL(table, table->record.start, error,
                                                   "column %d is not between 0 and 60", column + 1);
}

/* `letters` is "NS" or "EW". */
static bool complete_angle(Table *table, int column, AngleParts parts, const char *letters,
                           double *angle, GError **error) {
    if (!add_sixtieths(table, parts.minutes, 60, angle, error) ||
        !add_sixtieths(table, parts.seconds, 3600, angle, error)) {
        return false;
    }
    if (parts.hemisphere == NO_COLUMN) {
        notice_loose_hemisphere(table, column, letters[1]);
        return true;
    }
    CsvField cell = cell_at(table, parts.hemisphere);
    char letter = cell_quadrant(cell, *letters == 'E');
    letter = (char)(letter ? letter : cell_hemisphere(cell));
    if (letter == letters[1]) {
        *angle = -fabs(*angle);
        return true;
    }
    return (letter == letters[0] && *angle >= 0) || (cell.length == 0 && *angle <= 0) ||
           TABLE_FAIL(table, table->record.start, error,
                      "'%.*s' in column %d is not the hemisphere of %g; %c or %c is needed",
                      SHOWN(cell), parts.hemisphere + 1, *angle, letters[0], letters[1]);
}

static bool read_pair(Table *table, Point *point, double *height, GError **error) {
    int column = table->rows->columns.x;
    CsvField cell = cell_at(table, column);
    CellPair pair;
    if (!cell_pair(cell, &pair) || (height && pair.count < 3)) {
        return TABLE_FAIL(table, cell.text, error, "'%.*s' in column %d is not %s coordinates",
                          SHOWN(cell), column + 1, height ? "three" : "a pair of");
    }
    bool geographic = metric_is_geographic(table->instance->metric);
    bool reversed = pair.form == PAIR_ANGLES     ? !geographic
                    : pair.form == PAIR_GEOMETRY ? geographic
                                                 : table->pair_reversed;
    *point = (Point){pair.values[reversed], pair.values[!reversed]};
    if (height) {
        *height = pair.values[2];
    } else if (pair.count > 2 && pair.values[2] != 0 && !geographic && !table->height_seen) {
        reader_warn(table->reader, table_line(table, cell.text),
                    "the third coordinate is left out of the distances; --metric EUC_3D counts it");
        table->height_seen = true;
    }
    return true;
}

static bool read_columns(Table *table, Point *point, double *height, GError **error) {
    const Columns *columns = &table->rows->columns;
    return read_coordinate(table, columns->x, &point->x, error) &&
           read_coordinate(table, columns->y, &point->y, error) &&
           (!height || read_coordinate(table, table->rows->z_column, height, error)) &&
           (!metric_takes_degrees(table->instance->metric) ||
            (complete_angle(table, columns->x, table->parts[0], "NS", &point->x, error) &&
             complete_angle(table, columns->y, table->parts[1], "EW", &point->y, error)));
}

bool table_read_point(Table *table, GError **error) {
    Instance *instance = table->instance;
    const Columns *columns = &table->rows->columns;
    Point *point = &instance->points[instance->count];
    double *height = instance->heights ? &instance->heights[instance->count] : NULL;
    if (!(columns->x == columns->y ? read_pair(table, point, height, error)
                                   : read_columns(table, point, height, error))) {
        return false;
    }
    if (metric_takes_degrees(instance->metric)) {
        notice_loose_quadrant(table, *point);
    }
    const char *fault = instance_point_fault(instance->metric, *point);
    if (!fault && height) {
        fault = instance_point_fault(instance->metric, (Point){*height, 0});
    }
    return !fault || TABLE_FAIL(table, table->record.start, error, "%s", fault);
}
