#pragma once

#include "refine/problem.h"

enum { EXACT_MAX_CITIES = 10 };

/* Replaces a tour that holds the fixed edges with the shortest that does, by trying them all. */
void exact_tour(const Problem *problem, uint32_t *tour);
