/* The cost function in batch order: all the states asked of a cell are solved together. */
#pragma once

#include "arora/frame.h"

/* Fills in the batch's costs. */
void batch_solve(Solver *solver, Node node, Batch *batch);

/* As demand_best. For a cell that is not cached it keeps the frames of the whole subtree, and until
 * the next call batch_best_held answers for the states that the option leads to. */
Option batch_best(Solver *solver, Node node, State state);

Option batch_best_held(Solver *solver, Node top, Node node, State state);
