#include "formats/table/table.h"

#include "formats/cell/row_cursor.h"
#include "formats/like_degrees.h"
#include "formats/writer.h"
#include "io/quote.h"

static void write_rows(FILE *stream, const Instance *instance, const uint32_t *order,
                       char separator) {
    const Rows *rows = instance->rows;
    fputs(rows->needs_mark ? "\xef\xbb\xbf" : "", stream);
    for (size_t column = 0; column < rows->width; column++) {
        quote_csv(stream, rows->names[column], separator);
        putc_unlocked(column + 1 < rows->width ? separator : '\n', stream);
    }
    g_auto(RowCursor) cursor = row_cursor_new(rows);
    for (uint32_t i = 0; i < instance->count; i++) {
        if (order && i + 2 * WRITER_LOOK_AHEAD < instance->count) {
            __builtin_prefetch(&rows->starts[order[i + 2 * WRITER_LOOK_AHEAD]]);
            __builtin_prefetch(rows->text + rows->starts[order[i + WRITER_LOOK_AHEAD]]);
        }
        row_cursor_move(&cursor, order ? order[i] : i);
        for (size_t column = 0; column < rows->width; column++) {
            quote_csv(stream, row_cursor_cell(&cursor, (int)column), separator);
            putc_unlocked(column + 1 < rows->width ? separator : '\n', stream);
        }
    }
}

static void write_table(FILE *stream, const Instance *instance, const uint32_t *order,
                        char separator) {
    if (instance->rows) {
        /* One column shows no separator, so it is quoted as readers will assume. */
        write_rows(stream, instance, order, (char)(instance->rows->width > 1 ? separator : ','));
        return;
    }
    bool degrees = metric_takes_degrees(instance->metric);
    fputs("id", stream);
    if (instance->points) {
        fprintf(stream, "%c%s%c%s", separator, degrees ? "latitude" : "x", separator,
                degrees ? "longitude" : "y");
    }
    if (instance->heights) {
        fprintf(stream, "%cz", separator);
    }
    putc('\n', stream);
    writer_points(stream, instance, order, separator);
}

/* A table that came with semicolons or decimal commas is for a program that wants semicolons. */
static char csv_separator(const Rows *rows) {
    bool semicolons =
        rows && (rows->separator == ';' || (rows->separator != ',' && rows->decimal_mark == ','));
    return semicolons ? ';' : ',';
}

void table_write_csv(FILE *stream, const Instance *instance) {
    write_table(stream, instance, NULL, csv_separator(instance->rows));
}

void table_write_tsv(FILE *stream, const Instance *instance) {
    write_table(stream, instance, NULL, '\t');
}

void table_write_csv_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    (void)open;
    write_table(stream, instance, tour, csv_separator(instance->rows));
}

void table_write_tsv_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    (void)open;
    write_table(stream, instance, tour, '\t');
}
