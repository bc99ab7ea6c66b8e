/* Whatever is accepted as an instance must be projected and written, and its tour must read back.
 */
#pragma once

#include "formats/read.h"
#include "formats/write.h"
#include "fuzz/fuzz.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

static inline void round_trip_tour(const Instance *instance, const uint32_t *tour,
                                   const Format *format) {
    int file = memfd_create("tour", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    GError *error = NULL;
    tour_write(path, format, instance, tour, false, &error);
    g_assert_no_error(error);
    g_autofree uint32_t *back = tour_read(path, instance, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(instance_tour_length(instance, back, true) ==
                  instance_tour_length(instance, tour, true));
    close(file);
}

static inline void round_trip_project(const Instance *instance) {
    g_autofree Point *plane = g_new(Point, instance->count);
    instance_project(instance, plane);
    for (uint32_t city = 0; city < instance->count; city++) {
        g_assert_true(isfinite(plane[city].x) && isfinite(plane[city].y));
    }
}

static inline void round_trip(const uint8_t *data, size_t size, const ReadOptions *options) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    GError *error = NULL;
    Instance instance;
    if (!fuzz_outcome(instance_read_input(input, options, NULL, &instance, &error), &error)) {
        return;
    }
    if (instance.points) {
        round_trip_project(&instance);
    }
    instance_rounding_hides_distances(&instance);
    g_autofree uint32_t *tour = g_new(uint32_t, instance.count);
    for (uint32_t city = 0; city < instance.count; city++) {
        tour[city] = instance.count - 1 - city;
    }
    const Format *formats[] = {&tsplib_format, &csv_format, &tsv_format, &geojson_format};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (tour_format_check(formats[i], &instance, NULL)) {
            round_trip_tour(&instance, tour, formats[i]);
        }
    }
    instance_clear(&instance);
}
