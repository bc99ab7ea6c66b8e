/* A table or bare list while it is read: table_shape.c finds its separator, header and first row,
 * table_contents.c samples its columns, table_columns.c chooses the coordinates, table_point.c
 * reads those of one row, and table_read.c reads the rows. */
#pragma once

#include "formats/cell/column_name.h"
#include "formats/reader.h"
#include "instance/rows.h"
#include "io/csv.h"

/* The shape and the columns are judged from this many records. */
enum { TABLE_SAMPLE = 200 };

typedef struct {
    const char *start, *next;
    CsvField *fields; /* those past ROWS_MAX_COLUMNS are not counted */
    size_t count;
    size_t filled; /* the count without the empty fields at the end */
    bool marked;   /* it starts with #, %, // or ``, and so may be a comment */
    char separator;
} Record;

/* What the sample shows of a column. */
typedef struct {
    size_t numbers, pairs, texts;
    size_t vague_pairs;       /* of whole numbers without brackets, as telephone numbers are */
    size_t shapes;            /* WKT other than points */
    size_t wholes, fractions; /* numbers of digits alone, and with a decimal mark */
    size_t letters[2];        /* cells that are only a hemisphere: N or S, and E or W */
    size_t quadrants;         /* cells that are both, such as SW */
    size_t angles[2];         /* numbers that carry such a letter */
    double largest;           /* in size */
    bool numeric, paired;     /* in at least half of the sample */
    bool counts;              /* up by one from 0 or 1, as ids do */
    Role role;
} Content;

/* The further columns of an angle that is spread over several, or NO_COLUMN. */
typedef struct {
    int minutes, seconds, hemisphere;
} AngleParts;

typedef struct {
    const Reader *reader;
    Instance *instance;
    Rows *rows;
    char **wanted; /* the parts of --columns, or NULL */
    Record record, ahead;
    Record header;        /* .start is NULL if there is none */
    const char *data;     /* where the rows begin */
    int64_t stated_count; /* of a line that holds only a number, or -1 */
    double x_sum;         /* of the cities so far */
    Content *contents;    /* by column */
    size_t sampled;       /* rows */
    AngleParts parts[2];  /* of x and of y */
    const char *unit;     /* that coordinates have carried so far, or NULL */
    Role title_angle;     /* the first, if the title just above the rows names both */
    bool header_in_comment, header_is_numbers;
    bool row_names;      /* the header has no field for the first column */
    bool pair_reversed;  /* a cell with both coordinates holds a Point's y first */
    bool may_be_degrees; /* nothing has said what the coordinates are */
    bool total_seen, hemisphere_seen, height_seen;
} Table;

const char *table_next_line(const char *text);

/* Of the mark that starts a comment at `text`, or 0. */
size_t table_comment_mark_length(const char *text);

/* Splits the record at `text`, whatever it holds. False if a quote is never closed. */
bool table_split(const char *text, char separator, Record *record);

/* Splits the first record at or after `text` that is neither empty nor surely a comment. False at
 * the end of the text, with record->next NULL if that is because a quote is never closed. */
bool table_record(const char *text, char separator, Record *record);

/* The same for a row, once the shape is known: a name with blanks becomes one field. */
bool table_row(const Table *table, const char *text, Record *row);

/* 1 for a number, 2 for a pair of coordinates, and otherwise 0. */
size_t table_cell_numbers(const Record *record, CsvField cell);

size_t table_numeric_fields(const Record *record);

/* Fails, for a number that has two readings. */
bool table_ask_for_mark(const Table *table, CsvField cell, GError **error);

/* Fails if a number has another unit than an earlier one. */
bool table_check_unit(Table *table, CsvField cell, GError **error);

/* Sets the rows' separator, and returns the text after any line that names it. */
const char *table_find_separator(Table *table);

/* Sets the header, the data, the stated count, and the rows' width and names. */
bool table_find_shape(Table *table, const char *text, GError **error);

/* Moves the data past a first row of numbers that is a count or pandas' header. */
void table_skip_false_row(Table *table);

/* Describes the first `width` columns of the rows at `text`, and returns how many it sampled. */
size_t table_sample(Table *table, const char *text, size_t width, Content *contents);

/* Whether the record names the wanted columns, or else a pair of coordinates. */
bool table_names_coordinates(const Table *table, const Record *record);

/* Sets the rows' columns and the instance's metric, and makes up names if there is no header. */
bool table_find_columns(Table *table, GError **error);

/* Sets the metric, unless it was given, the order of the coordinates, and their further parts. */
void table_choose_metric(Table *table);

/* Whether a column holds nothing but NE, NW, SE and SW. */
bool table_holds_quadrants(const Table *table, int column);

/* Whether a column only completes the angle in another: its minutes, seconds or hemisphere. */
bool table_is_angle_part(const Table *table, int column);

/* Reads the coordinates of the current record into the instance's next city. */
bool table_read_point(Table *table, GError **error);

/* Whether the current record is a comment, the header again, units, totals or EOF. */
bool table_is_filler(Table *table);

/* The line of a place in the text. Counts them, so it is for messages only. */
size_t table_line(const Table *table, const char *at);

#define TABLE_FAIL(table, at, error, ...)                                                          \
    READER_FAIL((table)->reader, table_line((table), (at)), (error), __VA_ARGS__)

/* For "%.*s". */
#define SHOWN(field) (int)MIN((field).length, 40), (field).text
