/* Written by schema_gen. Do not edit: run `make generate`. */
#pragma once

#include <stdint.h>

enum {
    SCHEMA_MAX_SEGMENTS = 6,
    SCHEMA_MAX_ENDS = 12,
    SCHEMA_MAX_CROSSINGS = 4, /* of the root's cut; 3 of any other */
    SCHEMA_COUNT = 196,
    SCHEMA_CLOSED = SCHEMA_COUNT, /* the root's: no ends, one closed tour */
    SCHEMA_MAPPING_COUNT = 5599,
};

/* A child's first `crossings` ends lie on the cut; the two list them in opposite orders.
 * The parent's ends are the left child's others, then the right child's. */
typedef struct {
    uint8_t left, right, crossings;
} SchemaMapping;

typedef struct {
    uint8_t ends;
    uint8_t mate[SCHEMA_MAX_ENDS];    /* the other end of each end's segment */
    uint8_t rotated[SCHEMA_MAX_ENDS]; /* this schema, with that end as its first */
} Schema;

/* The schemata of so many segments. */
typedef struct {
    uint8_t first, count;
} SchemaFamily;

extern const Schema schemata[SCHEMA_COUNT + 1];
extern const SchemaFamily schema_families[SCHEMA_MAX_SEGMENTS + 1];

/* The mappings of a parent whose first L ends are in the left child run from
 * schema_mapping_start[parent][L] up to [parent][L + 1], fewest crossings first. */
extern const SchemaMapping schema_mappings[SCHEMA_MAPPING_COUNT];
extern const uint16_t schema_mapping_start[SCHEMA_COUNT + 1][SCHEMA_MAX_ENDS + 2];
