/* How a drill file writes its numbers: the unit, and where the decimal point is if it is left out.
 * A zeroed Notation knows nothing yet. */
#pragma once

#include "formats/excellon/block.h"
#include "formats/reader.h"

typedef enum { UNIT_UNKNOWN, UNIT_INCH, UNIT_MILLIMETRE } Unit;

/* Which end of a number is complete. Excellon's LZ and TZ name the zeros that are kept. */
typedef enum { ZEROS_UNKNOWN, ZEROS_LEADING_KEPT, ZEROS_TRAILING_KEPT } Zeros;

typedef struct {
    Unit unit;
    Zeros zeros;
    int integers, decimals; /* digits on each side of the point; both 0 if unknown */
    bool whole_units;       /* a number without a point has no decimals */
    /* What the numbers themselves show. Those that are 0 show nothing. */
    bool has_points, has_leading_zeros;
    int fewest_digits, most_digits; /* of those without a point */
} Notation;

/* The unit that a line such as "METRIC,LZ,000.000" or "M72" sets, or UNIT_UNKNOWN. */
Unit notation_unit_of(const char *line);

/* Takes the zeros and the digits from such a line. */
void notation_read_unit_line(Notation *notation, const char *line);

/* Takes what Altium, KiCad, Xpedition and their followers say only in a comment. */
void notation_read_comment(Notation *notation, const char *comment);

void notation_observe(Notation *notation, const Word *coordinate);

/* Fills in what the file has not said, and warns where that matters. */
void notation_settle(Notation *notation, const Reader *reader);

/* A coordinate in the file's unit, once the notation is settled. */
double notation_value(const Notation *notation, const Word *coordinate);

enum { NOTATION_SUM_SIZE = 2 * BLOCK_MAX_DIGITS };

/* Writes the sum of two coordinates in their own notation. False unless that is exact whatever the
 * notation: both have a point, or they and the sum have the same number of digits. */
bool notation_add(const Word *a, const Word *b, char sum[NOTATION_SUM_SIZE]);
