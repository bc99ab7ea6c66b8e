#include "formats/reading.h"

#include <CUnit/CUnit.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

static void collect(void *warnings, const char *message) {
    g_string_append_printf(warnings, "%s\n", message);
}

Reading reading_of(const char *text, const ReadOptions *options) {
    Reading reading = {.warnings = g_string_new(NULL)};
    Control control = {.warn = collect, .data = reading.warnings};
    g_autoptr(Input) input = input_from_memory("sample", text, strlen(text));
    bool ok = instance_read_input(input, options, &control, &reading.instance, &reading.error);
    CU_ASSERT_EQUAL(ok, !reading.error);
    return reading;
}

void reading_clear(Reading *reading) {
    instance_clear(&reading->instance);
    g_clear_error(&reading->error);
    g_string_free(reading->warnings, TRUE);
}

static void judge(bool right, const char *text, const Reading *reading) {
    if (!right) {
        printf("\n%.400s\ngave %u cities in %s; %s; %s\n", text, reading->instance.count,
               metric_name(reading->instance.metric),
               reading->error ? reading->error->message : "no error", reading->warnings->str);
    }
    CU_ASSERT_TRUE(right);
}

static bool warned_as_expected(const Reading *reading, const char *warning) {
    return warning ? strstr(reading->warnings->str, warning) != NULL : !reading->warnings->len;
}

void reading_gives_matrix(const char *text, const ReadOptions *options, const double *lengths,
                          uint32_t count, const char *warning) {
    g_auto(Reading) reading = reading_of(text, options);
    const Instance *instance = &reading.instance;
    bool right =
        instance->matrix && instance->count == count && warned_as_expected(&reading, warning);
    for (uint32_t i = 0; right && i < count * count; i++) {
        right = instance->matrix[i] == lengths[i];
    }
    judge(right, text, &reading);
}

void reading_gives(const char *text, const ReadOptions *options, const Point *points,
                   uint32_t count, Metric metric, const char *warning) {
    g_auto(Reading) reading = reading_of(text, options);
    const Instance *instance = &reading.instance;
    bool right = instance->count == count && instance->metric == metric &&
                 warned_as_expected(&reading, warning);
    for (uint32_t i = 0; right && i < count; i++) {
        right =
            hypot(instance->points[i].x - points[i].x, instance->points[i].y - points[i].y) < 1e-12;
    }
    judge(right, text, &reading);
}

void reading_fails(const char *text, const ReadOptions *options, const char *part) {
    g_auto(Reading) reading = reading_of(text, options);
    judge(reading.error && strstr(reading.error->message, part) && !reading.instance.points, text,
          &reading);
}

char *written_tour(const Format *format, const Instance *instance, const uint32_t *tour,
                   bool open) {
    g_autofree char *path = NULL;
    char *text = NULL;
    g_close(g_file_open_tmp(NULL, &path, NULL), NULL);
    CU_ASSERT_TRUE(tour_write(path, format, instance, tour, open, NULL));
    CU_ASSERT_TRUE(g_file_get_contents(path, &text, NULL, NULL));
    g_remove(path);
    return text;
}
