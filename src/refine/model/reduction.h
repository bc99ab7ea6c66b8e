/* A circuit as a problem for the search. Cities are numbered along the tour, so that neighbours in
 * the plane are mostly neighbours in memory, and coincident cities become one, so that they do not
 * fill each other's candidate lists. The cities of a matrix keep their numbers. */
#pragma once

#include "base/control.h"
#include "instance/circuit.h"
#include "refine/model/problem.h"

typedef struct {
    Problem problem;
    uint32_t *tour;            /* of the problem; NULL if the control stopped the reduction */
    uint32_t *originals;       /* by city of the problem: the first of the cities merged into it */
    uint32_t *next_coincident; /* by city of the instance, as Coincident.next */
} Reduction;

/* `tour_length` is that of the circuit. Clear it either way. */
bool reduction_init(Reduction *reduction, const Instance *instance, const Circuit *circuit,
                    double tour_length, Control *control, GError **error);

/* Writes the reduction's tour to the circuit's. */
void reduction_expand(const Reduction *reduction, Circuit *circuit);

void reduction_clear(Reduction *reduction);
