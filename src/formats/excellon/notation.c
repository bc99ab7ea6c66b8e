#include "formats/excellon/notation.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool starts_with(const char *text, const char *word) {
    return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

Unit notation_unit_of(const char *line) {
    static const struct {
        const char *word;
        Unit unit;
    } words[] = {{"METRIC", UNIT_MILLIMETRE},
                 {"M71", UNIT_MILLIMETRE},
                 {"INCH", UNIT_INCH},
                 {"M72", UNIT_INCH}};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (starts_with(line, words[i].word)) {
            const char *after = line + strlen(words[i].word);
            return strchr(",;", after[strspn(after, " \t")]) ? words[i].unit : UNIT_UNKNOWN;
        }
    }
    return UNIT_UNKNOWN;
}

static void set_digits(Notation *notation, size_t integers, size_t decimals) {
    if (integers && decimals && integers + decimals <= BLOCK_MAX_DIGITS) {
        notation->integers = (int)integers;
        notation->decimals = (int)decimals;
    }
}

void notation_read_unit_line(Notation *notation, const char *line) {
    while (*(line += strcspn(line, ",;")) == ',') {
        line += 1 + strspn(line + 1, " \t");
        size_t integers = strspn(line, "0");
        if (starts_with(line, "LZ")) {
            notation->zeros = ZEROS_LEADING_KEPT;
        } else if (starts_with(line, "TZ")) {
            notation->zeros = ZEROS_TRAILING_KEPT;
        } else if (line[integers] == '.') {
            set_digits(notation, integers, strspn(line + integers + 1, "0"));
        }
    }
}

/* These comments name the zeros that are left out. The header's own word wins over them. */
void notation_read_comment(Notation *notation, const char *comment) {
    comment += strspn(comment, "; \t");
    if (!starts_with(comment, "FILE_FORMAT") && !starts_with(comment, "FORMAT")) {
        return;
    }
    const char *digits = comment + strcspn(comment, "0123456789");
    if (!notation->decimals && *digits && (digits[1] == ':' || digits[1] == '.') &&
        g_ascii_isdigit(digits[2])) {
        set_digits(notation, (size_t)(digits[0] - '0'), (size_t)(digits[2] - '0'));
    }
    if (!notation->zeros && !strcasestr(comment, "keep")) {
        notation->zeros = strcasestr(comment, "leading")    ? ZEROS_TRAILING_KEPT
                          : strcasestr(comment, "trailing") ? ZEROS_LEADING_KEPT
                                                            : ZEROS_UNKNOWN;
    }
    notation->whole_units = strcasestr(comment, "decimal") && !notation->decimals;
}

static const char *first_digit(const Word *word) {
    return word->start + (*word->start == '-' || *word->start == '+');
}

static const char *point_of(const Word *word) {
    return memchr(word->start, '.', (size_t)(word->end - word->start));
}

static int width_of(const Word *word) {
    return (int)(word->end - first_digit(word));
}

void notation_observe(Notation *notation, const Word *coordinate) {
    if (point_of(coordinate)) {
        notation->has_points = true;
    } else if (coordinate->value != 0) {
        int digits = width_of(coordinate);
        notation->has_leading_zeros |= *first_digit(coordinate) == '0';
        notation->fewest_digits =
            notation->fewest_digits ? MIN(notation->fewest_digits, digits) : digits;
        notation->most_digits = MAX(notation->most_digits, digits);
    }
}

/* Excellon's defaults. Programs that write more digits mostly add decimals. */
static void assume_digits(Notation *notation) {
    enum { USUAL_DIGITS = 6, MOST_DECIMALS = 5 };
    int digits = MAX(notation->most_digits, USUAL_DIGITS);
    notation->decimals = MIN(digits - (notation->unit == UNIT_INCH ? 2 : 3), MOST_DECIMALS);
    notation->integers = digits - notation->decimals;
}

static void settle_implied_point(Notation *notation, const Reader *reader) {
    if (!notation->decimals) {
        assume_digits(notation);
        reader_warn(reader, 0,
                    "the file does not say where the decimal point is; %d digits before it and %d "
                    "after are assumed, which affects lengths but moves no hole (a comment such as "
                    ";FILE_FORMAT=%d:%d settles it)",
                    notation->integers, notation->decimals, notation->integers, notation->decimals);
    }
    int digits = notation->integers + notation->decimals;
    if (!notation->zeros) {
        bool leading = notation->has_leading_zeros && notation->fewest_digits < digits;
        notation->zeros = leading ? ZEROS_LEADING_KEPT : ZEROS_TRAILING_KEPT;
        if (notation->fewest_digits < digits) {
            reader_warn(reader, 0,
                        "the file does not say which zeros are left out; the %s ones are assumed "
                        "(%s after INCH or METRIC says so)",
                        leading ? "trailing" : "leading", leading ? ",LZ" : ",TZ");
        }
    } else if (notation->zeros == ZEROS_LEADING_KEPT && notation->most_digits > digits) {
        reader_warn(
            reader, 0,
            "a coordinate has %d digits, more than the format %d:%d; the first %d are taken "
            "to stand before the point",
            notation->most_digits, notation->integers, notation->decimals, notation->integers);
    }
}

void notation_settle(Notation *notation, const Reader *reader) {
    if (!notation->unit) {
        notation->unit = UNIT_INCH;
        reader_warn(reader, 0, "the file names no unit; inches are assumed");
    }
    if (!notation->most_digits || notation->whole_units) {
        return;
    }
    if (notation->has_points && !notation->decimals) {
        notation->whole_units = true;
        reader_warn(reader, 0,
                    "only some coordinates have a decimal point; the others are taken as whole %s",
                    notation->unit == UNIT_INCH ? "inches" : "millimetres");
    } else {
        settle_implied_point(notation, reader);
    }
}

double notation_value(const Notation *notation, const Word *coordinate) {
    if (notation->whole_units || point_of(coordinate)) {
        return coordinate->value;
    }
    int decimals = notation->zeros == ZEROS_LEADING_KEPT ? width_of(coordinate) - notation->integers
                                                         : notation->decimals;
    return decimals < 0 ? coordinate->value * pow(10, -decimals)
                        : coordinate->value / pow(10, decimals);
}

static int decimals_of(const Word *word) {
    return (int)(word->end - point_of(word)) - 1;
}

bool notation_add(const Word *a, const Word *b, char sum[NOTATION_SUM_SIZE]) {
    bool points = point_of(a) && point_of(b);
    if (!points && (point_of(a) || point_of(b) || width_of(a) != width_of(b))) {
        return false;
    }
    enum { EXACT_DIGITS = 14 }; /* that survive a sum of doubles */
    int decimals = points ? MAX(decimals_of(a), decimals_of(b)) : 0;
    int digits = points ? EXACT_DIGITS : MIN(width_of(a), EXACT_DIGITS);
    double scale = pow(10, decimals);
    double total = round(a->value * scale) + round(b->value * scale);
    if (fabs(total) >= pow(10, digits) || fabs(a->value * scale) >= pow(10, EXACT_DIGITS)) {
        return false;
    }
    const char *sign = total < 0 ? "-" : *a->start == '+' ? "+" : "";
    int size = snprintf(sum, NOTATION_SUM_SIZE - 1, "%s%0*" PRId64, sign,
                        points ? decimals + 1 : width_of(a), (int64_t)fabs(total));
    if (points) {
        char *point = sum + size - decimals;
        memmove(point + 1, point, (size_t)decimals + 1);
        *point = '.';
    }
    return true;
}
