#include "formats/format.h"

const Format excellon_format = {.name = "excellon"};
