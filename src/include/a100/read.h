/* Reads an instance from any file that the program reads. */
#ifndef A100_READ_H
#define A100_READ_H

#include "solve.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Start from {.size = sizeof(a100_read_options)}. A NULL string lets the file decide. */
typedef struct {
    size_t size;
    const char *metric;   /* as in a100_solve_options */
    const char *columns;  /* of a table: "X,Y" or "X,Y,LABEL", each a name or a number from 1 */
    const char *encoding; /* a name that iconv knows */
    const char *decimal;  /* "point" or "comma" */
    void (*warning)(const char *message, void *data); /* says what had to be assumed */
    void *data;
} a100_read_options;

/* Only a100_read makes one, and later releases may add fields at its end. `metric`, `z`, `ids` and
 * the fixed edges go into the a100_solve_options of the same names. Strings are UTF-8. */
typedef struct {
    const char *name;
    const char *metric;
    size_t count;
    /* Beside a matrix they only say where to draw the cities, and may be NULL. */
    const a100_point *points;
    const double *z;           /* NULL unless the metric has three dimensions */
    const double *matrix;      /* for a100_solve_matrix; NULL unless the metric is "EXPLICIT" */
    const int64_t *ids;        /* as in the file, or else from 1 */
    const char *const *labels; /* NULL if the file has none */
    const a100_edge *fixed_edges;
    uint32_t fixed_edge_count;
} a100_instance;

/* Sets *instance to the file's, or to NULL on failure. The path "-" is standard input. `options`
 * and `error` may be NULL. */
A100_API a100_status a100_read(const char *path, const a100_read_options *options,
                               a100_instance **instance, a100_error *error);

/* Frees all that it points to as well. Accepts NULL. */
A100_API void a100_instance_free(a100_instance *instance);

#ifdef __cplusplus
}
#endif

#endif
