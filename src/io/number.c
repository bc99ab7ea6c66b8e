/* Most numbers in files have few digits and a small exponent. Then the digits and the power of ten
 * are both exact in floating point, and one multiplication or division rounds correctly (Clinger,
 * "How to Read Floating Point Numbers Accurately", 1990). A wider long double stretches that to 19
 * digits, and the C library reads the rest. */
#include "io/number.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_DIGITS = 19, MAX_POWER = 22 };

static const double POWERS[MAX_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                             1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                             1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static const char *skip_sign(const char *text) {
    return text + (*text == '-' || *text == '+');
}

/* The value wraps after 19 digits. */
static const char *append_digits(const char *text, uint64_t *digits) {
    uint64_t value = *digits;
    for (; is_digit(*text); text++) {
        value = 10 * value + (uint64_t)(*text - '0');
    }
    *digits = value;
    return text;
}

static const char *add_exponent(const char *text, int64_t *power) {
    if ((*text != 'e' && *text != 'E') || !is_digit(*skip_sign(text + 1))) {
        return text;
    }
    int64_t exponent = 0;
    const char *end = skip_sign(text + 1);
    for (; is_digit(*end); end++) {
        exponent = MIN(10 * exponent + (*end - '0'), G_MAXINT);
    }
    *power += text[1] == '-' ? -exponent : exponent;
    return end;
}

static bool scale_exactly(uint64_t digits, int64_t power, double *value) {
    if (power < -MAX_POWER || power > MAX_POWER) {
        return false;
    }
    if (digits <= 1ULL << DBL_MANT_DIG) {
        double whole = (double)(int64_t)digits;
        *value = power < 0 ? whole / POWERS[-power] : whole * POWERS[power];
        return true;
    }
    long double wide = digits;
    wide = power < 0 ? wide / POWERS[-power] : wide * POWERS[power];
    *value = (double)wide;
    /* Rounding twice can only go wrong from exactly halfway between two doubles. */
    long double mirrored = wide + (wide - *value);
    return LDBL_MANT_DIG >= 64 && (wide == *value || (double)mirrored != mirrored);
}

static double parse_slowly(const char *start, const char *end, char point) {
    g_autofree char *copy = g_strndup(start, (size_t)(end - start));
    char *mark = strchr(copy, point);
    if (mark) {
        *mark = '.';
    }
    return g_ascii_strtod(copy, NULL);
}

static bool digits_fit(const char *start, int64_t count, char point) {
    for (; count > MAX_DIGITS && (*start == '0' || *start == point); start++) {
        count -= *start == '0';
    }
    return count <= MAX_DIGITS;
}

const char *number_parse(const char *text, char point, double *value) {
    const char *start = skip_sign(text);
    uint64_t digits = 0;
    const char *end = append_digits(start, &digits);
    int64_t count = end - start;
    int64_t power = 0;
    if (*end == point) {
        const char *fraction = end + 1;
        end = append_digits(fraction, &digits);
        power = fraction - end;
        count -= power;
    }
    if (count == 0) {
        return NULL;
    }
    end = add_exponent(end, &power);
    double size = 0;
    if (!digits_fit(start, count, point) || !scale_exactly(digits, power, &size)) {
        size = parse_slowly(start, end, point);
    }
    *value = *text == '-' ? -size : size;
    return end;
}

const char *number_parse_integer(const char *text, int64_t *value) {
    const char *start = skip_sign(text);
    uint64_t digits = 0;
    const char *end = append_digits(start, &digits);
    if (end == start || end - start >= MAX_DIGITS) {
        return NULL;
    }
    *value = *text == '-' ? -(int64_t)digits : (int64_t)digits;
    return end;
}

/* Writes digits / 10^decimals. */
static char *format_fixed(char *text, int64_t digits, int decimals) {
    char reversed[NUMBER_TEXT_SIZE];
    int count = 0;
    uint64_t rest = digits < 0 ? -(uint64_t)digits : (uint64_t)digits;
    do {
        reversed[count++] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0 || count <= decimals);
    if (digits < 0) {
        *text++ = '-';
    }
    while (count > 0) {
        if (count == decimals) {
            *text++ = '.';
        }
        *text++ = reversed[--count];
    }
    *text = 0;
    return text;
}

char *number_format_integer(char text[NUMBER_TEXT_SIZE], int64_t value) {
    return format_fixed(text, value, 0);
}

char *number_format(char text[NUMBER_TEXT_SIZE], double value) {
    for (int decimals = 0; decimals <= MAX_POWER; decimals++) {
        double scaled = value * POWERS[decimals];
        if (!(fabs(scaled) < 0x1p53)) {
            break;
        }
        int64_t digits = (int64_t)(scaled + copysign(0.5, scaled));
        if ((double)digits / POWERS[decimals] == value) {
            return format_fixed(text, digits, decimals);
        }
    }
    return text + strlen(g_ascii_formatd(text, NUMBER_TEXT_SIZE, "%.17g", value));
}
