#include "formats/places/pool.h"

#include <string.h>

enum { BLOCK_SIZE = 1 << 16 };

void *pool_bytes(Pool *pool, size_t size, GError **error) {
    size = (size + sizeof(void *) - 1) / sizeof(void *) * sizeof(void *);
    if (size > BLOCK_SIZE / 8) {
        return ARENA_NEW(&pool->arena, char, size, error);
    }
    if (size > pool->left) {
        char *block = ARENA_NEW(&pool->arena, char, BLOCK_SIZE, error);
        if (!block) {
            return NULL;
        }
        pool->next = block;
        pool->left = BLOCK_SIZE;
    }
    pool->next += size;
    pool->left -= size;
    return pool->next - size;
}

const char *pool_text(Pool *pool, const char *text, size_t length, GError **error) {
    if (length == 0) {
        return "";
    }
    char *copy = pool_bytes(pool, length + 1, error);
    return copy ? memcpy(copy, text, length) : NULL;
}

const char *pool_string(Pool *pool, const char *text, GError **error) {
    return pool_text(pool, text, strlen(text), error);
}
