#include "formats/tsplib/tsplib.h"

#include "formats/format.h"

const Format tsplib_format = {
    .name = "tour",
    .alias = "tsplib",
    .sniff = tsplib_sniff,
    .read = tsplib_read,
    .read_tours = tsplib_read_tours,
    .write = tsplib_write,
    .write_tour = tsplib_write_tour,
};
