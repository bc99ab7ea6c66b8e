#include "cache/checker.h"

#include <CUnit/CUnit.h>
#include <string.h>

static void mark_use(Checker *checker, uint32_t request, int32_t change) {
    for (; request <= checker->most_requests; request += request & -request) {
        checker->last_uses[request] += change;
    }
}

static uint32_t used_after(const Checker *checker, uint32_t request) {
    int32_t earlier = 0;
    for (; request; request &= request - 1) {
        earlier += checker->last_uses[request];
    }
    return checker->entries - (uint32_t)earlier;
}

static uint32_t age_of(const Checker *checker, const Watched *entry) {
    switch (checker->measure) {
    case AGE_IN_INSERTIONS:
        return checker->insertions - entry->inserted;
    case AGE_IN_REQUESTS:
        return checker->requests - entry->used;
    default:
        return used_after(checker, entry->used);
    }
}

static void judge_eviction(void *data, const void *key, G_GNUC_UNUSED const void *value) {
    Checker *checker = data;
    uint64_t number = 0;
    memcpy(&number, key, sizeof number);
    Watched *entry = &checker->watched[number];
    uint32_t age = age_of(checker, entry);
    checker->wrong_answers += !entry->held;
    checker->broken_promises += age < entry->promise;
    checker->least_age = MIN(checker->least_age, age);
    checker->entries--;
    checker->least_entries = MIN(checker->least_entries, checker->entries);
    checker->evictions++;
    mark_use(checker, entry->used, -1);
    entry->held = false;
}

void checker_open(Checker *checker, CacheConfig config, AgeMeasure measure, uint32_t keys,
                  uint32_t most_requests) {
    config.key_size = config.value_size = sizeof(uint64_t);
    config.evicted = judge_eviction;
    config.evicted_data = checker;
    *checker = (Checker){.cache = cache_new(&config, NULL),
                         .measure = measure,
                         .watched = g_new0(Watched, keys),
                         .last_uses = g_new0(int32_t, most_requests + 1),
                         .keys = keys,
                         .most_requests = most_requests,
                         .least_age = UINT32_MAX,
                         .least_entries = UINT32_MAX};
    CU_ASSERT_PTR_NOT_NULL_FATAL(checker->cache);
}

void checker_close(Checker *checker) {
    cache_free(checker->cache);
    g_free(checker->watched);
    g_free(checker->last_uses);
}

void checker_request(Checker *checker, uint32_t key) {
    Watched *entry = &checker->watched[key];
    bool held = entry->held;
    if (held) {
        mark_use(checker, entry->used, -1);
    } else {
        entry->held = true;
        entry->inserted = ++checker->insertions;
        checker->entries++;
    }
    if (!held || checker->measure != AGE_IN_INSERTIONS) {
        entry->promise = checker->promise;
    }
    entry->used = ++checker->requests;
    mark_use(checker, entry->used, 1);

    uint64_t wide = key;
    uint64_t own = ~wide * 31 + entry->inserted; /* so that a stale copy is wrong too */
    uint64_t found = 0;
    bool hit = cache_get(checker->cache, &wide, &found);
    checker->wrong_answers += hit != held || (hit && found != own);
    if (!hit) {
        cache_put(checker->cache, &wide, &own, 1);
    }
}

void checker_forget_promises(Checker *checker) {
    for (uint32_t key = 0; key < checker->keys; key++) {
        checker->watched[key].promise = 0;
    }
}

static void count_recent(void *data, G_GNUC_UNUSED const void *key, G_GNUC_UNUSED const void *value,
                         bool recent) {
    *(uint32_t *)data += recent;
}

uint32_t checker_count_recent(const Checker *checker) {
    uint32_t count = 0;
    cache_each(checker->cache, count_recent, &count);
    return count;
}
