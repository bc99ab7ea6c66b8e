/* The table that the cities came from, kept so that a tour can be written as the user's rows. */
#pragma once

#include "instance/instance.h"

enum { NO_COLUMN = -1, ROWS_MAX_COLUMNS = 16384 };

/* Places from 0, or NO_COLUMN. */
typedef struct {
    int x, y; /* of Point's members: the same if one cell holds both, and none for a matrix */
    int id, label;
} Columns;

struct Rows {
    char *text;     /* the whole file, in UTF-8 */
    size_t *starts; /* of each city's record in it */
    char **names;   /* of the `width` columns, made up if the file has no header; ends in NULL */
    size_t width;
    Columns columns;
    char separator;    /* for csv_split */
    char decimal_mark; /* 0 if no coordinate has one */
    bool needs_mark;   /* the file was not plain UTF-8, so its program may not expect that */
    int z_column;      /* if the instance has heights */
    int loose_column;  /* from 1, or 0: it holds names whose blanks are not separators */
};

static inline void rows_free(Rows *rows) {
    if (rows) {
        g_free(rows->text);
        g_free(rows->starts);
        g_strfreev(rows->names);
        g_free(rows);
    }
}
