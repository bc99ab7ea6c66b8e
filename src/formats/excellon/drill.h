/* What is kept of an Excellon file. Every position that the file names is a city, in the file's
 * order: a hole, or a point of a slot. Coordinates go back as the text that they came as, so a
 * wrong guess about their format can cost travel but cannot move a hole. */
#pragma once

#include "base/list.h"
#include "instance/groups.h"
#include "instance/source.h"

enum { DRILL_MAX_BYTES = 1 << 30, DRILL_MAX_REPEATS = 9999 };

/* A part of Drill.text. */
typedef struct {
    uint32_t start, size;
} DrillSpan;

typedef struct {
    DrillSpan words;   /* its X and Y words */
    DrillSpan remark;  /* the rest of a hole's line, which moves with it; it follows the words */
    DrillSpan axes[2]; /* the numbers that hold, perhaps from earlier lines; empty before any */
    uint32_t tool;
} DrillSite;

typedef struct {
    Source source;
    LIST_OF(char) text;       /* the file with its repeats spelled out; lines end in '\n' */
    LIST_OF(DrillSite) sites; /* one for each city */
    CityGroups groups;        /* of the holes that may trade places; slots are in none */
    uint32_t holes, slots;
    const char *unit; /* "mm" or "in" */
    const char *newline;
    bool omits_axes; /* some hole leaves out a coordinate that has not changed */
} Drill;

/* An empty one, which the instance owns. */
Drill *drill_attach(Instance *instance, GError **error);

/* NULL unless the cities came from a drill file. */
const Drill *drill_of(const Instance *instance);

/* Whether any order of the cities can be drilled: they are all holes of one group. */
bool drill_is_one_tour(const Drill *drill);
