/* Copies the file, and puts into each position's place the one that the tour has there. */
#include "base/check.h"
#include "formats/excellon/drill.h"
#include "formats/excellon/excellon.h"

#include <string.h>

static void write_span(FILE *stream, const Drill *drill, DrillSpan span) {
    const char *text = drill->text.items + span.start;
    for (uint32_t i = 0; i < span.size; i++) {
        if (text[i] == '\n') {
            fputs(drill->newline, stream);
        } else {
            putc_unlocked(text[i], stream);
        }
    }
}

static bool same_text(const Drill *drill, DrillSpan a, DrillSpan b) {
    const char *text = drill->text.items;
    return a.size == b.size && memcmp(text + a.start, text + b.start, a.size) == 0;
}

/* Leaves out a coordinate that is the same as in `last`, if that is given, but never both. */
static void write_position(FILE *stream, const Drill *drill, const DrillSite *site,
                           const DrillSite *last) {
    bool omitted = false;
    for (int axis = 0; axis < 2; axis++) {
        if (last && !omitted && same_text(drill, site->axes[axis], last->axes[axis])) {
            omitted = true;
            continue;
        }
        putc_unlocked('X' + axis, stream);
        write_span(stream, drill, site->axes[axis]);
        if (!site->axes[axis].size) {
            putc_unlocked('0', stream);
        }
    }
}

void excellon_write_tour(FILE *stream, const Instance *instance, const uint32_t *tour, bool open) {
    (void)open;
    const Drill *drill = drill_of(instance);
    const DrillSite *sites = drill->sites.items;
    const uint32_t *groups = drill->groups.of_city;
    uint32_t done = 0;
    for (uint32_t i = 0; i < instance->count; i++) {
        CHECK(groups[i] == groups[tour[i]] && (groups[i] != NO_GROUP || tour[i] == i));
        if (tour[i] == i && (i == 0 || tour[i - 1] == i - 1)) {
            continue; /* what it leaves out is still right */
        }
        bool may_omit =
            drill->omits_axes && i > 0 && groups[i] != NO_GROUP && groups[i] == groups[i - 1];
        write_span(stream, drill, (DrillSpan){done, sites[i].words.start - done});
        write_position(stream, drill, &sites[tour[i]], may_omit ? &sites[tour[i - 1]] : NULL);
        write_span(stream, drill, sites[tour[i]].remark);
        done = sites[i].remark.start + sites[i].remark.size;
    }
    write_span(stream, drill, (DrillSpan){done, (uint32_t)drill->text.count - done});
}
