/* Turns the numbers that a file lists into a tour. */
#pragma once

#include "formats/reader.h"

typedef struct {
    int64_t id;
    size_t line;
} Visit;

/* Fails unless there is a visit for each city of the instance. */
bool visits_check_count(const Reader *reader, size_t count, const Instance *instance,
                        GError **error);

/* There is a visit for each city. The numbers are ids, or else places from 0 if `places` says so or
 * if they hold a 0 that is no id. */
bool visits_resolve(const Reader *reader, const Visit *visits, bool places,
                    const Instance *instance, uint32_t *tour, GError **error);
