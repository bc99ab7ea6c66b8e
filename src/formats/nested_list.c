#include "formats/format.h"

const Format nested_list_format = {.name = "nested_list"};
