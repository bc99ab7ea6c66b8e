/* Functions that Linux's C libraries have and others lack. For other systems mk/platform.mk puts
 * this in front of every source. */
#pragma once

#include <stdio.h>
#include <string.h>

static inline void *fallback_memrchr(const void *bytes, int wanted, size_t size) {
    const unsigned char *start = bytes;
    while (size > 0 && start[size - 1] != (unsigned char)wanted) {
        size--;
    }
    return size > 0 ? (void *)(start + size - 1) : NULL;
}

static inline char *fallback_strchrnul(const char *text, int wanted) {
    return (char *)text + strcspn(text, (char[]){(char)wanted, 0});
}

#ifndef __linux__
#undef fwrite_unlocked
#define fwrite_unlocked fwrite
#define memrchr fallback_memrchr
#define strchrnul fallback_strchrnul
#endif
