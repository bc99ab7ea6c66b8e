/* Only cities in a queue are searched, and a move queues the ends of the edges that it changed. A
 * kick is a double bridge (Martin, Otto and Felten, 1991), the smallest move that a chain cannot
 * make, between four edges that a short random walk over the candidates finds. So a kick and its
 * repair cost the same whatever the size of the tour, and a failed one is undone by copying back
 * only the spans that changed. */
#include "refine/descent.h"

#include "base/memory.h"

enum {
    POLL_WORK = 50000,
    WORK_PER_MOVE = 100,
    WORK_PER_KICK = 1000,
    BRIDGE_CUTS = 4,
    WALK_STEPS = 50
};

bool descent_init(Descent *descent, const Problem *problem, const Candidates *candidates, int depth,
                  GError **error) {
    *descent = (Descent){.problem = problem, .candidates = candidates, .depth = depth};
    descent->queue = MEMORY_NEW(uint32_t, problem->count, error);
    descent->active = MEMORY_NEW(bool, problem->count, error);
    return descent->active && ring_init(&descent->ring, problem->count, error) &&
           ring_init(&descent->saved, problem->count, error) &&
           ring_init(&descent->scratch, problem->count, error);
}

void descent_clear(Descent *descent) {
    ring_clear(&descent->ring);
    ring_clear(&descent->saved);
    ring_clear(&descent->scratch);
    g_free(descent->queue);
    g_free(descent->active);
    *descent = (Descent){0};
}

static void activate(Descent *descent, uint32_t city) {
    if (!descent->active[city]) {
        descent->active[city] = true;
        uint32_t last = descent->queue_first + descent->queue_size++;
        descent->queue[ring_wrap(&descent->ring, last)] = city;
    }
}

static uint32_t take_active(Descent *descent) {
    uint32_t city = descent->queue[descent->queue_first];
    descent->queue_first = ring_wrap(&descent->ring, descent->queue_first + 1);
    descent->queue_size--;
    descent->active[city] = false;
    return city;
}

/* Most changes lie within an earlier one. */
static void note_change(Descent *descent, Span span) {
    const Ring *ring = &descent->ring;
    for (Span *old = descent->changes; old < descent->changes + descent->change_count; old++) {
        uint32_t lead = ring_wrap(ring, span.first + ring->count - old->first);
        uint32_t lag = ring_wrap(ring, old->first + ring->count - span.first);
        if (lead <= old->size) {
            old->size = MIN(MAX(old->size, lead + span.size), ring->count);
            return;
        }
        if (lag <= span.size) {
            *old = (Span){span.first, MIN(MAX(span.size, lag + old->size), ring->count), false};
            return;
        }
    }
    if (descent->change_count == DESCENT_MAX_CHANGES) {
        descent->change_count = 0;
        span = ring_whole(ring);
    }
    descent->changes[descent->change_count++] = span;
}

static void make_move(Descent *descent, const Move *move) {
    Ring *ring = &descent->ring;
    for (const Span *span = move->spans; span < move->spans + move->count; span++) {
        activate(descent, ring->cities[span->first]);
        activate(descent, ring->cities[ring_wrap(ring, span->first + span->size - 1)]);
    }
    Span span = ring_rewrite(ring, descent->problem, move->spans, move->count, &descent->scratch);
    ring->length -= move->gain;
    note_change(descent, span);
    descent->work += WORK_PER_MOVE + span.size;
}

/* Empties the queue. Gives up when the control says so, or the length is `known`, which nearly
 * always means that a kick has been undone. */
static void descend(Descent *descent, Control *control, int64_t known) {
    uint64_t next_poll = descent->work + POLL_WORK;
    bool over = false;
    while (descent->queue_size) {
        uint32_t city = take_active(descent);
        for (int side = 0; side < 2 && !over; side++) {
            Move move;
            if (move_find(descent->problem, descent->candidates, &descent->ring, city, side,
                          descent->depth, &move, &descent->work)) {
                make_move(descent, &move);
                over = descent->ring.length == known;
                break;
            }
        }
        if (descent->work >= next_poll && !over) {
            next_poll = descent->work + POLL_WORK;
            over = control_should_stop(control);
        }
    }
}

void descent_run(Descent *descent, const uint32_t *tour, Control *control) {
    ring_load(&descent->ring, descent->problem, tour);
    for (uint32_t i = 0; i < descent->ring.count; i++) {
        activate(descent, tour[i]);
    }
    descend(descent, control, -1);
}

static uint32_t wander(const Descent *descent, uint32_t city, Random *random) {
    for (int steps = WALK_STEPS; steps > 0; steps--) {
        uint32_t choice = random_below(random, MOST_CANDIDATES);
        Candidate next = descent->candidates[city].list[choice];
        city = next != NO_CANDIDATE ? candidate_city(next)
                                    : ring_neighbour(&descent->ring, city, choice & 1);
    }
    return city;
}

/* Finds the positions, in order, of four different edges near a city that are not fixed. */
static bool choose_cuts(const Descent *descent, uint32_t city, Random *random,
                        uint32_t cuts[BRIDGE_CUTS]) {
    int count = 0;
    for (int tries = 0; tries < 3 * BRIDGE_CUTS && count < BRIDGE_CUTS; tries++) {
        uint32_t cut = descent->ring.positions[city];
        bool usable = descent->ring.refunds[cut] != FIXED_COST;
        for (int i = 0; i < count; i++) {
            usable &= cuts[i] != cut;
        }
        if (usable) {
            int at = count++;
            for (; at > 0 && cuts[at - 1] > cut; at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = cut;
        }
        city = wander(descent, city, random);
    }
    return count == BRIDGE_CUTS;
}

/* The four stretches between the cuts, each in its own direction but in the opposite order. */
static void double_bridge(Descent *descent, const uint32_t cuts[BRIDGE_CUTS]) {
    const Ring *ring = &descent->ring;
    Move move;
    move.count = BRIDGE_CUTS;
    move.gain = 0;
    for (int i = 0; i < BRIDGE_CUTS; i++) {
        uint32_t next = cuts[(i + 1) % BRIDGE_CUTS];
        uint32_t opposite = cuts[(i + 2) % BRIDGE_CUTS];
        move.spans[BRIDGE_CUTS - 1 - i] = (Span){
            ring_wrap(ring, cuts[i] + 1), ring_wrap(ring, next + ring->count - cuts[i]), false};
        move.gain += ring->refunds[cuts[i]] - problem_cost(descent->problem, ring->cities[cuts[i]],
                                                           ring->cities[opposite + 1]);
    }
    make_move(descent, &move);
}

static void settle(Descent *descent, Ring *loser, const Ring *winner) {
    for (uint32_t i = 0; i < descent->change_count; i++) {
        ring_copy(loser, winner, descent->changes[i]);
        descent->work += descent->changes[i].size / 2;
    }
    loser->length = winner->length;
    descent->change_count = 0;
}

void descent_kick(Descent *descent, Random *random, const Budget *budget) {
    Ring *ring = &descent->ring;
    Ring *saved = &descent->saved;
    descent->change_count = 0;
    ring_assign(saved, ring);
    for (uint64_t before = descent->work; budget_used(budget, descent->work - before) < 1;) {
        uint32_t cuts[BRIDGE_CUTS];
        descent->work += WORK_PER_KICK;
        if (!choose_cuts(descent, random_below(random, ring->count), random, cuts)) {
            continue;
        }
        double_bridge(descent, cuts);
        descend(descent, budget->control, saved->length);
        if (ring->length <= saved->length) {
            settle(descent, saved, ring);
        } else {
            settle(descent, ring, saved);
        }
    }
}
