/* An instance that is given by the length of every edge. Instance.matrix has `count` rows of
 * `count` lengths, and a row is the city where an edge starts. The diagonal is 0. */
#pragma once

#include "instance/adjacency.h"

/* Such a matrix takes 3.2 GB. */
#define MATRIX_MAX_CITIES 20000U
#define MATRIX_MAX_LENGTH 1e11

/* Why a number off the diagonal cannot be an edge's length, as a static string, or NULL. */
const char *matrix_length_fault(double length);

/* Gives the instance a matrix from g_malloc, whose diagonal may hold anything, and sets the count,
 * the metric and `asymmetric` from it. */
void matrix_adopt(Instance *instance, double *matrix, uint32_t count);

/* Writes a city's row as DenseLengths has it, with the lengths times `scale` but at most `longest`.
 * `fixed` holds that city's fixed edges; one to a dummy city has no place in the row. */
void matrix_row(const Instance *instance, uint32_t city, Adjacency fixed, double scale,
                double longest, double *row);

/* The part of instance_validate that concerns the matrix. */
bool matrix_validate(const Instance *instance, GError **error);
