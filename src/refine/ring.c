#include "refine/ring.h"

#include "base/memory.h"

#include <string.h>

bool ring_init(Ring *ring, uint32_t count, GError **error) {
    *ring = (Ring){.count = count};
    size_t padded = (size_t)count + 2;
    int64_t *block = memory_array(padded, sizeof(int64_t) + 2 * sizeof(uint32_t), error);
    if (block) {
        ring->refunds = block + 1;
        ring->cities = (uint32_t *)(block + padded) + 1;
        ring->positions = ring->cities + padded - 1;
    }
    return block;
}

void ring_clear(Ring *ring) {
    if (ring->refunds) {
        g_free(ring->refunds - 1);
    }
    *ring = (Ring){0};
}

static void wrap_ends(Ring *ring) {
    ring->cities[-1] = ring->cities[ring->count - 1];
    ring->cities[ring->count] = ring->cities[0];
    ring->refunds[-1] = ring->refunds[ring->count - 1];
}

void ring_load(Ring *ring, const Problem *problem, const uint32_t *tour) {
    for (uint32_t at = 0; at < ring->count; at++) {
        ring->cities[at] = tour[at];
        ring->positions[tour[at]] = at;
        ring->refunds[at] = problem_refund(problem, tour[at], tour[ring_wrap(ring, at + 1)]);
    }
    ring->length = problem_length(problem, tour);
    wrap_ends(ring);
}

/* Neither range wraps. */
static void move_range(Ring *ring, uint32_t to, const Ring *source, uint32_t from, uint32_t size) {
    memcpy(ring->cities + to, source->cities + from, size * sizeof *ring->cities);
    memcpy(ring->refunds + to, source->refunds + from, size * sizeof *ring->refunds);
}

static void place_range(Ring *ring, uint32_t to, const Ring *source, uint32_t from, uint32_t size) {
    move_range(ring, to, source, from, size);
    const uint32_t *cities = ring->cities;
    uint32_t *positions = ring->positions;
#pragma GCC unroll 4
    for (size_t at = to; at < (size_t)to + size; at++) {
        positions[cities[at]] = (uint32_t)at;
    }
}

/* Takes a span from `source`, where it starts at `from`, or wraps around as here if `aligned`. */
static void place_span(Ring *ring, Span span, const Ring *source, bool aligned) {
    uint32_t straight = MIN(span.size, ring->count - span.first);
    place_range(ring, span.first, source, aligned ? span.first : 0, straight);
    if (straight < span.size) {
        place_range(ring, 0, source, aligned ? 0 : straight, span.size - straight);
    }
    wrap_ends(ring);
}

void ring_copy(Ring *ring, const Ring *source, Span span) {
    place_span(ring, span, source, true);
}

void ring_assign(Ring *ring, const Ring *source) {
    ring_copy(ring, source, ring_whole(ring));
    ring->length = source->length;
}

static void reverse_range(Ring *ring, uint32_t to, const Ring *source, uint32_t from,
                          uint32_t size) {
    const uint32_t *restrict old_cities = source->cities + from + size - 1;
    const int64_t *restrict old_refunds = source->refunds + from + size - 2;
    uint32_t *restrict cities = ring->cities + to;
    int64_t *restrict refunds = ring->refunds + to;
    for (ptrdiff_t i = 0; i < size; i++) {
        cities[i] = old_cities[-i];
        refunds[i] = old_refunds[-i];
    }
}

/* Appends a span to the `size` cities in `line`. */
static void append(Ring *line, uint32_t size, const Ring *ring, Span span) {
    uint32_t straight = MIN(span.size, ring->count - span.first);
    uint32_t wrapped = span.size - straight;
    if (span.reversed) {
        reverse_range(line, size + wrapped, ring, span.first, straight);
    } else {
        move_range(line, size, ring, span.first, straight);
    }
    if (wrapped && span.reversed) {
        reverse_range(line, size, ring, 0, wrapped);
    } else if (wrapped) {
        move_range(line, size + straight, ring, 0, wrapped);
    }
}

Span ring_rewrite(Ring *ring, const Problem *problem, const Span *spans, uint32_t count,
                  Ring *scratch) {
    uint32_t longest = 0;
    for (uint32_t i = 1; i < count; i++) {
        longest = spans[i].size > spans[longest].size ? i : longest;
    }
    Span kept = spans[longest];
    /* The line starts with the kept span's last city, because its edge changes. */
    Span line = {.first = ring_wrap(ring, kept.first + kept.size - 1), .size = 1};
    scratch->cities[0] = ring->cities[line.first];
    for (uint32_t i = 1, next = longest; i < count; i++) {
        next = kept.reversed ? (next ? next : count) - 1 : (next + 1 < count ? next + 1 : 0);
        Span span = spans[next];
        span.reversed ^= kept.reversed;
        append(scratch, line.size, ring, span);
        scratch->refunds[line.size - 1] =
            problem_refund(problem, scratch->cities[line.size - 1], scratch->cities[line.size]);
        line.size += span.size;
    }
    scratch->refunds[line.size - 1] =
        problem_refund(problem, scratch->cities[line.size - 1], ring->cities[kept.first]);
    place_span(ring, line, scratch, false);
    return line;
}
