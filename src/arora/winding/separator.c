/* The fundamental cycles of Lipton and Tarjan ("A Separator Theorem for Planar Graphs", 1979), with
 * tolls. Dijkstra's algorithm finds the cheapest approach from the cell's boundary to each
 * triangle. The edges that no approach crosses form a spanning tree of the sites. Each of them,
 * with the approaches to its two triangles, is a cut that parts off a subtree, so one walk round
 * the tree gives the toll and the balance of them all. */
#include "arora/winding/separator.h"

#include "base/check.h"
#include "base/memory.h"

#include <string.h>

enum { STEPS_BETWEEN_POLLS = 1 << 14 };

/* A cut scores its toll over the root of its balance, which is how a cut's length grows with the
 * area that it parts off. The toll counts the cut itself, and the portals that the fuller child
 * inherits. Each of those beyond its room doubles the score, as it does the states. */
static const float BASE_TOLL = 0.5F;
static const float PORTAL_TOLL = 0.2F;

/* Below this balance the score rises steeply, or a cell could be pared away in slivers. */
static const float LOPSIDED = 0.05F;

typedef struct {
    Separator *separator;
    const Terrain *terrain;
    Tract tract;
    unsigned roomy;
    Control *control;
    GError **error;
    uint32_t steps;
    bool stopped;
} Search;

typedef struct {
    uint32_t half_edge; /* from the left child to the right */
    uint32_t left_sites;
    float score; /* lower is better */
} Proposal;

static bool keeps_going(Search *search) {
    search->stopped |=
        ++search->steps % STEPS_BETWEEN_POLLS == 0 && control_should_stop(search->control);
    return !search->stopped;
}

static uint32_t twin_of(const Terrain *terrain, uint32_t half_edge) {
    return terrain->mesh->half_edges[half_edge].twin;
}

static Approach *approach_at(const Terrain *terrain, uint32_t half_edge) {
    return &terrain->approaches[half_edge / 3];
}

/* Walks the boundary anticlockwise. */
static bool find_mouths(Search *search) {
    Separator *separator = search->separator;
    const Terrain *terrain = search->terrain;
    separator->mouth_count = separator->boundary_size = 0;
    uint32_t outward = search->tract.rim;
    do {
        separator->boundary_size += terrain->fates[outward] == EDGE_PORTAL;
        uint32_t turned = half_edge_turn(terrain->mesh, outward);
        if (terrain->fates[turned] == EDGE_INNER) {
            if (!memory_reserve(&separator->mouths, &separator->mouth_capacity,
                                separator->mouth_count + 1, sizeof(Mouth), search->error)) {
                return false;
            }
            *approach_at(terrain, outward) = (Approach){
                0, NO_HALF_EDGE, (uint32_t)separator->mouth_count, search->tract.cell + 1};
            separator->mouths[separator->mouth_count++] =
                (Mouth){half_edge_previous(outward), separator->boundary_size};
            turned = twin_of(terrain, half_edge_next(outward));
        }
        outward = turned;
    } while (outward != search->tract.rim);
    return true;
}

static void heap_push(Separator *separator, uint64_t key) {
    uint64_t *heap = separator->heap;
    size_t place = separator->heap_count++;
    for (; place > 0 && heap[(place - 1) / 2] > key; place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = key;
}

static uint64_t heap_pop(Separator *separator) {
    uint64_t *heap = separator->heap;
    uint64_t least = heap[0];
    size_t count = --separator->heap_count;
    size_t place = 0;
    for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += heap[child + 1] < heap[child];
        if (heap[child] >= heap[count]) {
            break;
        }
        heap[place] = heap[child];
    }
    heap[place] = heap[count];
    return least;
}

/* Offers the triangle beyond a half-edge the approach through it. */
static inline bool relax(Search *search, uint32_t half_edge) {
    const Terrain *terrain = search->terrain;
    Separator *separator = search->separator;
    const Approach *from = approach_at(terrain, half_edge);
    uint32_t entry = twin_of(terrain, half_edge);
    Approach offer = {from->cost + terrain->tolls[half_edge], entry, from->mouth, from->cell};
    Approach *known = approach_at(terrain, entry);
    if (known->cell == offer.cell && known->cost <= offer.cost) {
        return true;
    }
    if (!memory_reserve(&separator->heap, &separator->heap_capacity, separator->heap_count + 1,
                        sizeof(uint64_t), search->error)) {
        return false;
    }
    *known = offer;
    uint32_t rank = 0; /* positive floats are ordered as their bits are */
    memcpy(&rank, &offer.cost, sizeof rank);
    heap_push(separator, (uint64_t)rank << 32 | entry);
    return true;
}

static bool find_approaches(Search *search) {
    Separator *separator = search->separator;
    separator->heap_count = 0;
    for (size_t i = 0; i < separator->mouth_count; i++) {
        if (!relax(search, separator->mouths[i].half_edge)) {
            return false;
        }
    }
    while (separator->heap_count > 0 && keeps_going(search)) {
        uint32_t entry = (uint32_t)heap_pop(separator);
        if (approach_at(search->terrain, entry)->entry == entry &&
            !(relax(search, half_edge_next(entry)) && relax(search, half_edge_previous(entry)))) {
            return false;
        }
    }
    return true;
}

