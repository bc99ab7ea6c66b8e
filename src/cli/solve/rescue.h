/* Keeps a tour whose outputs failed after the solve. */
#pragma once

#include "formats/format.h"

/* Writes it to a new file that only the user can read, in the current folder or else a temporary
 * one, and says where, or why it could not. */
void rescue_tour(const Format *format, const Instance *instance, const uint32_t *tour, bool open);
