#include "formats/format.h"

const Format kml_format = {.name = "kml"};
