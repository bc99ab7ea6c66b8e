/* Whatever is accepted as an instance must be projected and written, and its tour must read back.
 */
#include "formats/read.h"
#include "formats/write.h"
#include "fuzz/fuzz.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

static const ReadOptions OPTIONS[] = {
    {0},
    {0},
    {0},
    {0},
    {.metric = "great_circle"},
    {.metric = "geo", .decimal = "comma"},
    {.columns = "3,2,1"},
    {.columns = "x,y", .encoding = "WINDOWS-1252"},
};

static void write_and_read_back(const Instance *instance, const uint32_t *tour,
                                const Format *format) {
    int file = memfd_create("tour", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    GError *error = NULL;
    tour_write(path, format, instance, tour, false, &error);
    g_assert_no_error(error);
    if (format != &geojson_format) {
        g_autofree uint32_t *back = tour_read(path, instance, NULL, &error);
        g_assert_no_error(error);
        g_assert_true(instance_tour_length(instance, back, true) ==
                      instance_tour_length(instance, tour, true));
    }
    close(file);
}

static void use(const Instance *instance) {
    g_autofree Point *plane = g_new(Point, instance->count);
    g_autofree uint32_t *tour = g_new(uint32_t, instance->count);
    instance_project(instance, plane);
    instance_rounding_hides_distances(instance);
    for (uint32_t city = 0; city < instance->count; city++) {
        g_assert_true(isfinite(plane[city].x) && isfinite(plane[city].y));
        tour[city] = instance->count - 1 - city;
    }
    const Format *formats[] = {&tsplib_format, &csv_format, &tsv_format, &geojson_format};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        const Format *format = formats[i];
        if (tour_format_check(format, instance, NULL)) {
            write_and_read_back(instance, tour, format);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    const ReadOptions *options = &OPTIONS[size % G_N_ELEMENTS(OPTIONS)];
    GError *error = NULL;
    Instance instance;
    if (fuzz_outcome(instance_read_input(input, options, NULL, &instance, &error), &error)) {
        use(&instance);
        instance_clear(&instance);
    }
    return 0;
}
