/* Whatever is accepted as a nested list must be a valid instance whose tour reads back. */
#include "formats/nested_numbers.h"
#include "fuzz/fuzz.h"
#include "fuzz/round_trip.h"

static void parse_alone(const uint8_t *data, size_t size) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    g_autoptr(Lines) lines = lines_new(input, NULL, NULL);
    g_auto(NestedNumbers) numbers = {0};
    GError *error = NULL;
    if (lines &&
        fuzz_outcome(nested_numbers_parse(&(Reader){.lines = lines}, &numbers, &error), &error)) {
        for (size_t i = 0; i < numbers.rows.count; i++) {
            NestedRow row = numbers.rows.items[i];
            g_assert_true(row.first + row.count <= numbers.values.count);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const ReadOptions options[] = {
        {0}, {0}, {.metric = "explicit"}, {.metric = "euc_3d"}, {.columns = "2,1"}};
    parse_alone(data, size);
    round_trip(data, size, &options[size % G_N_ELEMENTS(options)]);
    return 0;
}
