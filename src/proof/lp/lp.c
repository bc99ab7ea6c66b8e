#include "proof/lp/lp.h"

#include "base/arena.h"

#include <Clp_C_Interface.h>
#include <string.h>

/* CLP's codes. */
enum { CLP_OPTIMAL = 0, CLP_INFEASIBLE = 1, CLP_BASIC = 1 };

struct Lp {
    Clp_Simplex *model;
};

void lp_block_clear(LpBlock *block) {
    g_free(block->lines.items);
    g_free(block->entries.items);
    *block = (LpBlock){0};
}

/* CLP allocates and frees about a megabyte in every solve, and glibc would hand it back to the
 * kernel each time, which doubles the time of a small proof. It keeps up to twice the largest block
 * that it has seen freed. The block is never touched, so it takes no memory. */
static void keep_freed_memory(void) {
    g_free(g_try_malloc(4 << 20));
}

Lp *lp_new(void) {
    keep_freed_memory();
    Lp *lp = g_new(Lp, 1);
    lp->model = Clp_newModel();
    Clp_setLogLevel(lp->model, 0);
    Clp_scaling(lp->model, 0); /* the coefficients are small whole numbers and halves */
    return lp;
}

void lp_free(Lp *lp) {
    if (lp) {
        Clp_deleteModel(lp->model);
        g_free(lp);
    }
}

/* A block in CLP's form. */
typedef struct {
    double *lower, *upper, *costs, *values;
    CoinBigIndex *starts;
    int *indexes;
} Packed;

static bool pack(const LpBlock *block, Arena *arena, Packed *packed, GError **error) {
    size_t lines = block->lines.count;
    const LpEntry *entries = block->entries.items;
    packed->lower = ARENA_NEW(arena, double, lines, error);
    packed->upper = ARENA_NEW(arena, double, lines, error);
    packed->costs = ARENA_NEW(arena, double, lines, error);
    packed->values = ARENA_NEW(arena, double, block->entries.count, error);
    packed->starts = ARENA_NEW(arena, CoinBigIndex, lines + 2, error);
    packed->indexes = ARENA_NEW(arena, int, block->entries.count, error);
    if (!packed->indexes) {
        return false;
    }
    for (size_t i = 0; i < block->entries.count; i++) {
        packed->starts[entries[i].line + 2]++;
    }
    for (size_t i = 0; i < lines; i++) {
        packed->lower[i] = block->lines.items[i].lower;
        packed->upper[i] = block->lines.items[i].upper;
        packed->costs[i] = block->lines.items[i].cost;
        packed->starts[i + 2] += packed->starts[i + 1];
    }
    for (size_t i = 0; i < block->entries.count; i++) {
        CoinBigIndex at = packed->starts[entries[i].line + 1]++;
        packed->indexes[at] = entries[i].index;
        packed->values[at] = entries[i].value;
    }
    return true;
}

bool lp_add_rows(Lp *lp, const LpBlock *block, GError **error) {
    g_auto(Arena) arena = {0};
    Packed rows;
    if (!pack(block, &arena, &rows, error)) {
        return false;
    }
    if (block->lines.count) {
        Clp_addRows(lp->model, (int)block->lines.count, rows.lower, rows.upper, rows.starts,
                    rows.indexes, rows.values);
    }
    return true;
}

bool lp_add_columns(Lp *lp, const LpBlock *block, GError **error) {
    g_auto(Arena) arena = {0};
    Packed columns;
    if (!pack(block, &arena, &columns, error)) {
        return false;
    }
    if (block->lines.count) {
        Clp_addColumns(lp->model, (int)block->lines.count, columns.lower, columns.upper,
                       columns.costs, columns.starts, columns.indexes, columns.values);
    }
    return true;
}

void lp_delete_rows(Lp *lp, const int *rows, size_t count) {
    if (count) {
        Clp_deleteRows(lp->model, (int)count, rows);
    }
}

void lp_delete_columns(Lp *lp, const int *columns, size_t count) {
    if (count) {
        Clp_deleteColumns(lp->model, (int)count, columns);
    }
}

/* The C interface changes bounds only all at once, but lends out its arrays, and reads them again
 * at the start of each solve. */
void lp_set_bounds(Lp *lp, size_t column, double lower, double upper) {
    Clp_columnLower(lp->model)[column] = lower;
    Clp_columnUpper(lp->model)[column] = upper;
}

/* This and the work of a start, with its factorization, are fitted to measured times. */
uint64_t lp_pivot_work(const Lp *lp) {
    return 2000 +
           3 * ((uint64_t)Clp_numberRows(lp->model) + (uint64_t)Clp_getNumElements(lp->model));
}

LpStatus lp_solve(Lp *lp, unsigned pivots, uint64_t *work) {
    Clp_setMaximumIterations(lp->model, (int)pivots);
    Clp_dual(lp->model, 0);
    uint64_t rows = (uint64_t)Clp_numberRows(lp->model);
    uint64_t entries = (uint64_t)Clp_getNumElements(lp->model);
    uint64_t done = (uint64_t)Clp_numberIterations(lp->model);
    *work += 80000 + 400 * rows + 50 * entries + done * lp_pivot_work(lp);
    int status = Clp_status(lp->model);
    return status == CLP_OPTIMAL      ? LP_OPTIMAL
           : status == CLP_INFEASIBLE ? LP_INFEASIBLE
                                      : LP_UNFINISHED;
}

double lp_objective(const Lp *lp) {
    return Clp_objectiveValue(lp->model);
}

const double *lp_values(const Lp *lp) {
    return Clp_getColSolution(lp->model);
}

const double *lp_duals(const Lp *lp) {
    return Clp_getRowPrice(lp->model);
}

bool lp_row_is_basic(const Lp *lp, size_t row) {
    return Clp_getRowStatus(lp->model, (int)row) == CLP_BASIC;
}

bool lp_column_is_basic(const Lp *lp, size_t column) {
    return Clp_getColumnStatus(lp->model, (int)column) == CLP_BASIC;
}

uint8_t *lp_copy_basis(const Lp *lp, GError **error) {
    size_t size = (size_t)Clp_numberColumns(lp->model) + (size_t)Clp_numberRows(lp->model);
    uint8_t *basis = MEMORY_NEW(uint8_t, size, error);
    if (basis) {
        memcpy(basis, Clp_statusArray(lp->model), size);
    }
    return basis;
}

void lp_set_basis(Lp *lp, const uint8_t *basis) {
    Clp_copyinStatus(lp->model, basis);
}
