/* A member is a greedy tour over heavily blurred costs, after a shallow descent. A deeper one would
 * cost more and make the members alike, and crossover lives on their differences. */
#include "refine/population.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "refine/descent.h"
#include "refine/greedy.h"

enum { GREEDY_WORK_PER_CITY = 200, MOST_CITIES_IN_ALL = 1 << 25 };
#define MOST_MEMBERS 400
#define MEMBER_DEPTH 20

typedef struct {
    Descent descent;
    uint64_t work;
    GError *error;
} Founder;

typedef struct {
    const Problem *problem;
    const Candidates *candidates;
    const Budget *budget;
    uint64_t seed;
    Ring *members;
    Founder *founders; /* one a thread */
} Founding;

/* Leaves the member empty once the time is up. */
static void found_member(void *data, size_t index, unsigned worker) {
    const Founding *founding = data;
    const Problem *problem = founding->problem;
    Founder *founder = &founding->founders[worker];
    Descent *descent = &founder->descent;
    Ring *member = &founding->members[index];
    if (member->count || founder->error || budget_used(founding->budget, 0) >= 1) {
        return;
    }
    Random random = {random_mix(founding->seed + index)};
    if ((descent->problem ||
         descent_init(descent, problem, founding->candidates, &founder->error)) &&
        ring_init(member, problem->count, &founder->error) &&
        greedy_tour(problem, founding->candidates, &random, member->cities, &founder->error)) {
        descent->depth = MEMBER_DEPTH;
        descent->work = (uint64_t)GREEDY_WORK_PER_CITY * problem->count;
        descent_run(descent, member->cities, founding->budget->control);
        ring_copy(member, &descent->ring, ring_whole(member));
        member->length = descent->ring.length;
        founder->work += descent->work;
    }
}

bool population_init(Population *population, Job *job, const Budget *budget, GError **error) {
    uint32_t size = MIN(MOST_MEMBERS, MOST_CITIES_IN_ALL / job->problem->count);
    size = MIN(size, job->problem->count);
    *population = (Population){.members = MEMORY_NEW(Ring, size + 1, error)};
    g_autofree Founder *founders = MEMORY_NEW(Founder, job->threads, error);
    if (!founders) {
        return false;
    }
    Founding founding = {job->problem,        job->candidates, budget, random_next(&job->random),
                         population->members, founders};
    if (!budget->end) { /* the first member shows what each one costs */
        found_member(&founding, 0, 0);
        size = (uint32_t)MIN(budget->quota / (double)(founders[0].work + 1) + 1, size);
    }
    parallel_for(size, job->threads, found_member, &founding);
    for (uint32_t i = 0; i <= size; i++) {
        if (population->members[i].count) {
            population->members[population->size++] = population->members[i];
        }
    }
    bool ok = true;
    for (Founder *founder = founders; founder < founders + job->threads; founder++) {
        job->work += founder->work;
        descent_clear(&founder->descent);
        ok &= job_gather_error(&founder->error, error);
    }
    return ok;
}

void population_clear(Population *population) {
    for (uint32_t i = 0; i < population->size; i++) {
        ring_clear(&population->members[i]);
    }
    g_free(population->members);
    *population = (Population){0};
}

void population_shuffle(Population *population, Random *random) {
    for (uint32_t size = population->size; size > 1; size--) {
        Ring *chosen = &population->members[random_below(random, size)];
        Ring held = *chosen;
        *chosen = population->members[size - 1];
        population->members[size - 1] = held;
    }
}

/* By insertion, because qsort orders ties differently from one C library to the next. */
void population_sort(Population *population) {
    Ring *members = population->members;
    for (uint32_t i = 1; i < population->size; i++) {
        Ring held = members[i];
        uint32_t at = i;
        for (; at > 0 && members[at - 1].length > held.length; at--) {
            members[at] = members[at - 1];
        }
        members[at] = held;
    }
}
