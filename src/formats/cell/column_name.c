#include "formats/cell/column_name.h"

#include <glib.h>
#include <string.h>

enum { MAX_NAME_BYTES = 200 };

static const char *const WORDS[ROLE_COUNT] = {
    [ROLE_NONE] = "",
    [ROLE_X] = " x xcoord xpos posx easting rechtswert ",
    [ROLE_Y] = " y ycoord ypos posy northing hochwert ",
    [ROLE_Z] = " z zcoord zpos posz ",
    [ROLE_LATITUDE] = " lat latitude latitud latitudine breitengrad широта 緯度 纬度 ",
    [ROLE_LONGITUDE] = " lon lng long longitude longitud longitudine längengrad долгота 経度 经度 ",
    [ROLE_ID] = " id no nr node index ",
    [ROLE_LABEL] = " name label title city site place station address ",
};

static bool is_listed(const char *word, const char *list) {
    g_autofree char *spaced = g_strconcat(" ", word, " ", NULL);
    return strstr(list, spaced);
}

static Role role_of_word(const char *word) {
    for (Role role = ROLE_X; role < ROLE_COUNT; role++) {
        if (is_listed(word, WORDS[role])) {
            return role;
        }
    }
    return ROLE_NONE;
}

/* Lower-case words, up to any unit in brackets: "startLat_2 (deg)" gives start, lat and 2. */
static GPtrArray *split_words(const char *name) {
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *composed =
        g_utf8_normalize(strlen(name) > MAX_NAME_BYTES ? "" : name, -1, G_NORMALIZE_ALL_COMPOSE);
    const char *start = composed;
    gunichar before = ' ';
    for (const char *at = composed;; at = g_utf8_next_char(at)) {
        gunichar here = g_utf8_get_char(at);
        bool same_word = (g_unichar_isalpha(before) && g_unichar_isalpha(here) &&
                          !(g_unichar_islower(before) && g_unichar_isupper(here))) ||
                         (g_unichar_isdigit(before) && g_unichar_isdigit(here));
        if (!same_word && g_unichar_isalnum(before)) {
            g_ptr_array_add(words, g_utf8_casefold(start, at - start));
        }
        if (!here || (words->len > 0 && (here == '(' || here == '['))) {
            return words;
        }
        start = same_word ? start : at;
        before = here;
    }
}

Meaning column_name_meaning(const char *name) {
    Meaning meaning = {ROLE_NONE, false};
    g_autoptr(GPtrArray) words = split_words(name);
    for (guint i = 0; i < words->len; i++) {
        Role role = role_of_word(words->pdata[i]);
        if (role != ROLE_NONE && (meaning.role == ROLE_NONE || role < meaning.role)) {
            meaning = (Meaning){role, words->len == 1};
        }
    }
    return meaning;
}

bool column_name_has_word(const char *name, const char *list) {
    g_autoptr(GPtrArray) words = split_words(name);
    for (guint i = 0; i < words->len; i++) {
        if (is_listed(words->pdata[i], list)) {
            return true;
        }
    }
    return false;
}

Role column_name_first_angle(const char *name) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const char *latitude = strstr(lower, "lat");
    const char *longitude = strstr(lower, "lon");
    longitude = longitude ? longitude : strstr(lower, "lng");
    if (!latitude || !longitude) {
        return ROLE_NONE;
    }
    return latitude < longitude ? ROLE_LATITUDE : ROLE_LONGITUDE;
}

bool column_names_are_angles(const char *latitude, const char *longitude) {
    static const char *const stems[][2] = {
        {"latitude", "longitude"}, {"lat", "long"}, {"lat", "lon"}, {"lat", "lng"}};
    size_t common = 0;
    while (latitude[common] && latitude[common] == longitude[common]) {
        common++;
    }
    /* The stems share their first letter. */
    for (size_t i = 0; common > 0 && i < G_N_ELEMENTS(stems); i++) {
        const char *rests[] = {latitude + common - 1, longitude + common - 1};
        size_t lengths[] = {strlen(stems[i][0]), strlen(stems[i][1])};
        if (g_ascii_strncasecmp(rests[0], stems[i][0], lengths[0]) == 0 &&
            g_ascii_strncasecmp(rests[1], stems[i][1], lengths[1]) == 0 &&
            strcmp(rests[0] + lengths[0], rests[1] + lengths[1]) == 0) {
            return true;
        }
    }
    return false;
}

static char *comparable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    return g_strstrip(g_utf8_normalize(folded, -1, G_NORMALIZE_ALL_COMPOSE));
}

bool column_name_matches(const char *name, const char *spelling) {
    g_autofree char *first = comparable(name);
    g_autofree char *second = comparable(spelling);
    return strcmp(first, second) == 0;
}
