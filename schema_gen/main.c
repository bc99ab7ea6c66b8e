/* Writes the schema tables as C source. As in Garrett's algorithm 28, it glues every left schema to
 * every right one and files each pair that fits under the parent that it makes. A parent is first
 * rotated so that its left ends come first, which makes the table a twelfth of the size. */
#include "schema.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_CROSSINGS = 3, MAX_ROOT_CROSSINGS = 4, MAX_MAPPINGS = 65535, MAPPINGS_A_LINE = 6 };

typedef struct {
    int parent, left_ends;
    int left, right, crossings;
} Mapping;

typedef struct {
    Catalogue catalogue;
    Mapping mappings[MAX_MAPPINGS];
    int mapping_count;
    int start[MAX_SCHEMATA][MAX_ENDS + 2];
} Tables;

static const char notice[] = "/* Written by schema_gen. Do not edit: run `make generate`. */\n";

static void find_mappings(Tables *tables) {
    const Catalogue *catalogue = &tables->catalogue;
    for (int crossings = 0; crossings <= MAX_ROOT_CROSSINGS; crossings++) {
        for (int left = 0; left < catalogue->count; left++) {
            for (int right = 0; right < catalogue->count; right++) {
                const Schema *schemata = catalogue->schemata;
                Schema parent;
                if (schema_glue(&schemata[left], &schemata[right], crossings, &parent) &&
                    (crossings <= MAX_CROSSINGS || parent.ends == 0)) {
                    tables->mappings[tables->mapping_count++] =
                        (Mapping){schema_find(catalogue, &parent), schemata[left].ends - crossings,
                                  left, right, crossings};
                }
            }
        }
    }
}

static void write_header(FILE *file, Tables *tables) {
    fprintf(file,
            "%s#pragma once\n\n#include <stdint.h>\n\n"
            "enum {\n"
            "    SCHEMA_MAX_SEGMENTS = %d,\n"
            "    SCHEMA_MAX_ENDS = %d,\n"
            "    SCHEMA_MAX_CROSSINGS = %d, /* of the root's cut; %d of any other */\n"
            "    SCHEMA_COUNT = %d,\n"
            "    SCHEMA_CLOSED = SCHEMA_COUNT, /* the root's: no ends, one closed tour */\n"
            "    SCHEMA_MAPPING_COUNT = %d,\n"
            "};\n\n",
            notice, MAX_SEGMENTS, MAX_ENDS, MAX_ROOT_CROSSINGS, MAX_CROSSINGS,
            tables->catalogue.count, tables->mapping_count);
    fputs("/* A child's first `crossings` ends lie on the cut; the two list them in opposite "
          "orders.\n"
          " * The parent's ends are the left child's others, then the right child's. */\n"
          "typedef struct {\n    uint8_t left, right, crossings;\n} SchemaMapping;\n\n"
          "typedef struct {\n    uint8_t ends;\n"
          "    uint8_t mate[SCHEMA_MAX_ENDS];    /* the other end of each end's segment */\n"
          "    uint8_t rotated[SCHEMA_MAX_ENDS]; /* this schema, with that end as its first */\n"
          "} Schema;\n\n"
          "/* The schemata of so many segments. */\n"
          "typedef struct {\n    uint8_t first, count;\n} SchemaFamily;\n\n"
          "extern const Schema schemata[SCHEMA_COUNT + 1];\n"
          "extern const SchemaFamily schema_families[SCHEMA_MAX_SEGMENTS + 1];\n\n"
          "/* The mappings of a parent whose first L ends are in the left child run from\n"
          " * schema_mapping_start[parent][L] up to [parent][L + 1], fewest crossings first. */\n"
          "extern const SchemaMapping schema_mappings[SCHEMA_MAPPING_COUNT];\n"
          "extern const uint16_t schema_mapping_start[SCHEMA_COUNT + 1][SCHEMA_MAX_ENDS + 2];\n",
          file);
}

static void write_list(FILE *file, const int *values, int count) {
    fprintf(file, "{%d", count ? values[0] : 0);
    for (int i = 1; i < count; i++) {
        fprintf(file, ",%d", values[i]);
    }
    fputc('}', file);
}

