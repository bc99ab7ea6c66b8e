/* Finds cities by the text in one column of their rows. */
#pragma once

#include "formats/cell/row_cursor.h"

typedef struct {
    RowCursor cursor;
    int column;
    uint32_t *slots; /* a city + 1, or 0 */
    size_t mask;
    uint32_t repeated; /* the first city with the text of an earlier one, or NO_CITY */
} LabelIndex;

/* Borrows the rows. Clear the index either way. */
bool label_index_build(LabelIndex *index, const Rows *rows, uint32_t count, int column,
                       GError **error);

void label_index_clear(LabelIndex *index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LabelIndex, label_index_clear)

/* The first such city, or NO_CITY. */
uint32_t label_index_find(LabelIndex *index, const char *text);
