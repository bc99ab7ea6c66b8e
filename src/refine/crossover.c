/* A child is the receiver with the edges of one alternating cycle swapped for the donor's, and its
 * subtours merged (Nagata and Kobayashi, 2013). Children are only drafted; the best of each brood
 * replaces the receiver. A brood comes from neighbouring cities, and a large tour gets many broods
 * in one mating, so the work stays in the processor's cache and the number of generations does not
 * grow with the number of cities. */
#include "refine/crossover.h"

#include "base/memory.h"

#include <string.h>

enum { POLL_WORK = 100000, WORK_PER_CITY = 3, WORK_PER_CHANGE = 10 };

enum {
    BROOD = 10,
    REACH = 50,          /* see draft_close */
    LONGEST_CYCLE = 600, /* merging its subtours takes quadratic time, and it copies too much */
};

typedef struct {
    uint32_t size;
    double score; /* of the best child; 0 if none gains */
    int64_t gain;
    uint32_t span_count, change_count;
} Brood;

bool crossover_init(Crossover *crossover, const Problem *problem, const Candidates *candidates,
                    GError **error) {
    *crossover = (Crossover){0};
    crossover->stock.cities = MEMORY_NEW(uint32_t, 2 * (size_t)problem->count, error);
    crossover->spans = MEMORY_NEW(Span, problem->count, error);
    crossover->changes = MEMORY_NEW(EdgeChange, 2 * (size_t)problem->count, error);
    crossover->proposed = MEMORY_NEW(EdgeChange, 2 * (size_t)problem->count, error);
    return crossover->proposed &&
           alternation_init(&crossover->alternation, problem->count, error) &&
           draft_init(&crossover->draft, problem, candidates, error) &&
           ring_init(&crossover->scratch, problem->count, error);
}

void crossover_clear(Crossover *crossover) {
    alternation_clear(&crossover->alternation);
    draft_clear(&crossover->draft);
    ring_clear(&crossover->scratch);
    g_free(crossover->spans);
    g_free(crossover->stock.cities);
    g_free(crossover->changes);
    g_free(crossover->proposed);
    *crossover = (Crossover){0};
}

static int64_t cycle_gain(const Problem *problem, const uint32_t *cycle, uint32_t size) {
    int64_t gain = 0;
    for (uint32_t i = 0; i < size; i += 2) {
        gain += problem_distance(problem, cycle[i], cycle[i + 1]) -
                problem_distance(problem, cycle[i + 1], cycle[i + 2]);
    }
    return gain;
}

static uint32_t list_changes(const Draft *draft, EdgeChange *changes) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < draft->count; i++) {
        Port first = 2 * draft->cuts[i];
        if (draft->mates[first] == first + 1) {
            continue;
        }
        changes[count++] = (EdgeChange){draft_city(draft, first), draft_city(draft, first + 1), -1};
        for (Port port = first; port <= first + 1; port++) {
            if (port < draft->mates[port]) {
                changes[count++] =
                    (EdgeChange){draft_city(draft, port), draft_city(draft, draft->mates[port]), 1};
            }
        }
    }
    return count;
}

/* The gain for each unit of entropy lost. A child that loses none beats all that do. */
static double score_child(const Census *census, int64_t gain, const EdgeChange *changes,
                          uint32_t count) {
    double loss = 0;
    for (uint32_t i = 0; i < count; i++) {
        loss -= census_entropy_gain(census, changes[i]);
    }
    return (double)gain / MAX(loss, 1e-6);
}

/* Closes the draft, and keeps it if it is the best of the brood. */
static void judge(Crossover *crossover, Mating *mating, int64_t gain, Brood *brood) {
    Draft *draft = &crossover->draft;
    if (gain <= 0 || !draft_close(draft, REACH, &gain)) {
        return;
    }
    uint32_t count = mating->census ? list_changes(draft, crossover->proposed) : 0;
    double score = score_child(mating->census, gain, crossover->proposed, count);
    mating->work += (uint64_t)WORK_PER_CHANGE * count;
    if (score > brood->score) {
        *brood = (Brood){brood->size, score, gain, draft->count, count};
        draft_spans(draft, crossover->spans);
        memcpy(crossover->changes, crossover->proposed, count * sizeof(EdgeChange));
    }
}

static void try_blocks(Crossover *crossover, Mating *mating, Brood *brood) {
    Stock *stock = &crossover->stock;
    for (uint32_t i = 0; i < stock->count; i++) {
        if (stock->swaps[i].gain > 0) {
            draft_begin(&crossover->draft, mating->receiver);
            judge(crossover, mating,
                  stock_draft_block(stock, i, &crossover->draft, &mating->random), brood);
        }
    }
    stock->count = 0;
}

