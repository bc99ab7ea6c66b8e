/* Table 3.2 of the dissertation, on every eviction. */
#include "base/random.h"
#include "cache/checker.h"
#include "support/suite.h"

#include <math.h>

typedef struct {
    uint32_t slots;
    unsigned stamps, recent; /* with the load, 0 for the defaults */
    double load;
    double printed; /* φN in the dissertation's tables, or 0 */
} Row;

typedef struct {
    const char *policy;
    AgeMeasure measure;
    double share; /* of φN */
} Variant;

typedef enum { RANDOM, SKEWED, LOOP, SCAN, HOT_KEY, HOT_SET, SEQUENCES } Sequence;

enum { ROUNDS = 6, LOAD_CHECKS = 20, SHORTEST = 2000 };

static const Variant variants[] = {{"ffri", AGE_IN_INSERTIONS, 1},
                                   {"ffru-absolute", AGE_IN_REQUESTS, 1},
                                   {"ffru-relative", AGE_IN_ITEMS, 0.5}};

static uint32_t next_key(Sequence sequence, uint32_t slots, uint32_t step, Random *random) {
    uint32_t keys = 4 * slots;
    switch (sequence) {
    case RANDOM:
        return random_below(random, 2 * slots);
    case SKEWED:
        return random_below(random, 1 + random_below(random, 1 + random_below(random, keys)));
    case LOOP:
        return step % (slots + slots / 8);
    case SCAN:
        return step % keys;
    case HOT_KEY: /* between new keys, then alone for a long time */
        return step % 2 || step / slots % 4 == 3 ? 0 : step / 2 % keys;
    default: /* hits that drain the recent stamps, starting while the table has no old entry */
        return step / slots % 3 ? random_below(random, keys) : random_below(random, slots / 4);
    }
}

static CacheConfig config_of(const Row *row, const char *policy) {
    return (CacheConfig){.policy = policy,
                         .size.amount = row->slots,
                         .stamps = row->stamps,
                         .recent = row->recent,
                         .load = row->load};
}

static double quota_of(const Row *row) {
    return floor(row->load * row->slots / row->recent + 1e-6);
}

static double formula(const Row *row) {
    return (row->recent - 1) * (row->stamps * quota_of(row) - row->slots) /
           (row->stamps - row->recent);
}

/* Returns the number of evictions that were judged. */
static uint32_t check_run(const Row *row, const Variant *variant, Sequence sequence) {
    Checker checker;
    uint32_t steps = MAX(ROUNDS * row->slots, SHORTEST);
    checker_open(&checker, config_of(row, variant->policy), variant->measure, 4 * row->slots,
                 steps);
    checker.promise = (double)cache_stats(checker.cache).guaranteed_age;
    double most_recent = 0.75 * row->slots;
    if (row->stamps) {
        CU_ASSERT_EQUAL(checker.promise, MAX(floor(variant->share * formula(row)), 1));
        checker.promise = variant->share * MAX(formula(row), row->printed);
        most_recent = row->recent * quota_of(row);
    }
    Random random = {row->slots + row->stamps};
    uint32_t overloads = 0;
    for (uint32_t step = 0; step < steps; step++) {
        checker_request(&checker, next_key(sequence, row->slots, step, &random));
        if (row->slots <= 32 || !random_below(&random, steps / LOAD_CHECKS)) {
            overloads += checker_count_recent(&checker) > most_recent;
        }
        overloads += checker.entries > row->slots;
    }
    CU_ASSERT_EQUAL(checker.broken_promises, 0);
    CU_ASSERT_EQUAL(checker.wrong_answers, 0);
    CU_ASSERT_EQUAL(overloads, 0);
    CU_ASSERT(checker.least_entries >= 0.9 * row->slots || row->recent == 255);
    checker_close(&checker);
    return checker.evictions;
}

static void check_row(const Row *row) {
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        uint32_t evictions = 0;
        for (Sequence sequence = 0; sequence < SEQUENCES; sequence++) {
            evictions += check_run(row, &variants[i], sequence);
        }
        CU_ASSERT(evictions > 5 * row->slots);
    }
}

/* Table 4.1, which has all of table 4.3, and then table 4.2. Each has a = 0.9/d. */
static void every_published_row_holds_as_printed(void) {
    static const double rows[][4] = {
        {22.4, 64, 3, 2},      {25.6, 64, 4, 3},     {30.17, 64, 9, 7},    {36.57, 64, 10, 7},
        {37.54, 64, 8, 5},     {40, 64, 10, 6},      {44.8, 128, 3, 2},    {48, 128, 5, 4},
        {51.2, 128, 4, 3},     {64, 256, 7, 6},      {81.92, 256, 6, 5},   {87.77, 512, 8, 7},
        {89.6, 256, 3, 2},     {96, 256, 5, 4},      {102.4, 256, 4, 3},

        {128, 512, 7, 6},      {163.84, 512, 6, 5},  {175.54, 1024, 8, 7}, {179.2, 512, 3, 2},
        {192, 512, 5, 4},      {204.8, 512, 4, 3},   {256, 1024, 7, 6},    {327.68, 1024, 6, 5},
        {332.8, 512, 11, 6},   {351.08, 2048, 8, 7}, {358.4, 1024, 3, 2},  {384, 1024, 5, 4},
        {409.6, 1024, 4, 3},   {512, 2048, 7, 6},    {655.36, 2048, 6, 5}, {716.8, 2048, 3, 2},
        {768, 2048, 5, 4},     {819.2, 2048, 4, 3},  {896, 2048, 10, 8},   {965.48, 2048, 9, 7},
        {1024, 2048, 5, 3},    {1433.6, 4096, 3, 2}, {1638.4, 4096, 4, 3}, {2129.92, 4096, 7, 5},
        {2402.98, 4096, 8, 5}, {2867.2, 8192, 3, 2}, {3276.8, 8192, 4, 3}, {4259.84, 8192, 7, 5},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        const double *row = rows[i];
        check_row(&(Row){(uint32_t)row[1], (unsigned)row[2], (unsigned)row[3], 0.9, row[0]});
    }
}

