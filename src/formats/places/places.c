#include "formats/places/places.h"

#include <string.h>

enum { MAX_VALUES_OF_A_KEY = 50 };

Places places_new(const Reader *reader, bool as_tour) {
    return (Places){.reader = reader,
                    .as_tour = as_tour,
                    .source = place_source_new(),
                    .keys = g_ptr_array_new_with_free_func(g_free),
                    .key_numbers = g_hash_table_new(g_str_hash, g_str_equal),
                    .latest = g_new0(size_t, PLACES_MAX_KEYS)};
}

void places_clear(Places *places) {
    if (places->source) {
        places->source->source.free(&places->source->source);
    }
    g_free(places->list.items);
    g_free(places->attributes.items);
    g_hash_table_unref(places->key_numbers);
    g_ptr_array_unref(places->keys);
    g_free(places->latest);
}

void places_begin_feature(Places *places) {
    places->feature_start = places->attributes.count;
}

static bool find_key(Places *places, const char *key, uint32_t *number) {
    void *found = NULL;
    if (g_hash_table_lookup_extended(places->key_numbers, key, NULL, &found)) {
        *number = GPOINTER_TO_UINT(found);
        return true;
    }
    if (places->keys->len == PLACES_MAX_KEYS) {
        return false;
    }
    *number = places->keys->len;
    char *copy = g_strdup(key);
    g_ptr_array_add(places->keys, copy);
    g_hash_table_insert(places->key_numbers, copy, GUINT_TO_POINTER(*number));
    return true;
}

/* The result has no value if there is nothing to add. */
static Attribute under_free_key(Places *places, const char *key, const char *value) {
    for (int attempt = 1; attempt <= MAX_VALUES_OF_A_KEY; attempt++) {
        g_autofree char *numbered = attempt > 1 ? g_strdup_printf("%s_%d", key, attempt) : NULL;
        uint32_t number = 0;
        if (!find_key(places, numbered ? numbered : key, &number)) {
            break;
        }
        size_t latest = places->latest[number];
        bool taken = latest > places->feature_start;
        if (!*value || (taken && strcmp(places->attributes.items[latest - 1].value, value) == 0)) {
            return (Attribute){0};
        }
        if (!taken) {
            return (Attribute){value, number};
        }
    }
    places->lost_attributes += *value != 0;
    return (Attribute){0};
}

bool places_add_attribute(Places *places, const char *key, const char *value, GError **error) {
    Attribute attribute = under_free_key(places, key, value);
    if (!attribute.value) {
        return true;
    }
    places->latest[attribute.key] = places->attributes.count + 1;
    return LIST_APPEND(&places->attributes, attribute, error);
}

bool places_add(Places *places, Point at, const char *elevation, Origin origin, size_t line,
                GError **error) {
    if (places->list.count == INSTANCE_MAX_CITIES) {
        return READER_FAIL(places->reader, line, error, "more cities than the limit of %u",
                           INSTANCE_MAX_CITIES);
    }
    Place place = {
        .at = at,
        .origin = origin,
        .line = line,
        .first_attribute = places->feature_start,
        .end_attribute = places->attributes.count,
        .elevation = elevation ? under_free_key(places, "ele", elevation) : (Attribute){0},
    };
    return LIST_APPEND(&places->list, place, error);
}

void places_warn_skipped(const Places *places, Skipped skipped, const char *one, const char *many) {
    if (skipped.count == 1) {
        reader_warn(places->reader, skipped.first_line, "1 %s is left out", one);
    } else if (skipped.count > 1) {
        reader_warn(places->reader, skipped.first_line, "%zu %s are left out; this is the first",
                    skipped.count, many);
    }
}
