/* The cuts split the ring into pieces, and the joins string the pieces into cycles. To close a
 * draft, the smallest cycle is merged with another by the cheapest exchange of two edges that adds
 * a candidate edge, until one cycle is left (Nagata and Kobayashi, 2013). */
#include "refine/draft.h"

#include "base/memory.h"

#include <string.h>

enum { WORK_PER_PIECE = 20, WORK_PER_CITY = 25, WORK_PER_EXCHANGE = 45 };

/* Replaces the edges at ports a and b with one from a to b and one between their other ends. */
typedef struct {
    Port a, b;
    int64_t cost;
} Exchange;

/* One of a city's two edges in the draft. */
typedef struct {
    Port port;
    uint32_t other;
    int64_t refund;
} Side;

bool draft_init(Draft *draft, const Problem *problem, const Candidates *candidates,
                GError **error) {
    size_t count = problem->count;
    *draft = (Draft){.problem = problem, .candidates = candidates};
    draft->cuts = MEMORY_NEW(uint32_t, count, error);
    draft->indices = MEMORY_NEW(uint32_t, count, error);
    draft->cycles = MEMORY_NEW(uint32_t, count, error);
    draft->mates = MEMORY_NEW(Port, 2 * count, error);
    if (draft->mates) {
        memset(draft->mates, 0xff, 2 * count * sizeof(Port));
    }
    return draft->mates;
}

void draft_clear(Draft *draft) {
    g_free(draft->cuts);
    g_free(draft->indices);
    g_free(draft->cycles);
    g_free(draft->mates);
    *draft = (Draft){0};
}

void draft_begin(Draft *draft, const Ring *ring) {
    for (uint32_t i = 0; i < draft->count; i++) {
        draft->mates[2 * draft->cuts[i]] = draft->mates[2 * draft->cuts[i] + 1] = NO_PORT;
    }
    draft->ring = ring;
    draft->count = 0;
}

/* How many cuts are before a position. */
static inline uint32_t cuts_before(const Draft *draft, uint32_t position) {
    uint32_t low = 0;
    for (uint32_t size = draft->count; size > 1; size -= size / 2) {
        low += draft->cuts[low + size / 2 - 1] < position ? size / 2 : 0;
    }
    return low + (draft->count && draft->cuts[low] < position);
}

static void set_mate(Draft *draft, Port port, Port mate) {
    if (draft->mates[port] == NO_PORT && draft->mates[port ^ 1] == NO_PORT) {
        uint32_t index = cuts_before(draft, port / 2);
        uint32_t *cut = draft->cuts + index;
        memmove(cut + 1, cut, (draft->count++ - index) * sizeof *cut);
        *cut = port / 2;
    }
    draft->mates[port] = mate;
}

void draft_join(Draft *draft, Port a, Port b) {
    set_mate(draft, a, b);
    set_mate(draft, b, a);
}

static inline uint32_t next_cut(const Draft *draft, uint32_t index) {
    return draft->cuts[index + 1 < draft->count ? index + 1 : 0];
}

static inline uint32_t piece_before(const Draft *draft, uint32_t index) {
    return (index ? index : draft->count) - 1;
}

static Span piece_span(const Draft *draft, uint32_t piece) {
    uint32_t first = ring_wrap(draft->ring, draft->cuts[piece] + 1);
    uint32_t extent = ring_wrap(draft->ring, next_cut(draft, piece) + draft->ring->count - first);
    return (Span){first, extent + 1, false};
}

/* Moves on to the next piece of a cycle. */
static void follow(const Draft *draft, uint32_t *piece, bool *reversed) {
    Port entry =
        draft->mates[*reversed ? 2 * draft->cuts[*piece] + 1 : 2 * next_cut(draft, *piece)];
    uint32_t index = draft->indices[entry / 2];
    *reversed = entry % 2 == 0;
    *piece = *reversed ? piece_before(draft, index) : index;
}

