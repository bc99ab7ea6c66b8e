/* A TSPLIB instance while it is read: tsplib_read.c reads its keywords, tsplib_data.c its cities,
 * tsplib_matrix.c its matrix, and tsplib_finish.c puts the parts together. */
#pragma once

#include "formats/reader.h"

typedef enum {
    IN_HEADER,
    IN_NODES,
    IN_FIXED_EDGES,
    IN_DISPLAY_DATA,
    IN_MATRIX,
    IN_IGNORED_DATA,
    PAST_END
} Section;

typedef struct {
    int64_t id;
    size_t line;
} Mention;

/* A section of ids and coordinates. */
typedef struct {
    Instance *cities;
    bool has_heights;
    size_t point_capacity, height_capacity, id_capacity, id_line_capacity;
    uint32_t *id_lines; /* where each id stood, once they have stopped counting from 1 */
} Nodes;

/* Which part of each row is given. A triangle by columns is the opposite one by rows. */
typedef struct {
    const char *name;
    bool lower, diagonal, upper;
} MatrixLayout;

typedef struct {
    const MatrixLayout *layout; /* NULL until it is given or assumed */
    size_t first_line;          /* 0 if the file has no matrix */
    uint32_t size;
    uint32_t row, column; /* of the next number; `row` is `size` after the last */
    size_t count;         /* of the numbers so far */
    double *lengths;
    size_t capacity;
} MatrixSection;

typedef struct {
    const Reader *reader;
    Instance *instance;
    Section section;
    bool has_metric;
    bool says_symmetric;
    int64_t dimension; /* -1 if not given */
    Nodes nodes, display;
    GError *display_fault; /* why the display data is of no use */
    MatrixSection matrix;
    Mention *ends; /* of the fixed edges */
    size_t end_count, end_capacity;
} Tsplib;

#define TSPLIB_FAIL(file, error, ...) LINES_FAIL((file)->reader->lines, (error), __VA_ARGS__)

static inline bool tsplib_at_line_end(const char *text) {
    return *text == 0 || *text == '#';
}

/* Reads a whole number and the blanks after it. NULL if the word is something else. */
const char *tsplib_read_id(const char *text, int64_t *id);

/* The same for any number, but it fails with the reason. */
const char *tsplib_read_number(const Tsplib *file, const char *text, double *value, GError **error);

/* A line of a section of nodes, or of FIXED_EDGES_SECTION. -1 closes either. */
bool tsplib_read_node(Tsplib *file, Nodes *nodes, const char *line, GError **error);
bool tsplib_read_fixed_ends(Tsplib *file, const char *text, GError **error);

/* EDGE_WEIGHT_FORMAT, the start of EDGE_WEIGHT_SECTION, a line of it, and its end, after which it
 * has every length. */
bool tsplib_choose_layout(Tsplib *file, const char *name, GError **error);
bool tsplib_open_matrix(Tsplib *file, GError **error);
bool tsplib_read_lengths(Tsplib *file, const char *text, GError **error);
bool tsplib_close_matrix(Tsplib *file, GError **error);

/* Makes the instance from the sections, and checks that they agree. */
bool tsplib_finish(Tsplib *file, GError **error);
