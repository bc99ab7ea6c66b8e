/* Whatever is accepted as places must be written in each geographic format, and must read back both
 * as the same cities and as the same tour. */
#pragma once

#include "base/memory.h"
#include "formats/read.h"
#include "formats/write.h"
#include "fuzz/fuzz.h"

#include <stdlib.h>

static inline void fuzz_read_back(const Format *format, const Instance *instance,
                                  const uint32_t *tour, bool open, const char *metric) {
    g_autofree char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    format->write_tour(stream, instance, tour, open);
    fclose(stream);
    GError *error = NULL;
    Instance again;
    g_autoptr(Input) as_cities = input_from_memory("cities", text, size);
    instance_read_input(as_cities, &(ReadOptions){.metric = metric}, NULL, &again, &error);
    g_assert_no_error(error);
    g_assert_true(again.count == instance->count);
    instance_clear(&again);
    bool marked_open = false;
    g_autoptr(Input) as_tour = input_from_memory("tour", text, size);
    g_autofree uint32_t *back = tour_read_input(as_tour, instance, &marked_open, &error);
    g_assert_no_error(error);
    g_assert_true(marked_open == open);
    g_autofree bool *seen = MEMORY_NEW(bool, instance->count, NULL);
    for (uint32_t i = 0; i < instance->count; i++) {
        g_assert_false(seen[back[i]]);
        seen[back[i]] = true;
    }
}

/* `readers` reads the input, whatever it looks like. */
static inline void fuzz_places(const Format *readers, const uint8_t *data, size_t size) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    g_autoptr(Lines) lines = lines_new(input, NULL, NULL);
    if (!lines) {
        return;
    }
    Reader reader = {.lines = lines, .metric_given = size % 5 == 0};
    Instance instance = {.metric = METRIC_EUCLIDEAN};
    GError *error = NULL;
    if (fuzz_outcome(readers->read(&reader, &instance, &error), &error)) {
        g_autofree uint32_t *tour = MEMORY_NEW(uint32_t, instance.count, NULL);
        for (uint32_t city = 0; city < instance.count; city++) {
            tour[city] = instance.count - 1 - city;
        }
        const Format *formats[] = {&gpx_format, &kml_format, &geojson_format};
        for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
            if (tour_format_check(formats[i], &instance, NULL)) {
                fuzz_read_back(formats[i], &instance, tour, size % 2, metric_name(instance.metric));
            }
        }
    }
    instance_clear(&instance);
}
