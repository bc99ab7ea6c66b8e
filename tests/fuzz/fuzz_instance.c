/* Any file as an instance, in whichever format it seems to have. */
#include "fuzz/round_trip.h"

static const ReadOptions OPTIONS[] = {
    {0},
    {0},
    {0},
    {0},
    {.metric = "great_circle"},
    {.metric = "geo", .decimal = "comma"},
    {.columns = "3,2,1"},
    {.columns = "x,y", .encoding = "WINDOWS-1252"},
    {.metric = "euc_3d"},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    round_trip(data, size, &OPTIONS[size % G_N_ELEMENTS(OPTIONS)]);
    return 0;
}
