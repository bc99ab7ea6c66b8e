#pragma once

#include <stdio.h>

/* A stream that packs what it is given and writes that to `packed`, which it borrows. Closing it
 * finishes the gzip data. NULL if memory is short. */
FILE *gzip_stream_open(FILE *packed);
