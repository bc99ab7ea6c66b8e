/* Watches a cache from outside and keeps every entry's true age, as in section 4.1 of the
 * dissertation. It knows only cache.h. An age includes the request that causes the eviction, so
 * that LRU's is its number of slots. */
#pragma once

#include "cache/cache.h"

typedef enum {
    AGE_IN_INSERTIONS, /* since the entry's own */
    AGE_IN_REQUESTS,   /* since its last use */
    AGE_IN_ITEMS,      /* that are still held and were used later */
} AgeMeasure;

typedef struct {
    bool held;
    uint32_t inserted, used; /* the counts of insertions and of requests then */
    double promise;
} Watched;

typedef struct {
    Cache *cache;
    AgeMeasure measure;
    double promise; /* the least age at which an entry used from now on may be evicted */
    Watched *watched;
    int32_t *last_uses; /* a Fenwick tree over the requests, of those that are an entry's last */
    uint32_t keys, most_requests;
    uint32_t requests, insertions, entries;
    uint32_t evictions, least_age, least_entries; /* the last two at an eviction */
    uint32_t broken_promises, wrong_answers;
} Checker;

/* For keys below `keys`. It sets the config's key and value sizes. */
void checker_open(Checker *checker, CacheConfig config, AgeMeasure measure, uint32_t keys,
                  uint32_t most_requests);
void checker_close(Checker *checker);

/* Looks a key up, and stores it if it is missing. */
void checker_request(Checker *checker, uint32_t key);

/* Withdraws what the entries now held were promised. */
void checker_forget_promises(Checker *checker);

/* How many entries the cache says are recent. */
uint32_t checker_count_recent(const Checker *checker);
