/* GeoJSON and any other JSON. */
#include "fuzz/places.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_places(&geojson_format, data, size);
    return 0;
}
