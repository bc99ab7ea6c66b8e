/* The options for reading cities and writing pictures, which several commands share. */
#pragma once

#include "cli/options/arguments.h"
#include "formats/read.h"
#include "render/map.h"

enum { PICTURE_FORMATS = PICTURE_PDF + 1 };

typedef struct {
    const char *paths[PICTURE_FORMATS]; /* by PictureFormat; NULL if not asked for */
    unsigned size;                      /* the longer side in pixels, or 0 */
} PictureRequest;

/* --metric, --columns, --encoding, --decimal */
extern const OptionGroup input_option_group;

/* --png, --svg, --pdf, --size */
extern const OptionGroup picture_option_group;

ReadOptions input_options_read(const Arguments *arguments);

/* Reads an instance as the input options say, printing its warnings. */
bool input_options_load(const Arguments *arguments, const char *path, Instance *instance,
                        GError **error);

/* Reads a file's tours, as tours_read does. They are open if the file or --open says so. */
bool input_options_load_tours(const Arguments *arguments, const char *path,
                              const Instance *instance, Tours *tours, GError **error);

/* The same for one tour, to be freed with g_free. Of several it takes the shortest, and says so. */
uint32_t *input_options_load_tour(const Arguments *arguments, const char *path,
                                  const Instance *instance, bool *open, GError **error);

/* Refuses to read both from standard input. `tour_path` may be NULL. */
bool input_options_check_paths(const char *cities_path, const char *tour_path, GError **error);

bool picture_options_read(const Arguments *arguments, PictureRequest *request, GError **error);

unsigned picture_request_count(const PictureRequest *request);

bool picture_request_draw(const PictureRequest *request, const Map *map, GError **error);

/* About how long picture_request_draw will take, rather too long than too short. */
double picture_request_seconds(const PictureRequest *request, const Map *map);
