/* The range and the ticks of a chart's axis. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { SCALE_AUTO, SCALE_LINEAR, SCALE_LOG } ChartScale;

typedef enum {
    UNIT_REAL,
    UNIT_COUNT, /* ticks are whole */
    UNIT_SLOTS, /* and on a log scale powers of two */
    UNIT_BYTES, /* and written as KiB, MiB, ... */
} ChartUnit;

typedef struct {
    const char *title;
    ChartUnit unit;
    ChartScale scale; /* a log scale falls back to linear if a value is not positive */
} ChartAxis;

enum { AXIS_MAX_TICKS = 96, AXIS_LABEL_SIZE = 40 };

typedef struct {
    double value;
    char label[AXIS_LABEL_SIZE]; /* empty for a minor tick */
} AxisTick;

typedef struct {
    bool log;
    double low, high;
    AxisTick ticks[AXIS_MAX_TICKS];
    size_t tick_count;
} AxisLayout;

/* Covers the finite values from `low` to `high` with a margin, and labels at least two ticks. */
void chart_axis_lay_out(const ChartAxis *axis, double low, double high, AxisLayout *layout);

/* From 0 at the low end to 1 at the high end. */
double chart_axis_fraction(const AxisLayout *layout, double value);

/* "1,234,567", "0.25" or "64 KiB", whatever the locale. */
void chart_axis_format(ChartUnit unit, double value, char label[AXIS_LABEL_SIZE]);