/* Tries the cycle that was just found. */
static void try_cycle(Crossover *crossover, Mating *mating, uint32_t size, Brood *brood) {
    if (size > LONGEST_CYCLE) {
        return;
    }
    const uint32_t *cities = crossover->alternation.cycle;
    Swap swap = {cities, size, cycle_gain(crossover->draft.problem, cities, size)};
    brood->size++;
    if (swap.gain > 0) {
        draft_begin(&crossover->draft, mating->receiver);
        swap_draft(&swap, &crossover->draft);
        judge(crossover, mating, swap.gain, brood);
    }
    bool mere_tie = swap.gain == 0 && size == 4; /* grids have so many that they fill the stock */
    if (brood->score == 0 && !mere_tie) {
        stock_add(&crossover->stock, &swap);
        if (crossover->stock.count == STOCK_CAPACITY) {
            try_blocks(crossover, mating, brood);
        }
    }
}

static void start_brood(Crossover *crossover, const Mating *mating, Brood *brood) {
    alternation_begin(&crossover->alternation, mating->receiver, mating->donor);
    crossover->stock.count = 0;
    *brood = (Brood){0};
}

static bool adopt(Crossover *crossover, Mating *mating, Brood *brood, GError **error) {
    if (mating->census) {
        EdgeChanges *log = mating->log;
        if (!memory_reserve(&log->items, &log->capacity, log->count + brood->change_count,
                            sizeof(EdgeChange), error)) {
            return false;
        }
        memcpy(log->items + log->count, crossover->changes,
               brood->change_count * sizeof(EdgeChange));
        log->count += brood->change_count;
    }
    Span changed = ring_rewrite(mating->receiver, crossover->draft.problem, crossover->spans,
                                brood->span_count, &crossover->scratch);
    mating->receiver->length -= brood->gain;
    mating->work += changed.size;
    start_brood(crossover, mating, brood);
    return true;
}

static inline bool parents_agree(const Mating *mating, uint32_t city) {
    Bonds own = ring_bonds(mating->receiver, city);
    Bonds other = ring_bonds(mating->donor, city);
    return (own.to[0] + own.to[1] == other.to[0] + other.to[1]) & bonds_has(&own, 0, other.to[0]);
}

static uint64_t work_done(const Crossover *crossover, const Mating *mating) {
    return mating->work + crossover->draft.work + crossover->alternation.work;
}

/* Tries the cycles through a city, or those up to the first adoption. */
static bool try_city(Crossover *crossover, Mating *mating, uint32_t city, Brood *brood,
                     GError **error) {
    for (uint32_t size;
         (size = alternation_next(&crossover->alternation, city, &mating->random));) {
        try_cycle(crossover, mating, size, brood);
        if (brood->score > 0 && (brood->size >= BROOD || !mating->census)) {
            return adopt(crossover, mating, brood, error);
        }
    }
    return true;
}

bool crossover_run(Crossover *crossover, Mating *mating, GError **error) {
    const Ring *ring = mating->receiver;
    Brood brood;
    start_brood(crossover, mating, &brood);
    crossover->draft.work = crossover->alternation.work = 0;
    uint32_t first = random_below(&mating->random, ring->count);
    uint64_t next_poll = 0;
    for (uint32_t i = 0; i < ring->count; i++) {
        uint32_t city = ring_wrap(ring, first + i);
        if (parents_agree(mating, city)) {
            continue;
        }
        if (work_done(crossover, mating) >= next_poll) {
            next_poll = work_done(crossover, mating) + POLL_WORK;
            if (control_should_stop(mating->control)) {
                return true;
            }
        }
        if (!try_city(crossover, mating, city, &brood, error)) {
            return false;
        }
    }
    if (brood.score == 0) {
        try_blocks(crossover, mating, &brood);
    }
    bool ok = brood.score == 0 || adopt(crossover, mating, &brood, error);
    mating->work = work_done(crossover, mating) + (uint64_t)WORK_PER_CITY * ring->count;
    return ok;
}

void crossover_absorb(Crossover *crossover, Ring *receiver, const Ring *donor, Job *job) {
    Mating mating = {.receiver = receiver,
                     .donor = donor,
                     .random = {random_next(&job->random)},
                     .control = job->budget.control};
    crossover_run(crossover, &mating, NULL); /* only a log can fail */
    job->work += mating.work;
}
