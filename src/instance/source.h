/* What a format keeps of the file that the cities came from, so that it can write them back with
 * nothing lost. Each format's own struct starts with a Source. */
#pragma once

#include "instance/instance.h"

struct Source {
    void (*free)(Source *source); /* also tells a format whether a source is its own */
};
