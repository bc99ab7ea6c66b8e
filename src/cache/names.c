#include "cache/names.h"

#include <string.h>

ptrdiff_t names_find(const char *name, const char *(*name_at)(size_t index), const char *kind,
                     GError **error) {
    for (size_t i = 0; name_at(i); i++) {
        if (!strcmp(name, name_at(i))) {
            return (ptrdiff_t)i;
        }
    }
    GString *names = g_string_new(name_at(0));
    for (size_t i = 1; name_at(i); i++) {
        g_string_append_printf(names, ", %s", name_at(i));
    }
    g_set_error(error, ERROR_DOMAIN, ERROR_USAGE, "unknown %s '%s'; choose one of %s", kind, name,
                names->str);
    g_string_free(names, TRUE);
    return -1;
}
