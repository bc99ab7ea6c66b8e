/* Whatever is accepted as a drill file is written with each group reversed, and must read back with
 * every position where it was put. */
#include "formats/excellon/drill.h"
#include "formats/format.h"
#include "formats/read.h"
#include "fuzz/fuzz.h"

static void reverse_groups(const CityGroups *groups, uint32_t count, uint32_t *tour) {
    for (uint32_t city = 0; city < count; city++) {
        tour[city] = city;
    }
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t group = groups->of_city[first];
        while (end < count && groups->of_city[end] == group) {
            end++;
        }
        for (uint32_t i = first; group != NO_GROUP && i < end; i++) {
            tour[i] = end - 1 - (i - first);
        }
    }
}

static void write_and_read_back(const Instance *instance, const Drill *drill) {
    g_autofree uint32_t *tour = g_new(uint32_t, instance->count);
    reverse_groups(&drill->groups, instance->count, tour);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    fputs("M48\n%\n", stream); /* without a header, a file is recognized by the mix of its lines */
    excellon_format.write_tour(stream, instance, tour, false);
    fclose(stream);
    g_autoptr(Input) input = input_from_memory("output", text, size);
    GError *error = NULL;
    Instance back;
    instance_read_input(input, NULL, NULL, &back, &error);
    g_assert_no_error(error);
    g_assert_true(back.count == instance->count);
    for (uint32_t i = 0; i < back.count; i++) {
        g_assert_true(back.points[i].x == instance->points[tour[i]].x &&
                      back.points[i].y == instance->points[tour[i]].y);
        g_assert_true(drill_of(&back)->sites.items[i].tool == drill->sites.items[tour[i]].tool);
    }
    instance_clear(&back);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    GError *error = NULL;
    Instance instance;
    if (fuzz_outcome(instance_read_input(input, NULL, NULL, &instance, &error), &error)) {
        if (drill_of(&instance)) {
            write_and_read_back(&instance, drill_of(&instance));
        }
        instance_clear(&instance);
    }
    return 0;
}
