/* The pens and markers of a chart's series. */
#pragma once

#include "render/chart.h"

#include <cairo.h>

/* Sets the colour, width and dashes of the series' line. */
void chart_style_pen(cairo_t *cr, const ChartSeries *series);

/* Markers are outlines, so that those of coinciding curves all show. Only curves have them. */
void chart_style_marker(cairo_t *cr, const ChartSeries *series, double x, double y);
