/* The reductions approach the duals of the 2-matching problem by coordinate ascent: a sweep moves
 * each to between the last edge that its city needs and the next. That stalls on the ties of an
 * asymmetric matrix, so there it starts from the duals of the assignment problem. */
#include "geometry/dense_reduce.h"

#include "base/memory.h"
#include "geometry/assignment.h"

#include <math.h>

enum { CENTRING_SWEEPS = 2 };

/* The lowest of a row's free edges, less the other cities' reductions. */
typedef struct {
    int needed; /* how many of them a tour uses */
    double values[3];
} Lowest;

static Lowest lowest_of(const double *row, const double *reductions, uint32_t cities) {
    Lowest lowest = {2, {INFINITY, INFINITY, INFINITY}};
    for (uint32_t other = 0; other < cities; other++) {
        double value = row[other] - reductions[other];
        if (value >= lowest.values[2]) {
            continue;
        }
        lowest.needed -= value == -INFINITY;
        for (int i = 0; i < 3 && value != -INFINITY; i++) {
            double higher = MAX(lowest.values[i], value);
            lowest.values[i] = MIN(lowest.values[i], value);
            value = higher;
        }
    }
    return lowest;
}

static double centre(Lowest lowest) {
    bool has_choice = lowest.needed > 0 && lowest.values[lowest.needed] < INFINITY;
    return has_choice ? (lowest.values[lowest.needed - 1] + lowest.values[lowest.needed]) / 2
                      : lowest.values[0];
}

/* How far it is from a row's lowest edge to the next that is clearly higher, but at least to the
 * third. */
static double spacing_of(const double *row, const double *reductions, uint32_t cities,
                         Lowest lowest) {
    double tie = lowest.values[0] + 1e-9 * fabs(lowest.values[0]) + 1;
    double next = lowest.values[2];
    if (next <= tie) {
        next = INFINITY;
        for (uint32_t other = 0; other < cities; other++) {
            double value = row[other] - reductions[other];
            next = value > tie ? MIN(next, value) : next;
        }
    }
    return next - lowest.values[0];
}

/* Lowers each reduction to its city's lowest edge, and then all by half a typical spacing. A
 * geometric mean is not swayed by the edges that a matrix forbids with a huge length. */
static void make_positive(const DenseLengths *lengths, Control *control, double *reductions,
                          double *row) {
    uint32_t cities = lengths->cities;
    int64_t exponents = 0;
    uint32_t count = 0;
    for (uint32_t city = 0; city < cities && !dense_should_stop(control, city); city++) {
        lengths->measure(lengths->data, city, row);
        Lowest lowest = lowest_of(row, reductions, cities);
        double spacing = spacing_of(row, reductions, cities, lowest);
        reductions[city] = lowest.values[0] < INFINITY ? lowest.values[0] : 0;
        if (isfinite(spacing)) {
            exponents += ilogb(spacing);
            count++;
        }
    }
    double shift = count ? ldexp(1, (int)(exponents / count)) : 0;
    for (uint32_t city = 0; city < cities; city++) {
        reductions[city] -= shift / 2;
    }
}

bool dense_reduce(const DenseLengths *lengths, Control *control, double *reductions, uint64_t *work,
                  GError **error) {
    uint32_t cities = lengths->cities;
    g_autofree double *row = MEMORY_NEW(double, cities, error);
    for (uint32_t city = 0; city < cities; city++) {
        reductions[city] = 0;
    }
    if (!row ||
        (lengths->bipartite && !assignment_duals(lengths, control, reductions, work, error))) {
        return false;
    }
    for (int sweep = 0; sweep < CENTRING_SWEEPS; sweep++) {
        /* At first the other ends have not had their share. */
        double share = sweep || lengths->bipartite ? 1 : 0.5;
        for (uint32_t city = 0; city < cities && !dense_should_stop(control, city); city++) {
            lengths->measure(lengths->data, city, row);
            double reduction = centre(lowest_of(row, reductions, cities));
            reductions[city] = reduction < INFINITY ? share * reduction : 0;
        }
    }
    make_positive(lengths, control, reductions, row);
    *work += (uint64_t)(CENTRING_SWEEPS + 1) * DENSE_WORK_PER_PAIR * cities * cities;
    return true;
}
