#include "formats/excellon/hazard.h"

#include <glib.h>

enum { ANY_CODE = -1 };

static const struct {
    char letter;
    int code;
    const char *meaning;
} HAZARDS[] = {
    {'G', 91, "incremental mode"},
    {'G', 92, "a change of origin"},
    {'G', 32, "a canned circle"},
    {'G', 33, "a canned circle"},
    {'G', 84, "a canned circle"},
    {'G', 82, "a canned pattern of holes"},
    {'G', 83, "a canned pattern of holes"},
    {'G', 87, "a canned routed slot"},
    {'G', 20, "a unit of G-code"},
    {'G', 21, "a unit of G-code"},
    {'M', 8, "the end of a step-and-repeat pattern"},
    {'M', 24, "the end of a step-and-repeat pattern"},
    {'M', 25, "a step-and-repeat pattern"},
    {'M', 26, "the offset of a step-and-repeat pattern"},
    {'M', 31, "a step-and-repeat pattern"},
    {'M', 70, "a swap of the axes"},
    {'M', 80, "a mirror image"},
    {'M', 90, "a mirror image"},
    {'M', 97, "drilled text"},
    {'M', 98, "drilled text"},
    {'M', 99, "a stored pattern"},
    {'P', ANY_CODE, "a repeat of a stored pattern"},
};

const char *hazard_of(const Word *word) {
    for (size_t i = 0; i < G_N_ELEMENTS(HAZARDS); i++) {
        if (word->letter == HAZARDS[i].letter &&
            (HAZARDS[i].code == ANY_CODE || word->value == HAZARDS[i].code)) {
            return HAZARDS[i].meaning;
        }
    }
    return NULL;
}
