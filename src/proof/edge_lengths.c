#include "proof/edge_lengths.h"

#include "base/memory.h"
#include "instance/matrix.h"

#include <math.h>

enum {
    /* An unrounded tour is scaled to this many bits: rounding then loses far less than the
     * tolerance, and the duals still have bits to spare. */
    TOUR_BITS = 48,
    MOST_ZOOM_BITS = 1000,
    MOST_PLANE_TABLE = 400,
    MOST_GLOBE_TABLE = 3000,
    PLANE_WORK = 4,
    GLOBE_WORK = 70,
};

static double circuit_length(const Instance *instance, const Circuit *circuit) {
    double length = 0;
    for (uint32_t i = 0, last = circuit->count - 1; i < circuit->count; last = i++) {
        uint32_t a = circuit->tour[last];
        uint32_t b = circuit->tour[i];
        length += MAX(a, b) != circuit->dummy_city ? instance_distance(instance, a, b) : 0;
    }
    return length;
}

EdgeLengths edge_lengths_new(const Instance *instance, const Circuit *circuit) {
    EdgeLengths lengths = {circuit->count, circuit->dummy_city, instance, circuit->fixed,
                           .zoom = 1};
    bool rounded = metric_is_rounded(instance->metric);
    double length = !rounded || instance->matrix ? circuit_length(instance, circuit) : 0;
    if (!rounded) {
        int exponent = 0;
        frexp(length, &exponent);
        lengths.zoom = ldexp(1, MIN(TOUR_BITS - exponent, MOST_ZOOM_BITS));
    }
    if (instance->matrix) {
        lengths.longest = 2 * (int64_t)(lengths.zoom * length) + 1;
    }
    return lengths;
}

static void measure_row(const void *data, uint32_t city, double *row) {
    const EdgeLengths *lengths = data;
    matrix_row(lengths->instance, city, lengths->fixed[city], lengths->zoom,
               (double)lengths->longest, row);
}

DenseLengths edge_lengths_dense(const EdgeLengths *lengths) {
    return (DenseLengths){lengths->instance->count, measure_row, lengths,
                          instance_is_doubled(lengths->instance)};
}

bool edge_lengths_tabulate(EdgeLengths *lengths, uint64_t *work, GError **error) {
    bool on_globe = metric_is_geographic(lengths->instance->metric);
    size_t count = lengths->count;
    if (count > (on_globe ? MOST_GLOBE_TABLE : MOST_PLANE_TABLE)) {
        return true;
    }
    int64_t *table = MEMORY_NEW(int64_t, count * count, error);
    for (uint32_t a = 0; table && a < count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            table[a * count + b] = table[b * count + a] = edge_length(lengths, a, b);
        }
    }
    *work += count * count / 2 * (on_globe ? GLOBE_WORK : PLANE_WORK);
    lengths->table = table;
    return table;
}

void edge_lengths_clear(EdgeLengths *lengths) {
    g_clear_pointer(&lengths->table, g_free);
}

int64_t edge_lengths_of_tour(const EdgeLengths *lengths, const uint32_t *tour) {
    int64_t length = 0;
    for (uint32_t i = 0, last = lengths->count - 1; i < lengths->count; last = i++) {
        int64_t edge = i == last ? 0 : edge_length(lengths, tour[last], tour[i]);
        length = MIN(length, INT64_MAX - edge) + edge; /* many barred edges could overflow */
    }
    return length;
}
