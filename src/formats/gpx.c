#include "formats/format.h"

const Format gpx_format = {.name = "gpx"};
