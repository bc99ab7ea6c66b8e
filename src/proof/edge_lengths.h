/* The length of every pair of a circuit's cities, as a whole number. A rounded metric is kept as it
 * is. Any other is multiplied by a power of two and rounded down, so a bound on these lengths is a
 * bound on the true ones. */
#pragma once

#include "geometry/dense_lengths.h"
#include "instance/circuit.h"

typedef struct {
    uint32_t count;      /* with the dummy city, which is at no distance from any other */
    uint32_t dummy_city; /* the last, or NO_CITY */
    const Instance *instance;
    const Adjacency *fixed;
    double zoom; /* a length is this many times the metric's */
    /* A longer edge of a matrix counts as this long. It is longer than a known tour, so the optimum
     * is the same, and no length is out of proportion to the tours. 0 without a matrix. */
    int64_t longest;
    int64_t *table; /* count by count, or NULL */
} EdgeLengths;

/* Borrows the instance and the circuit's fixed edges. The circuit's tour sets the zoom. */
EdgeLengths edge_lengths_new(const Instance *instance, const Circuit *circuit);

/* Stores every length, where that is faster than computing them again and takes little memory.
 * Adds to *work. */
bool edge_lengths_tabulate(EdgeLengths *lengths, uint64_t *work, GError **error);

void edge_lengths_clear(EdgeLengths *lengths);

/* Without the dummy city. It borrows the lengths. */
DenseLengths edge_lengths_dense(const EdgeLengths *lengths);

/* For an instance that has a plane. */
static inline int64_t edge_lengths_between(const EdgeLengths *lengths, Point a, Point b) {
    return (int64_t)(lengths->zoom * metric_distance(lengths->instance->metric, a, b));
}

static inline int64_t edge_length(const EdgeLengths *lengths, uint32_t a, uint32_t b) {
    if (lengths->table) {
        return lengths->table[(size_t)a * lengths->count + b];
    }
    if (MAX(a, b) == lengths->dummy_city) {
        return 0;
    }
    double length = lengths->zoom * instance_distance(lengths->instance, a, b);
    return lengths->longest && length > (double)lengths->longest ? lengths->longest
                                                                 : (int64_t)length;
}

int64_t edge_lengths_of_tour(const EdgeLengths *lengths, const uint32_t *tour);
