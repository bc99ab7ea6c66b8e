#include "render/chart_axis.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum { MAX_LABELS = 8 };

static const double MARGIN = 0.035;  /* of the range, at each end */
static const double LOG_RATIO = 7.5; /* a wider range than this is logarithmic by default */

static void format_grouped(double value, char label[AXIS_LABEL_SIZE]) {
    char digits[AXIS_LABEL_SIZE];
    size_t length = strlen(g_ascii_formatd(digits, sizeof digits, "%.0f", value));
    for (size_t i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0) {
            *label++ = ',';
        }
        *label++ = digits[i];
    }
    *label = '\0';
}

void chart_axis_format(ChartUnit unit, double value, char label[AXIS_LABEL_SIZE]) {
    static const char *const byte_units[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};
    size_t power = 0;
    while (unit == UNIT_BYTES && value >= 1024 && power + 1 < G_N_ELEMENTS(byte_units)) {
        value /= 1024;
        power++;
    }
    if (value >= 1000 && value < 1e15 && fabs(value - round(value)) < 1e-6) {
        format_grouped(value, label);
    } else {
        g_ascii_formatd(label, AXIS_LABEL_SIZE, unit == UNIT_BYTES ? "%.4g" : "%.6g", value);
    }
    if (unit == UNIT_BYTES) {
        g_strlcat(label, byte_units[power], AXIS_LABEL_SIZE);
    }
}

static void format_power_of_ten(int exponent, char label[AXIS_LABEL_SIZE]) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[AXIS_LABEL_SIZE];
    g_snprintf(digits, sizeof digits, "%d", exponent);
    g_strlcpy(label, "10", AXIS_LABEL_SIZE);
    for (const char *digit = digits; *digit; digit++) {
        g_strlcat(label, *digit == '-' ? "⁻" : raised[*digit - '0'], AXIS_LABEL_SIZE);
    }
}

/* Returns the label to fill in, or NULL if the value is off the axis. */
static char *add_tick(AxisLayout *layout, double value) {
    if (value < layout->low || value > layout->high || layout->tick_count == AXIS_MAX_TICKS) {
        return NULL;
    }
    AxisTick *tick = &layout->ticks[layout->tick_count++];
    *tick = (AxisTick){.value = value};
    return tick->label;
}

static void add_linear_ticks(AxisLayout *layout, ChartUnit unit) {
    double least = (layout->high - layout->low) / (MAX_LABELS - 1);
    double step = 0;
    if (unit == UNIT_BYTES) {
        step = exp2(ceil(log2(least)));
    } else {
        double decade = pow(10, floor(log10(least)));
        step = decade * (least > 5 * decade ? 10 : least > 2 * decade ? 5 : 2);
    }
    step = unit == UNIT_REAL ? step : MAX(step, 1);
    double first = fabs(ceil(MAX(layout->low, 0) / step));
    for (int i = 0; i < MAX_LABELS; i++) {
        char *label = add_tick(layout, (first + i) * step);
        if (label) {
            chart_axis_format(unit, (first + i) * step, label);
        }
    }
}

static void add_binary_ticks(AxisLayout *layout, ChartUnit unit) {
    int first = (int)ceil(log2(MAX(layout->low, 1)));
    int last = (int)floor(log2(layout->high));
    int stride = (last - first) / MAX_LABELS + 1;
    for (int exponent = first; exponent <= last; exponent++) {
        char *label = add_tick(layout, exp2(exponent));
        if (label && exponent % stride == 0) {
            chart_axis_format(unit, exp2(exponent), label);
        }
    }
}

static void add_decimal_ticks(AxisLayout *layout, ChartUnit unit) {
    double decades = log10(layout->high / layout->low);
    int stride = (int)decades / MAX_LABELS + 1;
    const char *labelled = decades < 1.5 ? "12357" : decades < 3 ? "125" : "1";
    bool as_powers = decades >= 3 && (layout->low < 1e-4 || layout->high >= 1e6);
    int last = (int)floor(log10(layout->high));
    for (int exponent = (int)floor(log10(layout->low)); exponent <= last; exponent++) {
        for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
            double value = digit * pow(10, exponent);
            char *label = unit == UNIT_REAL || value >= 1 ? add_tick(layout, value) : NULL;
            if (!label || !strchr(labelled, '0' + digit) || exponent % stride) {
                continue;
            }
            if (as_powers) {
                format_power_of_ten(exponent, label);
            } else {
                chart_axis_format(unit, value, label);
            }
        }
    }
}

void chart_axis_lay_out(const ChartAxis *axis, double low, double high, AxisLayout *layout) {
    double least_range = axis->unit == UNIT_REAL ? 1e-9 : 1;
    double least_share = axis->unit == UNIT_BYTES ? 1e-2 : 1e-4; /* that the labels can show */
    if (high - low < MAX(least_range, high * least_share)) {
        double spread = MAX(high / 10, least_range);
        low = MAX(low - spread, 0);
        high += spread;
    }
    bool wide = high >= LOG_RATIO * low;
    layout->log = low > 0 && (axis->scale == SCALE_LOG || (axis->scale == SCALE_AUTO && wide));
    layout->tick_count = 0;
    double margin = MARGIN * (layout->log ? log(high / low) : high - low);
    layout->low = layout->log ? low * exp(-margin) : low - margin;
    layout->high = layout->log ? high * exp(margin) : high + margin;
    if (!layout->log || !wide) {
        add_linear_ticks(layout, axis->unit);
    } else if (axis->unit == UNIT_SLOTS || axis->unit == UNIT_BYTES) {
        add_binary_ticks(layout, axis->unit);
    } else {
        add_decimal_ticks(layout, axis->unit);
    }
}

double chart_axis_fraction(const AxisLayout *layout, double value) {
    if (layout->log) {
        return log(value / layout->low) / log(layout->high / layout->low);
    }
    return (value - layout->low) / (layout->high - layout->low);
}
