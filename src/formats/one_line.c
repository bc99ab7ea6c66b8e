#include "formats/format.h"

const Format one_line_format = {.name = "one_line"};
