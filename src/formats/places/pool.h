/* Many small things that are freed together, cut from an arena's blocks. */
#pragma once

#include "base/arena.h"

/* A zeroed Pool is empty, and arena_clear frees it. */
typedef struct {
    Arena arena;
    char *next;
    size_t left;
} Pool;

/* Zeroed and aligned for a pointer, or NULL with ERROR_MEMORY. */
void *pool_bytes(Pool *pool, size_t size, GError **error);

#define POOL_NEW(pool, type, error) ((type *)pool_bytes((pool), sizeof(type), (error)))

/* A copy that ends in NUL. */
const char *pool_text(Pool *pool, const char *text, size_t length, GError **error);

const char *pool_string(Pool *pool, const char *text, GError **error);
