#include "formats/cell/cell.h"

#include "io/number.h"

#include <string.h>

static char ascii_stand_in(gunichar character) {
    switch (character) {
    case 0x2212: /* minus sign */
    case 0x2013: /* en dash */
        return '-';
    case 0x2019: /* right single quote */
    case 0x2032: /* prime */
        return '\'';
    case 0x201d: /* right double quote */
    case 0x2033: /* double prime */
        return '"';
    case 0xb0:
    case 0xba: /* the ordinal sign, often typed for degrees */
        return CELL_DEGREE_SIGN;
    case 0x200b: /* zero-width space */
    case 0x200e: /* left-to-right mark */
    case 0xfeff: /* the byte-order mark of a file that was appended */
        return ' ';
    default:
        if (character < 0x80) {
            return (char)(character == CELL_DEGREE_SIGN ? '?' : character);
        }
        return g_unichar_isspace(character) ? ' ' : '?';
    }
}

char *cell_simplify(CsvField cell, char text[CELL_MAX_LENGTH]) {
    if (cell.length >= CELL_MAX_LENGTH) {
        return NULL;
    }
    char *out = text;
    for (const char *in = cell.text; in < cell.text + cell.length; in = g_utf8_next_char(in)) {
        *out++ = ascii_stand_in(g_utf8_get_char(in));
    }
    *out = 0;
    return g_strstrip(text + (*text == '\''));
}

static size_t digit_count(const char *text) {
    return strspn(text, "0123456789");
}

static void remove_grouping(char *text, char mark) {
    text += *text == '-' || *text == '+';
    size_t lead = digit_count(text);
    char *gap = text + lead;
    char joint = *gap;
    bool groups = joint == ' ' || joint == '\'' || (mark && joint == (mark == '.' ? ',' : '.'));
    if (!groups || lead < 1 || lead > 3 || *text == '0') {
        return;
    }
    for (; *gap == joint && digit_count(gap + 1) == 3; gap += 3) {
        memmove(gap, gap + 1, strlen(gap));
    }
}

static const char *unit_called(const char *text) {
    static const char *const units[] = {"mm", "cm", "um", "mil", "mils", "in", "inch", "px"};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_ascii_strcasecmp(text, units[i]) == 0) {
            return units[i];
        }
    }
    return NULL;
}

const char *cell_unit(CsvField cell) {
    char buffer[CELL_MAX_LENGTH];
    const char *text = cell_simplify(cell, buffer);
    const char *letters = text ? text + strlen(text) : "";
    while (text && letters > text && g_ascii_isalpha(letters[-1])) {
        letters--;
    }
    return unit_called(letters);
}

bool cell_number(CsvField cell, char mark, double *value) {
    const char no_mark = '\1';
    char point = (char)(mark ? mark : no_mark);
    if (cell.length > 0 && number_parse(cell.text, point, value) == cell.text + cell.length) {
        char last = cell.text[cell.length - 1];
        return last != ',' && last != no_mark;
    }
    char buffer[CELL_MAX_LENGTH];
    char *text = cell_simplify(cell, buffer);
    if (!text) {
        return false;
    }
    remove_grouping(text, mark);
    const char *end = number_parse(text, point, value);
    return end && (!*end || unit_called(end + (*end == ' ')));
}

char cell_sole_mark(CsvField cell) {
    double value = 0;
    bool point = cell_number(cell, '.', &value);
    bool comma = cell_number(cell, ',', &value);
    return (char)(point == comma ? 0 : point ? '.' : ',');
}

bool cell_whole(CsvField cell, int64_t *value) {
    return cell.length > 0 && g_ascii_isdigit(*cell.text) &&
           number_parse_integer(cell.text, value) == cell.text + cell.length;
}

bool cell_holds_any(CsvField cell, const char *bytes) {
    while (*bytes && !memchr(cell.text, *bytes, cell.length)) {
        bytes++;
    }
    return *bytes;
}

bool cell_equal(CsvField a, CsvField b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

bool cell_any_number(CsvField cell, double *value) {
    return cell_number(cell, '.', value) || cell_number(cell, ',', value);
}

bool cell_is_one_of(CsvField cell, const char *const *words) {
    for (; *words; words++) {
        if (g_ascii_tolower(*cell.text) == **words && cell.length == strlen(*words) &&
            g_ascii_strncasecmp(cell.text, *words, cell.length) == 0) {
            return true;
        }
    }
    return false;
}

char cell_hemisphere(CsvField cell) {
    static const char *const words[] = {"n", "s", "e", "w", "north", "south", "east", "west", NULL};
    return (char)(cell_is_one_of(cell, words) ? g_ascii_toupper(*cell.text) : 0);
}

char cell_quadrant(CsvField cell, int axis) {
    static const char *const words[] = {"ne", "nw", "se", "sw", NULL};
    return (char)(cell_is_one_of(cell, words) ? g_ascii_toupper(cell.text[axis]) : 0);
}

/* Takes a hemisphere's letter off either end, and returns its sign, or 0 if there is none. */
static int take_hemisphere(char *text, const char *hemispheres) {
    char *places[] = {text, text + strlen(text) - 1};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        const char *letter = strchr(hemispheres, *places[i]);
        if (letter) {
            *places[i] = ' ';
            return (letter - hemispheres) % 2 ? -1 : 1;
        }
    }
    return 0;
}

bool cell_angle(CsvField cell, const char *hemispheres, double *value) {
    char buffer[CELL_MAX_LENGTH];
    char *simple = cell_simplify(cell, buffer);
    return simple && cell_simple_angle(simple, hemispheres, value);
}

bool cell_simple_angle(char *simple, const char *hemispheres, double *value) {
    static const char *const units[] = {"*: ", "': ", "\"' "};
    if (!*simple) {
        return false;
    }
    int sign = take_hemisphere(simple, hemispheres);
    if (!sign && !strchr(simple, CELL_DEGREE_SIGN)) {
        return false;
    }
    const char *text = g_strstrip(g_strdelimit(simple, ",", '.'));
    if (!sign) {
        sign = *text == '-' ? -1 : 1;
        text += *text == '-' || *text == '+';
    }
    *value = 0;
    for (int part = 0, divisor = 1; part < 3; part++, divisor *= 60) {
        double amount = 0;
        text = g_ascii_isdigit(*text) ? number_parse(text, '.', &amount) : NULL;
        if (!text || (part > 0 && amount >= 60)) {
            return false;
        }
        *value += sign * amount / divisor;
        text += strspn(text, units[part]);
        if (!*text) {
            return true;
        }
    }
    return false;
}

bool cell_is_numeric(CsvField cell) {
    static const char *const missing[] = {"nan", "-nan", "inf", "-inf", "#n/a", NULL};
    double value = 0;
    /* Not labels such as N1. */
    bool may_be_angle =
        g_ascii_isdigit(*cell.text) || memmem(cell.text, cell.length, "°", strlen("°"));
    return cell_number(cell, '.', &value) || cell_number(cell, ',', &value) ||
           (may_be_angle && cell_angle(cell, "NSEW", &value)) || cell_is_one_of(cell, missing);
}
