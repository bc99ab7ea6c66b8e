/* For the tests of readers and writers. */
#pragma once

#include "formats/read.h"
#include "formats/write.h"

typedef struct {
    Instance instance;
    GError *error;
    GString *warnings;
} Reading;

/* Reads the text as a file named "sample". */
Reading reading_of(const char *text, const ReadOptions *options);

void reading_clear(Reading *reading);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* The text must give these points. `warning` is a part of the warnings, or NULL for none. */
void reading_gives(const char *text, const ReadOptions *options, const Point *points,
                   uint32_t count, Metric metric, const char *warning);

/* The same for a matrix. */
void reading_gives_matrix(const char *text, const ReadOptions *options, const double *lengths,
                          uint32_t count, const char *warning);

/* The text must be refused with `part` in the message. */
void reading_fails(const char *text, const ReadOptions *options, const char *part);

/* What tour_write puts in a file, to be freed with g_free. */
char *written_tour(const Format *format, const Instance *instance, const uint32_t *tour, bool open);
