/* A tile's cities are numbered as the region's slots are, but for the hub, which trades numbers
 * with the last. Pasting one tile can change which ends of another's runs the outside connects, so
 * a tile's fixed edges are worked out again when it is pasted, and its tour is mended to match. */
#include "refine/mosaic.h"

#include "base/memory.h"
#include "refine/mend.h"

#include <string.h>

/* The runs of other regions between two of a tile's. */
typedef struct {
    uint32_t to; /* the tile's city where it comes back, or NO_CITY if there is no detour */
    uint32_t first, count;
} Detour;

static bool add_run(Mosaic *mosaic, Run run, GError **error) {
    if (!memory_reserve(&mosaic->runs, &mosaic->run_capacity, mosaic->run_count + 1, sizeof run,
                        error)) {
        return false;
    }
    mosaic->runs[mosaic->run_count++] = run;
    return true;
}

/* Extends the last run to a slot, or starts a new one there. */
static bool add_slot(Mosaic *mosaic, uint32_t region, uint32_t slot, GError **error) {
    if (mosaic->run_count && mosaic->runs[mosaic->run_count - 1].region == region) {
        mosaic->runs[mosaic->run_count - 1].exit = slot;
        return true;
    }
    return add_run(mosaic, (Run){region, slot, slot}, error);
}

bool mosaic_init(Mosaic *mosaic, const Problem *problem, const uint32_t *tour,
                 const Regions *regions, GError **error) {
    *mosaic = (Mosaic){.problem = problem};
    mosaic->cities = MEMORY_NEW(uint32_t, problem->count, error);
    mosaic->firsts = regions_offsets(regions, problem->count, error);
    if (!mosaic->firsts) {
        return false;
    }
    uint32_t *next_slots = mosaic->firsts + 1;
    for (uint32_t at = 0; at < problem->count; at++) {
        uint32_t region = regions->labels[tour[at]];
        mosaic->cities[next_slots[region]] = tour[at];
        if (!add_slot(mosaic, region, next_slots[region]++, error)) {
            return false;
        }
    }
    return true;
}

void mosaic_clear(Mosaic *mosaic) {
    g_free(mosaic->cities);
    g_free(mosaic->firsts);
    g_free(mosaic->runs);
    *mosaic = (Mosaic){0};
}

static uint32_t next_slot(const Run *run, uint32_t slot) {
    return run->entry < run->exit ? slot + 1 : slot - 1;
}

void mosaic_write(const Mosaic *mosaic, uint32_t *tour) {
    for (const Run *run = mosaic->runs; run < mosaic->runs + mosaic->run_count; run++) {
        for (uint32_t slot = run->entry; slot != run->exit; slot = next_slot(run, slot)) {
            *tour++ = mosaic->cities[slot];
        }
        *tour++ = mosaic->cities[run->exit];
    }
}

/* The tile's city in a slot. */
static uint32_t tile_city(const Mosaic *mosaic, const Tile *tile, uint32_t slot) {
    uint32_t index = slot - mosaic->firsts[tile->region];
    if (tile->cities[index] == mosaic->cities[slot]) {
        return index;
    }
    return index == tile->problem.hub ? tile->hub_index : tile->problem.hub;
}

/* Reads the region's present tour into `tour`, and its fixed edges into `fixed`. Fills `detours`,
 * by the city where each leaves, unless it is NULL. */
static void read_region(const Mosaic *mosaic, const Tile *tile, uint32_t *tour, Bonds *fixed,
                        Detour *detours) {
    uint32_t count = tile->problem.count;
    uint32_t runs = (uint32_t)mosaic->run_count;
    bonds_reset(fixed, count);
    uint32_t last = runs - 1;
    while (mosaic->runs[last].region != tile->region) {
        last--;
    }
    uint32_t previous = tile_city(mosaic, tile, mosaic->runs[last].exit);
    for (uint32_t index = 0; index < runs; index++) {
        const Run *run = &mosaic->runs[index];
        if (run->region != tile->region) {
            continue;
        }
        uint32_t skipped = (index + runs - last - 1) % runs;
        for (uint32_t slot = run->entry;; slot = next_slot(run, slot), skipped = 0) {
            uint32_t city = *tour++ = tile_city(mosaic, tile, slot);
            if (skipped ||
                bonds_has(mosaic->problem->fixed, tile->cities[previous], tile->cities[city])) {
                bonds_join(fixed, previous, city);
            }
            if (detours) {
                detours[previous] = (Detour){skipped ? city : NO_CITY, last + 1, skipped};
            }
            previous = city;
            if (slot == run->exit) {
                break;
            }
        }
        last = index;
    }
}

