/* What the name of a column says about it. */
#pragma once

#include <stdbool.h>

typedef enum {
    ROLE_NONE,
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_LATITUDE,
    ROLE_LONGITUDE,
    ROLE_ID,
    ROLE_LABEL,
    ROLE_COUNT,
} Role;

typedef struct {
    Role role;
    bool whole; /* "Lat (deg)" is a latitude as a whole; "pickup_lat" only by one of its words */
} Meaning;

/* `name` is UTF-8. */
Meaning column_name_meaning(const char *name);

/* Whether a user's spelling of a name matches it, case and the form of accents aside. */
bool column_name_matches(const char *name, const char *spelling);

/* Whether a word of the name is in a list such as " deg degrees ". */
bool column_name_has_word(const char *name, const char *list);

/* Of text that names both angles, as "lng/lat" does, the first one. Otherwise ROLE_NONE. */
Role column_name_first_angle(const char *name);

/* Whether two names differ only in that one says latitude and the other longitude, as INTPTLAT and
 * INTPTLONG do. */
bool column_names_are_angles(const char *latitude, const char *longitude);