static void the_defaults_hold_at_every_scale(void) {
    for (uint32_t slots = 8; slots < 10000; slots += slots < 40 ? 4 : slots) {
        check_row(&(Row){.slots = slots});
    }
}

/* Loads that no cuckoo table can bear, so that searches are cut short, and the limits of κ and d.
 */
static void extreme_parameters_hold(void) {
    static const Row rows[] = {
        {8, 8, 2, 0.99, 0},      {16, 16, 5, 0.95, 0},        {64, 16, 7, 0.99, 0},
        {256, 64, 51, 0.999, 0}, {764, 256, 254, 0.999, 0},   {1024, 256, 40, 0.9, 0},
        {1000, 256, 2, 0.01, 0}, {1276, 256, 255, 0.9999, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        check_row(&rows[i]);
    }
}

static void random_parameters_hold_or_are_refused(void) {
    Random random = {3};
    unsigned accepted = 0;
    for (int round = 0; round < 40; round++) {
        Row row = {.slots = 4 + 4 * random_below(&random, 50)};
        row.stamps = 3 + random_below(&random, MIN(row.slots - 2, 30));
        row.recent = 2 + random_below(&random, row.stamps - 2);
        row.load = 0.4 + 0.57 * random_unit(&random);
        CacheConfig config = config_of(&row, NULL);
        config.key_size = 1;
        CU_ASSERT_EQUAL(cache_plan(&config, NULL, NULL), formula(&row) > 0);
        if (formula(&row) > 0) {
            check_row(&row);
            accepted++;
        }
    }
    CU_ASSERT(accepted > 10 && accepted < 40);
}

/* What is used after a resize has the new guarantee, and growth keeps the old one too. */
static void check_resizing(const Variant *variant, Row row, uint32_t least) {
    enum { RESIZES = 60 };
    uint32_t most = 4 * least;
    Checker checker;
    Random random = {4};
    row.slots = least;
    checker_open(&checker, config_of(&row, variant->policy), variant->measure, 4 * most,
                 RESIZES * most);
    for (uint32_t round = 0; round < RESIZES; round++) {
        uint32_t slots = round % 5
                             ? MIN(row.slots + 4 * random_below(&random, row.slots / 16), most)
                             : least + 4 * random_below(&random, least / 2);
        if (slots < row.slots) {
            checker_forget_promises(&checker);
        }
        CU_ASSERT_TRUE(cache_resize(checker.cache, (CacheSize){slots, false}, NULL));
        CU_ASSERT(checker_count_recent(&checker) <= 0.9 * slots);
        row.slots = slots;
        checker.promise = (double)cache_stats(checker.cache).guaranteed_age;
        for (uint32_t step = random_below(&random, most); step; step--) {
            checker_request(&checker, next_key(round % SEQUENCES, most, checker.requests, &random));
        }
    }
    CU_ASSERT(checker.evictions > most);
    CU_ASSERT_EQUAL(checker.broken_promises, 0);
    CU_ASSERT_EQUAL(checker.wrong_answers, 0);
    checker_close(&checker);
}

static void resizing_keeps_its_promises(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        check_resizing(&variants[i], (Row){0}, 1024);
        check_resizing(&variants[i], (Row){.stamps = 4, .recent = 3, .load = 0.9}, 64);
        check_resizing(&variants[i], (Row){.stamps = 10, .recent = 6, .load = 0.9}, 256);
    }
}

static uint32_t least_age(const char *policy, AgeMeasure measure) {
    Checker checker;
    Random random = {5};
    checker_open(&checker, (CacheConfig){.policy = policy, .size.amount = 100}, measure, 400, 5000);
    checker.promise = 30;
    for (uint32_t step = 0; step < 5000; step++) {
        checker_request(&checker, next_key(SKEWED, 100, step, &random));
    }
    CU_ASSERT_EQUAL(checker.broken_promises > 0, checker.least_age < 30);
    checker_close(&checker);
    return checker.least_age;
}

static void the_checker_tells_policies_apart(void) {
    CU_ASSERT_EQUAL(least_age("lru", AGE_IN_ITEMS), 100);
    CU_ASSERT_EQUAL(least_age("fifo", AGE_IN_INSERTIONS), 100);
    CU_ASSERT_EQUAL(least_age("fifo", AGE_IN_REQUESTS), 1);
    CU_ASSERT_EQUAL(least_age("ffri", AGE_IN_ITEMS), 1);
}

TEST_SUITE(TEST(the_checker_tells_policies_apart), TEST(every_published_row_holds_as_printed),
           TEST(the_defaults_hold_at_every_scale), TEST(extreme_parameters_hold),
           TEST(random_parameters_hold_or_are_refused), TEST(resizing_keeps_its_promises))
