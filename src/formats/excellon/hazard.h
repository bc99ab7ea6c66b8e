/* The words of Excellon under which holes cannot safely trade places. */
#pragma once

#include "formats/excellon/block.h"

/* What the word stands for, as a static string, or NULL if it is not known to be a hazard. */
const char *hazard_of(const Word *word);
