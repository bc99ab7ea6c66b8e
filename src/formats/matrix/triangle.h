/* Matrices of which a file gives only one half. */
#pragma once

#include "formats/reader.h"

#define TRIANGLE_COMPLETE SIZE_MAX

/* NaN marks a length that is missing. If each pair of cities has exactly one, it serves both ways;
 * so it does, with a warning, if one triangle holds only zeros. Returns the index of a length that
 * is still missing, or TRIANGLE_COMPLETE. The diagonal is ignored. */
size_t triangle_complete(const Reader *reader, double *matrix, size_t count);
