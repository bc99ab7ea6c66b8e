#pragma once

#include "proof/bound/exact_tree.h"

/* As exact_tree_solve, for a matrix: by Prim's algorithm, in quadratic time. */
bool dense_tree_solve(const Places *places, const int64_t *penalties, Control *control,
                      ExactTree *result, GError **error);
