/* Canonical schemata: the non-crossing pairings of the ends round a cell. */
#pragma once

#include <stdbool.h>

enum {
    MAX_SEGMENTS = 6,
    MAX_ENDS = 2 * MAX_SEGMENTS,
    MAX_SCHEMATA = 255, /* a schema's number is one byte */
};

typedef struct {
    int ends;
    int mate[MAX_ENDS];
} Schema;

/* By number of segments, then in the order of Garrett's figure 5.12. The schema without ends, a
 * closed tour, comes last and is not counted. */
typedef struct {
    Schema schemata[MAX_SCHEMATA];
    int count;
    int first[MAX_SEGMENTS + 2]; /* the first schema of so many segments */
} Catalogue;

void schema_enumerate(Catalogue *catalogue);

/* The number of a schema in the catalogue, or -1. */
int schema_find(const Catalogue *catalogue, const Schema *schema);

/* The same pairing, with the ends renumbered so that end `first` is end 0. */
Schema schema_rotate(const Schema *schema, int first);

/* Joins two children along a cut. The first `crossings` ends of each lie on the cut, in opposite
 * orders. The parent's ends are the left child's others, then the right child's. False if the
 * parent has too many ends, or a loop that is not the whole tour. */
bool schema_glue(const Schema *left, const Schema *right, int crossings, Schema *parent);
