/* GPX, KML and any other XML. */
#include "fuzz/places.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_places(&gpx_format, data, size);
    return 0;
}