/* Seen along a half-edge from the left child, the cut runs from right to left. */
static uint32_t portals_on_left(const Separator *separator, uint32_t from_mouth,
                                uint32_t to_mouth) {
    return separator->mouths[from_mouth].portals_before -
           separator->mouths[to_mouth].portals_before +
           (from_mouth < to_mouth ? separator->boundary_size : 0);
}

static void consider(const Search *search, uint32_t half_edge, uint32_t left_sites,
                     Proposal *best) {
    const Terrain *terrain = search->terrain;
    const Approach *from = approach_at(terrain, twin_of(terrain, half_edge));
    const Approach *to = approach_at(terrain, half_edge);
    if (from->mouth == to->mouth) {
        return; /* a loop round an island */
    }
    uint32_t left = portals_on_left(search->separator, from->mouth, to->mouth);
    uint32_t most = MAX(left, search->separator->boundary_size - left);
    float sites = (float)search->tract.sites;
    float toll = from->cost + terrain->tolls[half_edge] + to->cost;
    float balance = (float)left_sites / sites * (float)(search->tract.sites - left_sites) / sites;
    float score = (toll + BASE_TOLL + PORTAL_TOLL * (float)most) /
                  (sqrtf(balance) * MIN(balance / LOPSIDED, 1));
    if (most > search->roomy) {
        score = ldexpf(score, (int)(most - search->roomy));
    }
    if (score < best->score || best->left_sites == 0) {
        *best = (Proposal){half_edge, left_sites, score};
    }
}

static bool is_in_tree(const Terrain *terrain, uint32_t half_edge) {
    uint32_t twin = twin_of(terrain, half_edge);
    return terrain->fates[half_edge] == EDGE_INNER &&
           approach_at(terrain, half_edge)->entry != half_edge &&
           approach_at(terrain, twin)->entry != twin;
}

static bool walk_tree(Search *search, Proposal *best) {
    Separator *separator = search->separator;
    const Terrain *terrain = search->terrain;
    size_t depth = 0;
    uint32_t sites = 0;
    uint32_t half_edge = search->tract.rim;
    do {
        if (is_in_tree(terrain, half_edge)) {
            if (depth > 0 && separator->descents[depth - 1].half_edge == half_edge) {
                consider(search, half_edge, sites - separator->descents[--depth].sites_before,
                         best);
            } else if (memory_reserve(&separator->descents, &separator->descent_capacity, depth + 1,
                                      sizeof(Descent), search->error)) {
                separator->descents[depth++] = (Descent){twin_of(terrain, half_edge), sites++};
            } else {
                return false;
            }
            half_edge = twin_of(terrain, half_edge);
        }
        half_edge = half_edge_turn(terrain->mesh, half_edge);
    } while (half_edge != search->tract.rim && keeps_going(search));
    CHECK(search->stopped || sites + 1 == search->tract.sites);
    return true;
}

/* Appends what the approach to a half-edge's triangle crosses, from there back to its mouth. */
static bool append_approach(Search *search, uint32_t half_edge) {
    Separator *separator = search->separator;
    const Terrain *terrain = search->terrain;
    while (half_edge != NO_HALF_EDGE) {
        if (!memory_reserve(&separator->cut, &separator->cut_capacity, separator->cut_count + 1,
                            sizeof(uint32_t), search->error)) {
            return false;
        }
        separator->cut[separator->cut_count++] = half_edge;
        uint32_t entry = approach_at(terrain, half_edge)->entry;
        half_edge = entry == NO_HALF_EDGE ? entry : twin_of(terrain, entry);
    }
    return true;
}

static bool write_cut(Search *search, Proposal best) {
    Separator *separator = search->separator;
    const Terrain *terrain = search->terrain;
    uint32_t twin = twin_of(terrain, best.half_edge);
    if (!append_approach(search, twin)) {
        return false;
    }
    /* That half was listed backwards, and as seen from the right child. */
    for (size_t low = 0, high = separator->cut_count; low < high--; low++) {
        uint32_t first = separator->cut[low];
        separator->cut[low] = twin_of(terrain, separator->cut[high]);
        separator->cut[high] = twin_of(terrain, first);
    }
    separator->cut_count--;
    uint32_t to_mouth = approach_at(terrain, best.half_edge)->mouth;
    separator->left_sites = best.left_sites;
    separator->left_size = portals_on_left(separator, approach_at(terrain, twin)->mouth, to_mouth);
    separator->left_start =
        separator->mouths[to_mouth].portals_before % MAX(separator->boundary_size, 1);
    return append_approach(search, best.half_edge);
}

bool separator_find(Separator *separator, const Terrain *terrain, Tract tract, unsigned roomy,
                    Control *control, GError **error) {
    Search search = {separator, terrain, tract, roomy, control, error, 0, false};
    Proposal best = {0};
    separator->cut_count = 0;
    return find_mouths(&search) && find_approaches(&search) &&
           (search.stopped || walk_tree(&search, &best)) &&
           (search.stopped || write_cut(&search, best));
}

void separator_clear(Separator *separator) {
    g_free(separator->cut);
    g_free(separator->mouths);
    g_free(separator->heap);
    g_free(separator->descents);
    *separator = (Separator){0};
}
