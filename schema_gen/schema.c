#include "schema.h"

#include <string.h>

/* Pairs the lowest free end with each end that it can reach without crossing a segment. */
static void complete(Catalogue *catalogue, Schema *schema, int end) {
    while (end < schema->ends && schema->mate[end] >= 0) {
        end++;
    }
    if (end == schema->ends) {
        catalogue->schemata[catalogue->count++] = *schema;
        return;
    }
    for (int other = end + 1; other < schema->ends && schema->mate[other] < 0; other++) {
        if ((other - end) % 2) {
            schema->mate[end] = other;
            schema->mate[other] = end;
            complete(catalogue, schema, end + 1);
            schema->mate[end] = schema->mate[other] = -1;
        }
    }
}

void schema_enumerate(Catalogue *catalogue) {
    memset(catalogue, 0, sizeof *catalogue);
    for (int segments = 1; segments <= MAX_SEGMENTS; segments++) {
        Schema schema = {.ends = 2 * segments};
        memset(schema.mate, -1, sizeof schema.mate);
        catalogue->first[segments] = catalogue->count;
        complete(catalogue, &schema, 0);
    }
    catalogue->first[0] = catalogue->first[MAX_SEGMENTS + 1] = catalogue->count;
}

int schema_find(const Catalogue *catalogue, const Schema *schema) {
    for (int i = 0; i <= catalogue->count; i++) {
        const Schema *known = &catalogue->schemata[i];
        if (known->ends == schema->ends &&
            !memcmp(known->mate, schema->mate, (size_t)schema->ends * sizeof(int))) {
            return i;
        }
    }
    return -1;
}

Schema schema_rotate(const Schema *schema, int first) {
    Schema rotated = {.ends = schema->ends};
    for (int end = 0; end < schema->ends; end++) {
        int mate = schema->mate[(end + first) % schema->ends];
        rotated.mate[end] = (mate - first + schema->ends) % schema->ends;
    }
    return rotated;
}

typedef struct {
    const Schema *children[2];
    int crossings;
    int steps; /* segments walked so far */
} Walk;

/* Walks from a child's end until the path leaves the parent, and returns the parent's end there, or
 * -1 if it comes back to where it began. */
static int follow(Walk *walk, int first_child, int first_end) {
    int child = first_child;
    int end = first_end;
    do {
        end = walk->children[child]->mate[end];
        walk->steps++;
        if (end >= walk->crossings) {
            int before = child ? walk->children[0]->ends - walk->crossings : 0;
            return before + end - walk->crossings;
        }
        child = !child;
        end = walk->crossings - 1 - end;
    } while (child != first_child || end != first_end);
    return -1;
}

bool schema_glue(const Schema *left, const Schema *right, int crossings, Schema *parent) {
    *parent = (Schema){.ends = left->ends + right->ends - 2 * crossings};
    if (left->ends < crossings || right->ends < crossings || parent->ends > MAX_ENDS) {
        return false;
    }
    Walk walk = {.children = {left, right}, .crossings = crossings};
    int segments = (left->ends + right->ends) / 2;
    if (parent->ends == 0) {
        follow(&walk, 0, 0);
        return walk.steps == segments;
    }
    int parent_end = 0;
    for (int child = 0; child < 2; child++) {
        for (int end = crossings; end < walk.children[child]->ends; end++) {
            parent->mate[parent_end++] = follow(&walk, child, end);
        }
    }
    /* Every segment that is not on a loop was walked once in each direction. */
    return walk.steps == 2 * segments;
}
