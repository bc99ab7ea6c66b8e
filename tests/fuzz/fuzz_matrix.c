/* Whatever is accepted as a matrix must have only lengths that can be used, and its tour must read
 * back from a table. */
#include "fuzz/fuzz.h"
#include "fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const ReadOptions options[] = {
        {0}, {.metric = "explicit"}, {.metric = "explicit", .decimal = "comma"}};
    round_trip(data, size, &options[size % G_N_ELEMENTS(options)]);
    return 0;
}
