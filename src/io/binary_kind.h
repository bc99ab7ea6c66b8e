/* Names the archives, workbooks and other binary files that people mistake for text. */
#pragma once

#include <stddef.h>

/* What a file that starts with these bytes is and what to do with it, in words that follow
 * "this is". NULL for text and for anything unknown. */
const char *binary_kind(const char *bytes, size_t size);
