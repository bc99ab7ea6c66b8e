/* The options for reading cities and writing pictures, which several commands share. */
#pragma once

#include "cli/arguments.h"
#include "instance/instance.h"
#include "render/picture.h"

enum { PICTURE_FORMATS = PICTURE_PDF + 1 };

typedef struct {
    const char *paths[PICTURE_FORMATS]; /* by PictureFormat; NULL if not asked for */
    unsigned size;                      /* the longer side in pixels, or 0 */
} PictureRequest;

/* --metric, --columns, --encoding, --decimal */
extern const OptionGroup input_option_group;

/* --png, --svg, --pdf, --size */
extern const OptionGroup picture_option_group;

/* Reads an instance as the input options say, printing its warnings. */
bool input_options_load(const Arguments *arguments, const char *path, Instance *instance,
                        GError **error);

bool picture_options_read(const Arguments *arguments, PictureRequest *request, GError **error);

unsigned picture_request_count(const PictureRequest *request);
