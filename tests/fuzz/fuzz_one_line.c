/* A line that is accepted must give the same points once it is written with a tour. */
#include "formats/one_line.h"
#include "formats/read.h"
#include "fuzz/fuzz.h"

#include <stdlib.h>

static void write_and_read_back(const char *line, size_t length, const Instance *instance) {
    g_autofree uint32_t *tour = g_new(uint32_t, instance->count);
    for (uint32_t city = 0; city < instance->count; city++) {
        tour[city] = city;
    }
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    one_line_write(stream, line, length, tour, instance->count, false);
    fclose(stream);
    Instance back = {.metric = instance->metric};
    g_assert_true(one_line_parse(text, "written", 1, &back, &size, NULL));
    g_assert_true(size == length && back.count == instance->count);
    for (uint32_t city = 0; city < instance->count; city++) {
        g_assert_true(point_equal(back.points[city], instance->points[city]));
    }
    instance_clear(&back);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *line = g_strndup((const char *)data, size);
    Instance instance = {.metric = METRIC_EUCLIDEAN};
    size_t length = 0;
    GError *error = NULL;
    if (line &&
        fuzz_outcome(one_line_parse(line, "input", 1, &instance, &length, &error), &error)) {
        write_and_read_back(line, length, &instance);
    }
    instance_clear(&instance);
    if (line && instance_read_line(line, "input", 1, NULL, NULL, &instance, NULL)) {
        const uint32_t *stored = one_line_stored_tour(&instance);
        g_assert_true(!stored || instance_tour_length(&instance, stored, false) >= 0);
        instance_clear(&instance);
    }
    return 0;
}
