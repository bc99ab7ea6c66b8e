/* Finds cities by their ids. */
#pragma once

#include "instance/instance.h"

typedef struct {
    const Instance *instance;
    uint32_t *slots; /* a city + 1, or 0; NULL if the ids are 1 to count */
    size_t mask;
    bool dense;        /* the ids are small enough to be their own hashes */
    uint32_t repeated; /* the first city with the id of an earlier one, or NO_CITY */
} IdIndex;

/* Borrows the instance. */
bool id_index_build(IdIndex *index, const Instance *instance, GError **error);

void id_index_clear(IdIndex *index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IdIndex, id_index_clear)

/* The city, or NO_CITY. */
uint32_t id_index_find(const IdIndex *index, int64_t id);
