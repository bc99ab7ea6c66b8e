#pragma once

#include "a100/solve.h"
#include "base/control.h"

/* The parent for the controls that it should stop, or NULL for NULL. */
Control *canceller_control(a100_canceller *canceller);
