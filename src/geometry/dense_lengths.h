/* The length of every pair of cities, for instances that have no coordinates. */
#pragma once

#include "base/control.h"

#include <stdint.h>

enum { DENSE_WORK_PER_PAIR = 3 };

typedef struct {
    uint32_t cities;
    /* Writes the lengths from one city to each of the others: minus infinity for a fixed edge, and
     * infinity for the city itself and for an edge that no tour can use. */
    void (*measure)(const void *data, uint32_t city, double *lengths);
    const void *data;
    bool bipartite; /* each city has a fixed edge, and all edges join an odd city to an even one */
} DenseLengths;

/* For a loop whose steps each take a row. */
static inline bool dense_should_stop(Control *control, uint64_t step) {
    return step % 64 == 0 && control_should_stop(control);
}