static void write_schemata(FILE *file, const Catalogue *catalogue) {
    fputs("const Schema schemata[SCHEMA_COUNT + 1] = {\n", file);
    for (int i = 0; i <= catalogue->count; i++) {
        const Schema *schema = &catalogue->schemata[i];
        int rotated[MAX_ENDS] = {i};
        char brackets[MAX_ENDS + 1] = {0};
        for (int end = 0; end < schema->ends; end++) {
            Schema turned = schema_rotate(schema, end);
            rotated[end] = schema_find(catalogue, &turned);
            brackets[end] = schema->mate[end] > end ? '(' : ')';
        }
        fprintf(file, "    /* %3d %-12s */ {%d, ", i, schema->ends ? brackets : "closed",
                schema->ends);
        write_list(file, schema->mate, schema->ends);
        fputs(", ", file);
        write_list(file, rotated, schema->ends ? schema->ends : 1);
        fputs("},\n", file);
    }
    fputs("};\n\nconst SchemaFamily schema_families[SCHEMA_MAX_SEGMENTS + 1] = {\n", file);
    fprintf(file, "    {SCHEMA_CLOSED, 1},");
    for (int segments = 1; segments <= MAX_SEGMENTS; segments++) {
        const int *first = &catalogue->first[segments];
        fprintf(file, " {%d, %d},", first[0], first[1] - first[0]);
    }
    fputs("\n};\n\n", file);
}

/* Returns how many it wrote. */
static int write_mappings_of(FILE *file, const Tables *tables, int parent, int left_ends) {
    int count = 0;
    for (int i = 0; i < tables->mapping_count; i++) {
        const Mapping *mapping = &tables->mappings[i];
        if (mapping->parent != parent || mapping->left_ends != left_ends) {
            continue;
        }
        if (count == 0) {
            fprintf(file, "\n/* %3d %2d */", parent, left_ends);
        } else if (count % MAPPINGS_A_LINE == 0) {
            fputs("\n            ", file);
        }
        fprintf(file, " {%d,%d,%d},", mapping->left, mapping->right, mapping->crossings);
        count++;
    }
    return count;
}

static void write_source(FILE *file, Tables *tables) {
    const Catalogue *catalogue = &tables->catalogue;
    fprintf(file, "%s#include \"schema_tables.h\"\n\n", notice);
    write_schemata(file, catalogue);
    fputs("/* Each row: the parent, its ends in the left child, then {left,right,crossings}. */\n"
          "const SchemaMapping schema_mappings[SCHEMA_MAPPING_COUNT] = {",
          file);
    int written = 0;
    for (int parent = 0; parent <= catalogue->count; parent++) {
        for (int left_ends = 0; left_ends <= catalogue->schemata[parent].ends + 1; left_ends++) {
            tables->start[parent][left_ends] = written;
            written += write_mappings_of(file, tables, parent, left_ends);
        }
    }
    fputs(
        "\n};\n\nconst uint16_t schema_mapping_start[SCHEMA_COUNT + 1][SCHEMA_MAX_ENDS + 2] = {\n",
        file);
    for (int parent = 0; parent <= catalogue->count; parent++) {
        fprintf(file, "    /* %3d */ ", parent);
        write_list(file, tables->start[parent], catalogue->schemata[parent].ends + 2);
        fputs(",\n", file);
    }
    fputs("};\n", file);
}

static bool write_file(const char *folder, const char *name, Tables *tables,
                       void (*write)(FILE *, Tables *)) {
    char path[FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "w");
    if (file) {
        write(file, tables);
        bool failed = ferror(file);
        if (fclose(file) == 0 && !failed) {
            return true;
        }
    }
    perror(path);
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: schema_gen FOLDER\n", stderr);
        return 2;
    }
    Tables *tables = calloc(1, sizeof *tables);
    if (!tables) {
        perror("schema_gen");
        return 1;
    }
    schema_enumerate(&tables->catalogue);
    find_mappings(tables);
    bool written = write_file(argv[1], "schema_tables.h", tables, write_header) &&
                   write_file(argv[1], "schema_tables.c", tables, write_source);
    free(tables);
    return written ? 0 : 1;
}
