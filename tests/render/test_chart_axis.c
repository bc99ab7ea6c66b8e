#include "base/random.h"
#include "render/chart_axis.h"
#include "support/suite.h"

#include <glib.h>
#include <math.h>
#include <string.h>

static void assert_labels(ChartUnit unit, ChartScale scale, double low, double high,
                          const char *expected) {
    AxisLayout layout;
    chart_axis_lay_out(&(ChartAxis){"", unit, scale}, low, high, &layout);
    g_autoptr(GString) got = g_string_new(NULL);
    for (size_t i = 0; i < layout.tick_count; i++) {
        const char *label = layout.ticks[i].label;
        g_string_append_printf(got, "%s%s", *label && got->len ? "|" : "", label);
    }
    CU_ASSERT_STRING_EQUAL(got->str, expected);
}

static void ticks_suit_the_unit(void) {
    assert_labels(UNIT_BYTES, SCALE_AUTO, 512, 4096, "512 B|1 KiB|2 KiB|4 KiB");
    assert_labels(UNIT_SLOTS, SCALE_AUTO, 200, 3000, "256|512|1,024|2,048");
    assert_labels(UNIT_COUNT, SCALE_AUTO, 21, 2e6, "10²|10³|10⁴|10⁵|10⁶");
    assert_labels(UNIT_COUNT, SCALE_AUTO, 1, 3, "1|2|3");
    assert_labels(UNIT_COUNT, SCALE_LINEAR, 100, 1e4, "0|2,000|4,000|6,000|8,000|10,000");
    assert_labels(UNIT_REAL, SCALE_AUTO, 0.02, 1, "0.02|0.05|0.1|0.2|0.5|1");
    assert_labels(UNIT_REAL, SCALE_LOG, 0, 1, "0|0.2|0.4|0.6|0.8|1");
}

static void any_range_gets_distinct_labels(void) {
    Random random = {1};
    for (int round = 0; round < 20000; round++) {
        ChartAxis axis = {"", (ChartUnit)random_below(&random, 4),
                          (ChartScale)random_below(&random, 3)};
        double low = round % 9 ? exp2(70 * random_unit(&random) - 25) : 0;
        double high = round % 7 ? low + exp2(70 * random_unit(&random) - 25) : low;
        if (axis.unit != UNIT_REAL) {
            low = floor(low), high = floor(high);
        }
        AxisLayout layout;
        chart_axis_lay_out(&axis, low, high, &layout);
        CU_ASSERT(chart_axis_fraction(&layout, low) > 0 && chart_axis_fraction(&layout, high) < 1);
        unsigned labels = 0;
        const char *previous = "";
        for (size_t i = 0; i < layout.tick_count; i++) {
            if (*layout.ticks[i].label) {
                CU_ASSERT_STRING_NOT_EQUAL(layout.ticks[i].label, previous);
                previous = layout.ticks[i].label;
                labels++;
            }
        }
        CU_ASSERT(labels >= 2 && labels <= 10);
    }
}

TEST_SUITE(TEST(ticks_suit_the_unit), TEST(any_range_gets_distinct_labels))
