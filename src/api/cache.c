#include "a100/cache.h"

#include "api/boundary.h"
#include "base/memory.h"
#include "cache/cache.h"

#include <string.h>

struct a100_cache {
    Cache *inner;
    size_t value_size;
    void (*release)(const void *key, const void *value, void *data);
    void *data;
};

const char *a100_cache_policy_name(size_t index) {
    return cache_policy_name(index);
}

static void release_entry(void *data, const void *key, const void *value) {
    const a100_cache *cache = data;
    if (cache->release) {
        cache->release(key, value, cache->data);
    }
}

static void release_held(void *data, const void *key, const void *value,
                         G_GNUC_UNUSED bool recent) {
    release_entry(data, key, value);
}

/* Sets the config's size to the tighter bound. The handle counts against the bytes too. */
static bool set_size(CacheConfig *config, uint64_t slots, uint64_t bytes, GError **error) {
    if (!slots && !bytes) {
        return FAIL(error, ERROR_USAGE, "a cache needs a bound: set slots or bytes");
    }
    if (bytes) {
        CacheStats plan = {0};
        config->size = (CacheSize){MAX(bytes, sizeof(a100_cache) + 1) - sizeof(a100_cache), true};
        if (!cache_plan(config, &plan, error)) {
            return false;
        }
        slots = slots ? MIN(slots, plan.slots) : plan.slots;
    }
    config->size = (CacheSize){slots, false};
    return true;
}

static bool open_cache(a100_cache *cache, const a100_cache_options *options, GError **error) {
    *cache = (a100_cache){NULL, options->value_size, options->release, options->data};
    CacheConfig config = {.policy = options->policy,
                          .key_size = options->key_size,
                          .value_size = options->value_size,
                          .stamps = options->stamps,
                          .recent = options->recent,
                          .load = options->load,
                          .evicted = options->release ? release_entry : NULL,
                          .evicted_data = cache};
    if (set_size(&config, options->slots, options->bytes, error)) {
        cache->inner = cache_new(&config, error);
    }
    return cache->inner != NULL;
}

a100_status a100_cache_new(const a100_cache_options *options, a100_cache **cache,
                           a100_error *error) {
    GError *cause = NULL;
    a100_cache_options known;
    *cache = NULL;
    if (boundary_read(&known, sizeof known, options, &cause)) {
        *cache = MEMORY_NEW(a100_cache, 1, &cause);
    }
    if (*cache && !open_cache(*cache, &known, &cause)) {
        g_clear_pointer(cache, g_free);
    }
    return boundary_status(cause, error);
}

void a100_cache_free(a100_cache *cache) {
    if (!cache) {
        return;
    }
    if (cache->release) {
        cache_each(cache->inner, release_held, cache);
    }
    cache_free(cache->inner);
    g_free(cache);
}

bool a100_cache_get(a100_cache *cache, const void *key, void *value) {
    return cache_get(cache->inner, key, value);
}

void a100_cache_put(a100_cache *cache, const void *key, const void *value) {
    a100_cache_put_with_cost(cache, key, value, 1);
}

void a100_cache_put_with_cost(a100_cache *cache, const void *key, const void *value,
                              uint32_t cost) {
    void *held = cache_peek(cache->inner, key);
    if (!held) {
        cache_put(cache->inner, key, value, MAX(cost, 1));
        return;
    }
    release_entry(cache, key, held);
    if (cache->value_size) {
        memcpy(held, value, cache->value_size);
    }
}

a100_status a100_cache_resize(a100_cache *cache, uint64_t slots, uint64_t bytes,
                              a100_error *error) {
    GError *cause = NULL;
    CacheConfig config = *cache_config(cache->inner);
    if (set_size(&config, slots, bytes, &cause)) {
        cache_resize(cache->inner, config.size, &cause);
    }
    return boundary_status(cause, error);
}

a100_status a100_cache_read_stats(const a100_cache *cache, a100_cache_stats *stats,
                                  a100_error *error) {
    GError *cause = NULL;
    if (boundary_check(stats, &cause)) {
        CacheStats inner = cache_stats(cache->inner);
        a100_cache_stats known = {.policy = inner.policy,
                                  .slots = inner.slots,
                                  .bytes = inner.bytes + sizeof *cache,
                                  .guaranteed_age = inner.guaranteed_age,
                                  .entries = inner.entries,
                                  .hits = inner.hits,
                                  .misses = inner.misses,
                                  .evictions = inner.evictions};
        boundary_write(stats, &known, sizeof known);
    }
    return boundary_status(cause, error);
}
