#pragma once
#include <stdlib.h>
#define KNOB(name, value) ({ static double v = -1e300; if (v == -1e300) { const char *t = getenv(name); v = t ? atof(t) : (value); } v; })
