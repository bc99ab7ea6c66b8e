/* Places as a table: the id, the label, the coordinates, and then the other attributes. */
#pragma once

#include "formats/places/places.h"

/* Gives the instance, which has its metric and count, its rows; and its ids, if the attribute `id`
 * is a different whole number for every place. */
bool place_rows_build(const Places *places, Instance *instance, GError **error);
