/* LRU, FIFO and GreedyDual against a list that is searched for its least entry. */
#include "base/random.h"
#include "cache/cache.h"
#include "support/suite.h"

enum { MOST_SLOTS = 40, KEYS = 100 };

typedef struct {
    uint32_t key;
    uint64_t cost, worth, time;
} Item;

typedef struct {
    bool renews, costs;
    Item items[MOST_SLOTS];
    uint32_t count;
    uint64_t floor, time;
} Model;

static bool goes_before(const Item *a, const Item *b) {
    if (a->worth != b->worth) {
        return a->worth < b->worth;
    }
    return a->cost != b->cost ? a->cost < b->cost : a->time < b->time;
}

static void model_shrink(Model *model, uint32_t count) {
    while (model->count > count) {
        Item *least = model->items;
        for (uint32_t i = 1; i < model->count; i++) {
            least = goes_before(&model->items[i], least) ? &model->items[i] : least;
        }
        model->floor = least->worth;
        *least = model->items[--model->count];
    }
}

static uint64_t three_leading_bits(uint64_t cost) {
    unsigned dropped = 0;
    while (cost >> dropped >= 8) {
        dropped++;
    }
    return cost >> dropped << dropped;
}

static bool model_request(Model *model, uint32_t slots, uint32_t key, uint32_t cost) {
    Item item = {key, model->costs ? three_leading_bits(cost) : 0, 0, model->time++};
    for (uint32_t i = 0; i < model->count; i++) {
        if (model->items[i].key == key) {
            item.worth = model->floor + item.cost;
            model->items[i] = model->renews ? item : model->items[i];
            return true;
        }
    }
    model_shrink(model, slots - 1);
    item.worth = model->floor + item.cost;
    model->items[model->count++] = item;
    return false;
}

static void compare(const char *policy, Model model, unsigned cost_bits) {
    Random random = {cost_bits};
    uint32_t costs[KEYS];
    for (size_t i = 0; i < KEYS; i++) {
        uint64_t top = UINT64_C(1) << random_below(&random, cost_bits);
        costs[i] = (uint32_t)(top + random_next(&random) % top);
    }
    Cache *cache = cache_new(
        &(CacheConfig){.policy = policy, .size.amount = 1, .key_size = sizeof(uint32_t)}, NULL);
    uint32_t slots = 1;
    unsigned differences = 0;
    for (int step = 0; step < 60000; step++) {
        if (!random_below(&random, 100)) {
            slots = 1 + random_below(&random, MOST_SLOTS);
            CU_ASSERT_TRUE(cache_resize(cache, (CacheSize){slots, false}, NULL));
            model_shrink(&model, slots);
        }
        uint32_t key = random_below(&random, 1 + random_below(&random, KEYS));
        bool hit = cache_get(cache, &key, NULL);
        if (!hit) {
            cache_put(cache, &key, NULL, costs[key]);
        }
        differences += hit != model_request(&model, slots, key, costs[key]);
    }
    CU_ASSERT_EQUAL(differences, 0);
    cache_free(cache);
}

static void lru_is_exact(void) {
    compare("lru", (Model){.renews = true}, 8);
}

static void fifo_is_exact(void) {
    compare("fifo", (Model){0}, 8);
}

static void cost_is_greedy_dual_on_graded_costs(void) {
    compare("cost", (Model){.renews = true, .costs = true}, 5);
    compare("cost", (Model){.renews = true, .costs = true}, 32);
}

static void cost_is_lru_on_equal_costs(void) {
    compare("cost", (Model){.renews = true}, 1);
}

TEST_SUITE(TEST(lru_is_exact), TEST(fifo_is_exact), TEST(cost_is_greedy_dual_on_graded_costs),
           TEST(cost_is_lru_on_equal_costs))
