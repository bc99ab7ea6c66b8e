/* Finds a short tour through an array of points or a matrix of distances, and bounds or proves it.
 * Calls share nothing, so several may run at once. */
#ifndef A100_SOLVE_H
#define A100_SOLVE_H

#include "status.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For a geographic metric, x is the latitude and y the longitude. */
typedef struct {
    double x, y;
} a100_point;

/* Indexes of two points. */
typedef struct {
    uint32_t a, b;
} a100_edge;

typedef enum {
    /* A lower bound, and a proof if a small effort finds one; neither with `no_refine`. */
    A100_PROVE_IF_EASY = 0,
    A100_PROVE = 1, /* go on until the tour is proven optimal, or the solve is stopped */
    A100_NO_PROVE = 2,
} a100_prove;

/* Later releases may add fields at its end. */
typedef struct {
    const char *stage;  /* a word or two, for people */
    double fraction;    /* of that stage, from 0 to 1 */
    double length;      /* of the best tour so far, or 0 before there is one */
    double lower_bound; /* on every tour's length, or 0 before there is one */
} a100_progress;

/* Stops solves from another thread or from a signal handler. */
typedef struct a100_canceller a100_canceller;

/* Start from {.size = sizeof(a100_solve_options)}; zero is every field's default. */
typedef struct {
    size_t size;
    /* "EUCLIDEAN" (the default), "GREAT_CIRCLE" (kilometres), or a TSPLIB name such as "EUC_2D". */
    const char *metric;
    /* A wall-clock budget, which is spent in full unless the tour is proven sooner. Without one the
     * effort is counted in work, and the same points, options and number of threads give the same
     * tour. */
    double seconds;
    uint64_t seed;
    unsigned threads; /* by default one for each core */
    bool no_refine;   /* stop after the dynamic program */

    bool open;               /* do not return to the first point */
    bool has_start, has_end; /* only an open route has an end */
    uint32_t start, end;     /* indexes of points */
    /* Every index once. It is refined in place of the dynamic program's tour, and may be the array
     * that receives the result. */
    const uint32_t *given_tour;

    const char *cache_size;                     /* "1M" (slots) or "64MB" (bytes) */
    const char *cache_policy;                   /* such as "lru" */
    unsigned portals, width, crossings, shifts; /* of the dynamic program */

    /* Called at most ten times a second, one call at a time, on any of the solve's threads. It
     * returns false to cancel. */
    bool (*progress)(const a100_progress *progress, void *data);
    void (*warning)(const char *message, void *data);
    void *data;
    a100_canceller *canceller;

    a100_prove prove;
    uint32_t fixed_edge_count;
    const a100_edge *fixed_edges; /* that the tour must hold */

    /* The third coordinate of each point, for the metrics "EUC_3D", "MAN_3D" and "MAX_3D". */
    const double *z;
    /* What a message that names a city calls each one. By default they are numbered from 1. */
    const int64_t *ids;
} a100_solve_options;

typedef enum {
    A100_NOT_STOPPED = 0,
    A100_STOPPED_BY_TIME = 1,
    A100_STOPPED_BY_CANCEL = 2,
} a100_stop;

/* Start from {.size = sizeof(a100_solve_result)}. */
typedef struct {
    size_t size;
    double length;
    double first_length; /* before refinement */
    a100_stop stopped;
    uint64_t cache_hits, cache_misses, cache_evictions; /* of Arora's dynamic program */

    double lower_bound; /* no tour is shorter; 0 if no bound was sought or found */
    /* No tour is shorter than this one; under an unrounded metric, by more than 1e-8 of it. */
    bool proven;
    double proof_seconds;
    uint64_t proof_states, proof_nodes; /* of the exact dynamic program, and of the branching */
    uint64_t proof_cache_hits, proof_cache_misses, proof_cache_evictions;
} a100_solve_result;

/* Writes the indexes of the `count` points to `tour` in visiting order. A solve that is stopped
 * still succeeds, with the best tour so far. On failure `tour` and `result` are unchanged.
 * `options`, `result` and `error` may be NULL. */
A100_API a100_status a100_solve(const a100_point *points, size_t count,
                                const a100_solve_options *options, uint32_t *tour,
                                a100_solve_result *result, a100_error *error);

/* The same for `count` rows of `count` lengths, from 0 to 1e11. matrix[i * count + j] is the length
 * from i to j, and the diagonal is ignored. Unless the matrix is symmetric, the tour and each fixed
 * edge have a direction. Whole lengths are proven exactly. `metric` is NULL or "EXPLICIT". Arora's
 * dynamic program needs a plane, so its options only give a warning. */
A100_API a100_status a100_solve_matrix(const double *matrix, size_t count,
                                       const a100_solve_options *options, uint32_t *tour,
                                       a100_solve_result *result, a100_error *error);

/* NULL if memory has run out. */
A100_API a100_canceller *a100_canceller_new(void);

/* Stops every solve that uses the canceller, now or later. */
A100_API void a100_cancel(a100_canceller *canceller);

/* Only after those solves have returned. Accepts NULL. */
A100_API void a100_canceller_free(a100_canceller *canceller);

#ifdef __cplusplus
}
#endif

#endif
