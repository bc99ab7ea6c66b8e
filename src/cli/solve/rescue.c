#include "cli/solve/rescue.h"

#include "cli/terminal.h"
#include "formats/write.h"

#include <errno.h>
#include <unistd.h>

/* Takes a name that nobody else has. The tour then replaces the empty file, and inherits its mode.
 */
static char *reserve_file(const char *folder, const Format *format, GError **error) {
    g_autofree char *name = g_strconcat("a100-saved-XXXXXX.", format->name, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    int descriptor = g_mkstemp(path);
    if (descriptor < 0) {
        g_set_error(error, ERROR_DOMAIN, ERROR_IO, "cannot write in %s: %s", folder,
                    g_strerror(errno));
        return NULL;
    }
    close(descriptor);
    return g_steal_pointer(&path);
}

void rescue_tour(const Format *format, const Instance *instance, const uint32_t *tour, bool open) {
    const char *folders[] = {".", g_get_tmp_dir(), "/var/tmp"};
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_clear_error(&error);
        g_autofree char *path = reserve_file(folders[i], format, &error);
        if (path && tour_write(path, format, instance, tour, open, &error)) {
            terminal_say("an output failed, so the tour is saved in %s", path);
            return;
        }
        if (path) {
            unlink(path);
        }
    }
    terminal_say("the tour could not be saved elsewhere: %s", error->message);
}