/* A cycle is named after its first piece. */
uint32_t draft_find_cycles(Draft *draft) {
    for (uint32_t i = 0; i < draft->count; i++) {
        draft->indices[draft->cuts[i]] = i;
        draft->cycles[i] = NO_CYCLE;
    }
    uint32_t smallest = NO_CYCLE;
    uint32_t least = draft->ring->count;
    for (uint32_t first = 0; first < draft->count; first++) {
        uint32_t size = 0;
        bool reversed = false;
        for (uint32_t piece = first; draft->cycles[piece] == NO_CYCLE;) {
            draft->cycles[piece] = first;
            size += piece_span(draft, piece).size;
            follow(draft, &piece, &reversed);
        }
        if (size && size < least) {
            least = size;
            smallest = first;
        }
    }
    draft->work += (uint64_t)WORK_PER_PIECE * draft->count;
    return smallest;
}

uint32_t draft_cycle_at(const Draft *draft, uint32_t position) {
    return draft->cycles[piece_before(draft, cuts_before(draft, position))];
}

static inline Side side_of(const Draft *draft, uint32_t city, bool after) {
    Port port = draft_port(draft, city, after);
    if (G_LIKELY(draft->mates[port] == NO_PORT)) {
        return (Side){port, draft_city(draft, port ^ 1), draft->ring->refunds[port / 2]};
    }
    uint32_t other = draft_city(draft, draft->mates[port]);
    return (Side){port, other, problem_refund(draft->problem, city, other)};
}

static void try_exchanges(Draft *draft, uint32_t city, Candidate candidate, Exchange *best) {
    uint32_t target = candidate_city(candidate);
    Side own[] = {side_of(draft, city, false), side_of(draft, city, true)};
    Side far[] = {side_of(draft, target, false), side_of(draft, target, true)};
    for (int i = 0; i < 4; i++) {
        Side a = own[i / 2];
        Side b = far[i % 2];
        int64_t cost = candidate_cost(candidate) + problem_cost(draft->problem, a.other, b.other) -
                       a.refund - b.refund;
        if (cost < best->cost) {
            *best = (Exchange){a.port, b.port, cost};
        }
    }
    draft->work += WORK_PER_EXCHANGE;
}

/* Tries the candidates, of the cities in `part` of a piece, that lie on other cycles. */
static void scan(Draft *draft, uint32_t piece, Span part, Exchange *best) {
    const Ring *ring = draft->ring;
    Span whole = piece_span(draft, piece);
    for (uint32_t i = 0; i < part.size; i++) {
        uint32_t city = ring->cities[ring_wrap(ring, part.first + i)];
        for (const Candidate *next = draft->candidates[city].list; *next != NO_CANDIDATE; next++) {
            uint32_t position = ring->positions[candidate_city(*next)];
            if (position - whole.first >= whole.size &&
                draft_cycle_at(draft, position) != draft->cycles[piece]) {
                try_exchanges(draft, city, *next, best);
            }
        }
    }
    draft->work += (uint64_t)WORK_PER_CITY * part.size;
}

static void find_exchange(Draft *draft, uint32_t cycle, uint32_t reach, Exchange *best) {
    for (uint32_t piece = cycle; piece < draft->count; piece++) {
        if (draft->cycles[piece] != cycle) {
            continue;
        }
        Span span = piece_span(draft, piece);
        if (span.size / 2 > reach) {
            uint32_t last_part = ring_wrap(draft->ring, span.first + span.size - reach);
            scan(draft, piece, (Span){last_part, reach, false}, best);
            span.size = reach;
        }
        scan(draft, piece, span, best);
    }
}

static Port other_end(const Draft *draft, Port port) {
    return draft->mates[port] == NO_PORT ? port ^ 1 : draft->mates[port];
}

bool draft_close(Draft *draft, uint32_t reach, int64_t *gain) {
    for (uint32_t cycle; (cycle = draft_find_cycles(draft)) != NO_CYCLE;) {
        Exchange best = {NO_PORT, NO_PORT, *gain};
        find_exchange(draft, cycle, reach, &best);
        if (best.a == NO_PORT) {
            return false;
        }
        Port other_a = other_end(draft, best.a);
        Port other_b = other_end(draft, best.b);
        draft_join(draft, best.a, best.b);
        draft_join(draft, other_a, other_b);
        *gain -= best.cost;
    }
    return true;
}

void draft_spans(Draft *draft, Span *spans) {
    uint32_t piece = 0;
    bool reversed = false;
    for (uint32_t i = 0; i < draft->count; i++) {
        spans[i] = piece_span(draft, piece);
        spans[i].reversed = reversed;
        follow(draft, &piece, &reversed);
    }
}
