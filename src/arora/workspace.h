/* A thread's scratch space for the batch order. It is kept from cell to cell, so that in the long
 * run nothing is allocated. */
#pragma once

#include "arora/frame.h"

/* Every choice of so many portals on a cut, as each child numbers them. */
typedef struct {
    uint32_t count;
    uint64_t ends[][2];
} ChoiceList;

/* Finds the costs of a child's states that share their outer ends. */
typedef struct {
    Ends key;
    uint32_t epoch;                               /* of any but the current one: free */
    uint32_t costs[SCHEMA_MAX_CROSSINGS / 2 + 1]; /* by half the crossings of the cut */
} Row;

#define NO_COSTS UINT32_MAX

struct Workspace {
    GPtrArray *frames;
    ChoiceList *choices[MAX_BOUNDARY + 1][SCHEMA_MAX_CROSSINGS + 1];
    Rules rules; /* that the choices follow */
    Row *rows;
    size_t row_capacity, row_count;
    uint32_t epoch;
    double *steps; /* a leaf's distances */
    size_t step_capacity;
};

Workspace *workspace_new(const Rules *rules);
void workspace_free(Workspace *workspace);

Frame *workspace_frame(Workspace *workspace, size_t slot);

const ChoiceList *workspace_choices(Workspace *workspace, unsigned portal_count,
                                    unsigned crossings);

void workspace_forget_rows(Workspace *workspace);

bool workspace_grow_rows(Workspace *workspace, GError **error);

/* Adds the row, with NO_COSTS, if it is new. The table must be less than full. */
static inline Row *workspace_row(Workspace *workspace, Ends key) {
    uint64_t hash = ((uint64_t)key ^ (uint64_t)(key >> 64) * 0xff51afd7ed558ccdU) * 0x9e3779b97f4a7c15U;
    for (size_t slot = (hash >> 32) * workspace->row_capacity >> 32;; slot++) {
        Row *row = &workspace->rows[slot & (workspace->row_capacity - 1)];
        if (row->epoch != workspace->epoch) {
            *row = (Row){key, workspace->epoch, {NO_COSTS, NO_COSTS, NO_COSTS}};
            workspace->row_count++;
            return row;
        }
        if (row->key == key) {
            return row;
        }
    }
}
