/* Whatever is accepted as a tour must visit every city once. */
#include "formats/read.h"
#include "fuzz/fuzz.h"

#include <string.h>

static void read_tours(const uint8_t *data, size_t size, const Instance *instance) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    GError *error = NULL;
    Tours tours;
    if (fuzz_outcome(tours_read_input(input, instance, &tours, &error), &error)) {
        g_assert_true(tours.count > 0);
        for (const uint32_t *tour = tours.cities; tour < tours.cities + 4 * tours.count;
             tour += 4) {
            g_assert_true((1U << tour[0] | 1U << tour[1] | 1U << tour[2] | 1U << tour[3]) == 0xf);
        }
    }
    g_free(tours.cities);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Point points[] = {{0, 0}, {3, 0}, {3, 4}, {3, 4}};
    int64_t ids[][4] = {{1, 2, 3, 4}, {0, 1, 2, 3}, {4, 70000000000, 1, 9}};
    read_tours(
        data, size,
        &(Instance){.count = 4, .points = points, .ids = size % 4 ? ids[size % 4 - 1] : NULL});
    const char *text = size % 2 ? "A,0\nB,1,0\nC,2,3,0\nD,4,5,6,0\n"
                                : "id,name,x,y\na,A,0,0\nb,B,3,0\nc,C,3,4\nd,D,3,4\n";
    g_autoptr(Input) input = input_from_memory("labelled", text, strlen(text));
    Instance labelled;
    g_assert_true(instance_read_input(input, NULL, NULL, &labelled, NULL));
    read_tours(data, size, &labelled);
    instance_clear(&labelled);
    return 0;
}
