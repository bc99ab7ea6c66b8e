/* Cities that must be visited group by group, as a drill's holes are tool by tool. */
#pragma once

#include <stdint.h>

#define NO_GROUP UINT32_MAX

/* The cities are visited in the instance's order, but for those of one group trading places. */
typedef struct {
    uint32_t *of_city; /* from 0 and never falling; NO_GROUP for a city that keeps its place */
    uint32_t count;
} CityGroups;
