#include "formats/excellon/excellon.h"

#include "formats/excellon/dialect.h"
#include "formats/excellon/drill.h"
#include "formats/format.h"

/* G-code and Gerber are claimed too, to be refused by name. */
static Sniff excellon_sniff(const char *text, size_t size, const Instance *tour_of) {
    (void)tour_of;
    size_t line = 0;
    return dialect_of(text, size, &line) == DIALECT_NONE ? SNIFF_NO : SNIFF_CERTAIN;
}

static bool excellon_check(const Instance *instance, GError **error) {
    return drill_of(instance) ||
           FAIL(error, ERROR_USAGE,
                "an Excellon file is written only from one that was read, which gives the tools "
                "and the unit; write .csv or .tour");
}

const Format excellon_format = {
    .name = "excellon",
    .alias = "drl",
    .extensions = (const char *const[]){"xln", "exc", "drd", "xnc", "ncd", "drill", NULL},
    .sniff = excellon_sniff,
    .read = excellon_read,
    .read_tours = excellon_read_tours,
    .check = excellon_check,
    .write_tour = excellon_write_tour,
};
