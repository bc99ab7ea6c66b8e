#include "refine/eax/population.h"

#include "base/memory.h"
#include "base/parallel.h"

enum {
    MOST_CITIES_IN_ALL = 1 << 25, /* 512 MiB of tours */
    MEMBERS_ALWAYS_ALLOWED = 32,
    MOST_MEMBERS = 400,
    SMALL_POPULATION = 20,
};

typedef struct {
    MemberMaker maker;
    GError *error;
} Worker;

typedef struct {
    const MemberSource *source;
    const Budget *budget;
    int64_t known_length;
    ArrayTour *members;
    Worker *workers; /* one a thread */
} Initialization;

/* Leaves the member empty once time or memory has run out. */
static void make_member(void *data, size_t index, unsigned worker) {
    const Initialization *init = data;
    const Job *job = init->source->job;
    Worker *own = &init->workers[worker];
    ArrayTour *member = &init->members[index];
    if (member->count || own->error || budget_used(init->budget, 0) >= 1) {
        return;
    }
    if (!member_make(&own->maker, init->source, index, member, &own->error)) {
        array_tour_clear(member);
    }
    if (worker == 0) {
        job_report(job, own->maker.work * job->threads, init->known_length);
    }
}

static void shrink(Population *population, uint32_t size) {
    while (population->size > size) {
        array_tour_clear(&population->members[--population->size]);
    }
}

static uint32_t most_members(const Job *job) {
    uint32_t cities = job->problem->count;
    uint32_t fitting = MOST_CITIES_IN_ALL / cities / (job->siblings + 1);
    return MIN(CLAMP(fitting, MEMBERS_ALWAYS_ALLOWED, MOST_MEMBERS), cities);
}

bool population_init(Population *population, Job *job, const MemberSource *source,
                     const Budget *budget, const ArrayTour *best, GError **error) {
    uint32_t size = most_members(job);
    *population = (Population){.members = MEMORY_NEW(ArrayTour, size + 1, error)};
    g_autofree Worker *workers = MEMORY_NEW(Worker, job->threads, error);
    if (!workers) {
        return false;
    }
    Initialization init = {source, budget, best->length, population->members, workers};
    if (!budget->end) { /* the first member shows what each one costs */
        make_member(&init, 0, 0);
        size = (uint32_t)MIN(budget->quota / (double)(workers[0].maker.work + 1) + 1, size);
    }
    parallel_for(size, job->threads, make_member, &init);
    for (uint32_t i = 0; i < size; i++) {
        if (population->members[i].count) {
            population->members[population->size++] = population->members[i];
        }
    }
    bool out_of_memory = false;
    for (Worker *own = workers; own < workers + job->threads; own++) {
        job->work += own->maker.work;
        member_maker_clear(&own->maker);
        out_of_memory |= own->error != NULL;
        g_clear_error(&own->error);
    }
    if (out_of_memory) { /* make room for the crossovers */
        shrink(population, population->size / 2);
    }
    /* A large population does better without a member that is far ahead. */
    if (population->size && population->size < SMALL_POPULATION) {
        ArrayTour *copy = &population->members[population->size++];
        if (!array_tour_init(copy, best->count, error)) {
            return false;
        }
        array_tour_assign(copy, best);
    }
    return true;
}

void population_clear(Population *population) {
    shrink(population, 0);
    g_free(population->members);
    *population = (Population){0};
}

void population_shuffle(Population *population, Random *random) {
    for (uint32_t size = population->size; size > 1; size--) {
        ArrayTour *chosen = &population->members[random_below(random, size)];
        ArrayTour held = *chosen;
        *chosen = population->members[size - 1];
        population->members[size - 1] = held;
    }
}

/* By insertion, because qsort orders ties differently from one C library to the next. */
void population_sort(Population *population) {
    ArrayTour *members = population->members;
    for (uint32_t i = 1; i < population->size; i++) {
        ArrayTour held = members[i];
        uint32_t at = i;
        for (; at > 0 && members[at - 1].length > held.length; at--) {
            members[at] = members[at - 1];
        }
        members[at] = held;
    }
}
