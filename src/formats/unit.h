#pragma once

#include "instance/instance.h"

/* What follows one of the instance's lengths in text for people, such as " km", or "". */
const char *unit_suffix(const Instance *instance);