bool mosaic_cut(const Mosaic *mosaic, uint32_t region, Tile *tile, GError **error) {
    const Problem *whole = mosaic->problem;
    uint32_t count = mosaic_size(mosaic, region);
    *tile = (Tile){.region = region};
    tile->tour = MEMORY_NEW(uint32_t, count, error);
    tile->cities = MEMORY_NEW(uint32_t, count, error);
    if (!tile->cities || !problem_init(&tile->problem, count, whole->ruler, error)) {
        return false;
    }
    memcpy(tile->cities, mosaic->cities + mosaic->firsts[region], count * sizeof *tile->cities);
    for (uint32_t city = 0; city < count; city++) {
        if (tile->cities[city] == whole->hub && tile->problem.hub == NO_CITY) {
            tile->hub_index = city;
            tile->problem.hub = count - 1;
            tile->cities[city] = tile->cities[count - 1];
            tile->cities[count - 1] = whole->hub;
        }
        tile->problem.sites[city] = whole->sites[tile->cities[city]];
    }
    read_region(mosaic, tile, tile->tour, tile->problem.fixed, NULL);
    return true;
}

static bool add_detour(Mosaic *mosaic, const Mosaic *old, Detour detour, bool reversed,
                       GError **error) {
    for (uint32_t i = 0; i < detour.count; i++) {
        size_t index = detour.first + (reversed ? detour.count - 1 - i : i);
        Run run = old->runs[index < old->run_count ? index : index - old->run_count];
        if (!add_run(mosaic, reversed ? (Run){run.region, run.exit, run.entry} : run, error)) {
            return false;
        }
    }
    return true;
}

static bool write_region(Mosaic *mosaic, const Tile *tile, const Detour *detours, GError **error) {
    Mosaic old = *mosaic;
    mosaic->runs = NULL;
    mosaic->run_count = mosaic->run_capacity = 0;
    uint32_t count = tile->problem.count;
    bool ok = true;
    for (uint32_t at = 0; at < count && ok; at++) {
        uint32_t city = tile->tour[at];
        uint32_t next = tile->tour[at + 1 < count ? at + 1 : 0];
        uint32_t slot = mosaic->firsts[tile->region] + at;
        mosaic->cities[slot] = tile->cities[city];
        ok = add_slot(mosaic, tile->region, slot, error) &&
             (detours[city].to != next || add_detour(mosaic, &old, detours[city], false, error)) &&
             (detours[next].to != city || add_detour(mosaic, &old, detours[next], true, error));
    }
    g_free(old.runs);
    return ok;
}

bool mosaic_paste(Mosaic *mosaic, Tile *tile, const Candidates *candidates, int64_t *gain,
                  GError **error) {
    Problem *problem = &tile->problem;
    g_autofree uint32_t *present = MEMORY_NEW(uint32_t, problem->count, error);
    g_autofree Detour *detours = MEMORY_NEW(Detour, problem->count, error);
    g_autofree Bonds *fixed = MEMORY_NEW(Bonds, problem->count, error);
    if (!fixed) {
        return false;
    }
    read_region(mosaic, tile, present, fixed, detours);
    bool whole = false;
    if (!mend_tour(problem, candidates, fixed, tile->tour, &whole, error)) {
        return false;
    }
    int64_t saved = problem_length(problem, present) - problem_length(problem, tile->tour);
    if (!whole || saved < 0) {
        return true;
    }
    *gain += saved;
    return write_region(mosaic, tile, detours, error);
}

void tile_clear(Tile *tile) {
    problem_clear(&tile->problem);
    g_free(tile->tour);
    g_free(tile->cities);
    *tile = (Tile){0};
}
