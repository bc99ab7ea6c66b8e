#include "formats/cell/cell_pair.h"

#include "formats/cell/cell.h"
#include "io/number.h"

#include <math.h>
#include <string.h>

static bool take(const char **text, const char *word) {
    if (g_ascii_strncasecmp(*text, word, strlen(word)) != 0) {
        return false;
    }
    *text += strlen(word);
    *text += strspn(*text, " ");
    return true;
}

/* Reads numbers up to the first of `ends`, or to the end of the text. */
static const char *read_numbers(const char *text, char mark, const char *ends, CellPair *pair) {
    pair->count = 0;
    text += strspn(text, " ");
    while (pair->count < G_N_ELEMENTS(pair->values)) {
        const char *end = number_parse(text, mark, &pair->values[pair->count++]);
        if (!end || end[-1] == ',') {
            return NULL;
        }
        text = end + strspn(end, " ");
        if (strchr(ends, *text)) {
            return pair->count >= 2 ? text : NULL;
        }
        if (!take(&text, ",") && !take(&text, ";") && !take(&text, "/") && text == end) {
            return NULL;
        }
    }
    return NULL;
}

static bool read_bracketed(const char *text, CellPair *pair) {
    size_t depth = strspn(text, "([");
    const char *end = depth ? read_numbers(text + depth, '.', ")]", pair) : NULL;
    return end && strspn(end, ")]") == depth && !end[depth];
}

static bool read_geometry(const char *text, CellPair *pair) {
    pair->form = PAIR_GEOMETRY;
    if (*text == '{') {
        const char *list = strstr(text, "Point") ? strchr(text, '[') : NULL;
        return list && read_numbers(list + 1, '.', "]", pair);
    }
    if (take(&text, "SRID=")) {
        text = number_parse_integer(text, &pair->srid);
        if (!text || !take(&text, ";")) {
            return false;
        }
    }
    if (!take(&text, "POINT") && !take(&text, "MULTIPOINT") && !take(&text, "c")) {
        return false;
    }
    bool high = take(&text, "Z");
    bool measured = take(&text, "M");
    /* A comma would start a second point. */
    if (!read_bracketed(text, pair) || (pair->count > 3 && strchr(text, ','))) {
        return false;
    }
    pair->count = MIN(pair->count, measured && !high ? 2 : 3);
    return true;
}

static bool read_angle(const char *start, const char *end, const char *hemispheres, bool lettered,
                       double *value) {
    char part[CELL_MAX_LENGTH];
    g_strlcpy(part, start, (size_t)(end - start) + 1);
    return (strpbrk(part, hemispheres) != NULL) == lettered &&
           cell_simple_angle(g_strstrip(part), hemispheres, value);
}

/* Turns 64d18m36s into 64*18'36", and signs that another encoding has garbled into blanks. */
static void replace_unit_letters(char *text) {
    static const char letters[] = "dms";
    static const char signs[] = {CELL_DEGREE_SIGN, '\'', '"'};
    for (text++; *text; text++) {
        const char *letter = strchr(letters, *text);
        if (letter && g_ascii_isdigit(text[-1])) {
            *text = signs[letter - letters];
        } else if (*text == '?') {
            *text = ' ';
        }
    }
}

/* Tries each gap as the one between the angles. Labels such as "N1 E2" are too short for angles. */
static bool read_angles(char *text, CellPair *pair) {
    bool lettered = strpbrk(text, "NS") && strpbrk(text, "EW");
    if (lettered) {
        replace_unit_letters(text);
    }
    if (!strchr(text, CELL_DEGREE_SIGN) &&
        !(lettered && (strpbrk(text, ".,:'") || strlen(text) >= strlen("N64 18 W21 25")))) {
        return false;
    }
    *pair = (CellPair){.count = 2, .form = PAIR_ANGLES};
    const char *end = text + strlen(text);
    double *values = pair->values;
    for (const char *gap = text + 1; gap < end; gap++) {
        const char *rest = gap + strspn(gap, " ,;/");
        if ((rest > gap || g_ascii_isalpha(gap[-1]) || g_ascii_isalpha(*gap)) &&
            ((read_angle(text, gap, "NS", lettered, &values[0]) &&
              read_angle(rest, end, "EW", lettered, &values[1])) ||
             (read_angle(text, gap, "EW", lettered, &values[1]) &&
              read_angle(rest, end, "NS", lettered, &values[0])))) {
            return true;
        }
    }
    return false;
}

static bool has_decimals(const CellPair *pair) {
    return pair->values[0] != floor(pair->values[0]) && pair->values[1] != floor(pair->values[1]);
}

/* Dates such as 1/2 and lists such as 1,2,3 are not places. */
static bool read_bare(const char *text, CellPair *pair) {
    pair->form = PAIR_BARE;
    take(&text, "geo:");
    if (read_numbers(text, '.', "", pair) &&
        (has_decimals(pair) ? pair->count <= 3 : pair->count == 2 && !strchr(text, '/'))) {
        return true;
    }
    return strpbrk(text, " ;") && read_numbers(text, ',', "", pair) && pair->count == 2;
}

bool cell_pair(CsvField cell, CellPair *pair) {
    char buffer[CELL_MAX_LENGTH];
    char *text = cell_simplify(cell, buffer);
    *pair = (CellPair){.form = PAIR_BRACKETS};
    if (!text || !*text) {
        return false;
    }
    if (*text == '(' || *text == '[') {
        return read_bracketed(text, pair) && pair->count <= 3;
    }
    return read_bare(text, pair) || read_geometry(text, pair) || read_angles(text, pair);
}
