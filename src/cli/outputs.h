/* What every command does about its outputs: one that fails never costs the others. */
#pragma once

#include "cli/options/file_options.h"

/* Takes the failure, if any, of writing `path`, and is false if there was one. The last failure
 * stays in *error, which may be NULL, and earlier ones are printed. That standard output has lost
 * its reader, as to `head`, is no failure. */
bool outputs_settle(const char *path, GError **failure, GError **error);

/* Draws every picture that can be drawn, settling each. */
bool outputs_draw(const PictureRequest *pictures, const Map *map, GError **error);

/* Fails with ERROR_USAGE if there are pictures to draw and the cities have no coordinates. */
bool outputs_check_drawable(const PictureRequest *pictures, const Instance *instance,
                            GError **error);

/* Warns if the path's extension promises something other than what is `written` there. */
void outputs_warn_of_extension(const char *path, const char *written, const char *advice);
