/* Each thread kicks a copy of the tour. What they find is mostly in different places, so crossover
 * can then gather it into one. */
#include "refine/polish.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "refine/crossover.h"
#include "refine/descent.h"

enum { CITIES_PER_THREAD = 200, KICK_DEPTH = 30, SLICES = 50 };

/* Of the budget; the rest is for the merging. */
static const double KICKING_SHARE = 0.97;

typedef struct {
    const Job *job;
    Descent *descents; /* one a thread */
    unsigned count;
    Budget budget; /* of each */
    uint64_t seed;
} Polishing;

/* In slices, to report progress between them. */
static void kick_copy(void *data, size_t index, unsigned worker) {
    const Polishing *polishing = data;
    Descent *descent = &polishing->descents[index];
    Random random = {random_mix(polishing->seed + index)};
    for (int left = SLICES; left > 0 && budget_used(&polishing->budget, descent->work) < 1;
         left--) {
        Budget slice = budget_share(&polishing->budget, descent->work, 1.0 / left);
        descent_kick(descent, &random, &slice);
        if (worker == 0) {
            job_report(polishing->job, descent->work * polishing->count, descent->ring.length);
        }
    }
}

static bool gather(Job *job, const Polishing *polishing, Ring *best, GError **error) {
    for (unsigned i = 0; i < polishing->count; i++) {
        job->work += polishing->descents[i].work;
        if (polishing->descents[i].ring.length <= best->length) {
            ring_assign(best, &polishing->descents[i].ring);
        }
    }
    if (polishing->count == 1) {
        return true;
    }
    Crossover crossover;
    bool ok = crossover_init(&crossover, job->problem, job->candidates, error);
    for (unsigned i = 0; ok && i < polishing->count; i++) {
        crossover_absorb(&crossover, best, &polishing->descents[i].ring, job);
    }
    crossover_clear(&crossover);
    return ok;
}

bool polish(Job *job, Ring *best, GError **error) {
    if (job_over(job)) {
        return true;
    }
    unsigned count = MIN(job->threads, 1 + job->problem->count / CITIES_PER_THREAD);
    g_autofree Descent *descents = MEMORY_NEW(Descent, count, error);
    if (!descents) {
        return false;
    }
    bool ok = true;
    for (Descent *descent = descents; descent < descents + count && ok; descent++) {
        ok = descent_init(descent, job->problem, job->candidates, KICK_DEPTH, error);
        if (ok) {
            ring_assign(&descent->ring, best);
        }
    }
    if (ok) {
        Polishing polishing = {job, descents, count, job_share(job, count > 1 ? KICKING_SHARE : 1),
                               random_next(&job->random)};
        polishing.budget.quota /= count;
        parallel_for(count, count, kick_copy, &polishing);
        ok = gather(job, &polishing, best, error);
    }
    for (unsigned i = 0; i < count; i++) {
        descent_clear(&descents[i]);
    }
    return ok;
}
