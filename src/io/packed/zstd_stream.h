#pragma once

#include <stdio.h>

/* As gzip_stream_open, for zstd with a checksum. */
FILE *zstd_stream_open(FILE *packed);
