#include "cli/outputs.h"

#include "cli/terminal.h"
#include "formats/format.h"
#include "io/output.h"

#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A terminal that has hung up looks the same to poll, but what is lost there was still wanted. */
static bool stdout_has_lost_its_reader(void) {
    struct stat status;
    struct pollfd out = {.fd = STDOUT_FILENO};
    return fstat(STDOUT_FILENO, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)) && poll(&out, 1, 0) > 0 &&
           (out.revents & (POLLERR | POLLHUP));
}

bool outputs_settle(const char *path, GError **failure, GError **error) {
    if (g_error_matches(*failure, ERROR_DOMAIN, ERROR_IO) && output_is_stdout(path) &&
        stdout_has_lost_its_reader()) {
        g_clear_error(failure);
    }
    if (!*failure) {
        return true;
    }
    if (error && *error) {
        terminal_say("%s", (*error)->message);
        g_clear_error(error);
    }
    g_propagate_error(error, g_steal_pointer(failure));
    return false;
}

bool outputs_draw(const PictureRequest *pictures, const Map *map, GError **error) {
    bool drawn = true;
    for (int format = 0; format < PICTURE_FORMATS; format++) {
        PictureRequest one = {.size = pictures->size};
        one.paths[format] = pictures->paths[format];
        GError *failure = NULL;
        picture_request_draw(&one, map, &failure);
        drawn &= outputs_settle(one.paths[format], &failure, error);
    }
    return drawn;
}

bool outputs_check_drawable(const PictureRequest *pictures, const Instance *instance,
                            GError **error) {
    return instance->points || !picture_request_count(pictures) ||
           FAIL(error, ERROR_USAGE,
                "%s has distances but no coordinates, so it cannot be drawn; a TSPLIB matrix gives "
                "them in a DISPLAY_DATA_SECTION",
                instance->name);
}

/* A number, or the random end of a temporary name, is no extension. */
static bool names_a_format(const char *extension) {
    enum { LONGEST_EXTENSION = 7 };
    static const char *const neutral[] = {"tour", "txt", "text", "sol", "opt",  "cyc",  "out",
                                          "dat",  "log", "tmp",  "new", "fifo", "pipe", NULL};
    return strpbrk(extension, "abcdefghijklmnopqrstuvwxyz") &&
           strlen(extension) <= LONGEST_EXTENSION && !g_strv_contains(neutral, extension);
}

void outputs_warn_of_extension(const char *path, const char *written, const char *advice) {
    g_autofree char *extension = format_extension(path);
    if (names_a_format(extension)) {
        terminal_say("warning: %s gets %s, not a .%s file; %s", path, written, extension, advice);
    }
}
