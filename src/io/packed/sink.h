/* A stdio stream whose bytes go to a function. C libraries disagree on how to make one. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    bool (*write)(void *data, const char *bytes, size_t size); /* all of them, or false */
    void (*close)(void *data);                                 /* may be NULL */
    void *data;
} Sink;

/* NULL if memory is short, and then `close` has been called. */
FILE *sink_open(Sink sink);
