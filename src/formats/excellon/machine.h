/* Follows the program as a machine would, and notes each position. A word that is not understood is
 * an error, except in the header: what it does could depend on the order of the holes. */
#pragma once

#include "formats/excellon/drill.h"
#include "formats/excellon/notation.h"
#include "formats/reader.h"

/* It starts with its reader and its drill, and the rest zero. */
typedef struct {
    const Reader *reader;
    Drill *drill;
    size_t group_capacity;
    Notation notation;
    DrillSpan axes[2]; /* where the head is */
    uint32_t tool;
    bool in_header, routing, plunged;
    bool in_group;                /* the next hole may trade places with the last */
    bool after_hole;              /* the last position is a hole's */
    bool stopped, ended;          /* by a stop since the last position, and by M30 */
    size_t idle_line, unset_line; /* the first that needs each warning, or 0 */
} Machine;

/* Keeps the line in the drill, and carries it out. */
bool machine_read_line(Machine *machine, const char *line, GError **error);

/* The word that an axis was last set by. */
Word machine_word_at(const Drill *drill, DrillSpan number);
