#include "formats/cell/label_index.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

/* The slot that holds the text, or the empty one where it belongs. */
static uint32_t *find_slot(LabelIndex *index, const char *text) {
    size_t at = random_mix(g_str_hash(text)) & index->mask;
    for (; index->slots[at]; at = (at + 1) & index->mask) {
        row_cursor_move(&index->cursor, index->slots[at] - 1);
        if (strcmp(row_cursor_cell(&index->cursor, index->column), text) == 0) {
            break;
        }
    }
    return &index->slots[at];
}

bool label_index_build(LabelIndex *index, const Rows *rows, uint32_t count, int column,
                       GError **error) {
    size_t size = (size_t)1 << g_bit_storage(2 * (size_t)count);
    *index = (LabelIndex){row_cursor_new(rows), column, MEMORY_NEW(uint32_t, size, error), size - 1,
                          NO_CITY};
    g_auto(RowCursor) cursor = row_cursor_new(rows);
    for (uint32_t city = 0; index->slots && city < count; city++) {
        row_cursor_move(&cursor, city);
        uint32_t *slot = find_slot(index, row_cursor_cell(&cursor, column));
        if (*slot) {
            index->repeated = MIN(index->repeated, city);
        } else {
            *slot = city + 1;
        }
    }
    return index->slots;
}

void label_index_clear(LabelIndex *index) {
    row_cursor_clear(&index->cursor);
    g_free(index->slots);
}

uint32_t label_index_find(LabelIndex *index, const char *text) {
    return *find_slot(index, text) - 1;
}
