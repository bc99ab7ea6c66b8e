#include "arora/settings.h"

#include "base/machine.h"
#include "base/parallel.h"
#include "base/random.h"

enum {
    FULL_WIDTH = 4,
    /* Refinement gains more from the time than the DP does, most of all on the largest instances.
     */
    QUICK_WIDTH = 3,
    QUICKEST_WIDTH = 2,
    MOST_SITES_FOR_QUICK = 200000,
    MOST_SITES_NEVER_QUICK = 20, /* full strength takes about a millisecond */
    MOST_SHIFTS = 8,
    SITES_IN_ALL_SHIFTS = 6000, /* on more sites the luck of a shift averages out */
    /* Small cells hold most of the states, and are cheaper to solve again than to store. They go
     * uncached only as far as leaves the cache some hundreds of cells. */
    MOST_UNCACHED_SITES = 32,
    LEAST_CACHED_CELLS = 512,
};

AroraOptions arora_classic_options(void) {
    return (AroraOptions){.placement = PLACEMENT_UNIFORM,
                          .cuts = CUTS_HALF,
                          .width = WIDTH_ALL,
                          .shifts = 1,
                          .order = ORDER_DEMAND,
                          .threads = 1};
}

bool arora_check_options(const AroraOptions *options, GError **error) {
    return error_unless_at_most("threads", options->threads, PARALLEL_MAX_THREADS, error) &&
           error_unless_at_most("portals", options->portals, ARORA_MAX_PORTALS, error) &&
           error_unless_at_most("width", (unsigned)MAX(options->width, 0), ARORA_MAX_WIDTH,
                                error) &&
           error_unless_at_most("crossings", options->crossings, ARORA_MAX_CROSSINGS, error) &&
           error_unless_at_most("shifts", options->shifts, ARORA_MAX_SHIFTS, error);
}

bool settings_resolve(const AroraOptions *given, uint32_t sites, AroraOptions *used,
                      GError **error) {
    if (!arora_check_options(given, error)) {
        return false;
    }
    *used = *given;
    bool quick = given->quick && sites > MOST_SITES_NEVER_QUICK;
    used->portals = MAX(given->portals, 1);
    used->crossings = given->crossings ? given->crossings : 2;
    if (given->width == WIDTH_AUTO) {
        int narrow = sites <= MOST_SITES_FOR_QUICK ? QUICK_WIDTH : QUICKEST_WIDTH;
        used->width = quick ? narrow : FULL_WIDTH;
    }
    if (given->shifts == 0) {
        bool once = quick || given->width == WIDTH_ALL;
        used->shifts = once ? 1 : CLAMP(SITES_IN_ALL_SHIFTS / sites, 1, MOST_SHIFTS);
    }
    if (given->cache.observer) {
        used->threads = 1;
    } else if (given->threads == 0) {
        used->threads = machine_threads();
    }
    return true;
}

Settings settings_of_shift(const AroraOptions *used, uint32_t sites, unsigned shift) {
    Settings settings = {
        .random_shift = {.cuts = used->cuts},
        .portals = {used->portals, used->placement, (unsigned)used->width},
        .transitions = {used->crossings, used->width == WIDTH_LIMITED},
        .cached_above = used->order == ORDER_BATCH
                            ? CLAMP(sites / LEAST_CACHED_CELLS, 1, MOST_UNCACHED_SITES)
                            : 1,
    };
    if (used->width == WIDTH_ALL) {
        settings.portals.width = ARORA_MAX_WIDTH;
    } else if (used->width == WIDTH_LIMITED) {
        settings.portals.width = MAX(used->crossings, 2);
    }
    if (shift > 0) {
        Random random = {random_mix(used->seed) + shift};
        random.state = random_next(&random);
        settings.random_shift.angle = random_unit(&random) * G_PI;
        /* Gap cuts follow the sites, wherever the root cell lies. */
        if (used->cuts == CUTS_HALF) {
            settings.random_shift.shift.x = random_unit(&random) - 0.5;
            settings.random_shift.shift.y = random_unit(&random) - 0.5;
        }
    }
    return settings;
}

uint64_t settings_cache_cap(const AroraOptions *used) {
    bool bears_eviction = used->order == ORDER_BATCH && used->width != WIDTH_ALL;
    return (uint64_t)(bears_eviction ? 384 : 1024) << 20;
}
