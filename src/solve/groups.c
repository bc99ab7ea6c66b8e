/* The groups are solved from the smallest up, so that the time which a quick proof leaves goes to
 * the large ones. Then each tour is turned, and a closed one cut open, where that best suits the
 * cities before and after it. */
#include "solve/groups.h"

#include "base/arena.h"
#include "base/list.h"

#include <math.h>
#include <string.h>

typedef struct {
    const uint32_t *places; /* in the whole tour, rising; also the group's cities */
    uint32_t count;
} Group;

typedef struct {
    const Instance *instance;
    const SolveOptions *options;
    Solution *solution;
    Group *groups;
    uint32_t group_count;
    uint32_t *places;         /* of all groups, one after another */
    uint32_t *scratch;        /* room for any group */
    long double given_length; /* of the groups' tours in the instance's own order */
} Job;

static void list_groups(Job *job, const CityGroups *groups) {
    uint32_t placed = 0;
    uint32_t last = NO_GROUP;
    for (uint32_t city = 0; city < job->instance->count; city++) {
        job->solution->tour[city] = city;
        if (groups->of_city[city] == NO_GROUP) {
            continue;
        }
        if (groups->of_city[city] != last) {
            last = groups->of_city[city];
            job->groups[job->group_count++].places = job->places + placed;
        }
        job->groups[job->group_count - 1].count++;
        job->places[placed++] = city;
    }
}

static int compare_places(const void *first, const void *second) {
    return COMPARE(((const Group *)first)->places[0], ((const Group *)second)->places[0]);
}

static int compare_sizes(const void *first, const void *second) {
    int order = COMPARE(((const Group *)first)->count, ((const Group *)second)->count);
    return order ? order : compare_places(first, second);
}

/* The DP's settings that remain are those of the last group, which is the largest. */
static void add_up(Solution *sum, Solution *part) {
    sum->length += part->length;
    sum->first_length += part->first_length;
    sum->dp_seconds += part->dp_seconds;
    sum->refine_seconds += part->refine_seconds;
    sum->proof_seconds += part->proof_seconds;
    sum->stopped = MAX(sum->stopped, part->stopped);
    part->dp.stopped |= sum->dp.stopped;
    part->dp.cache = cache_stats_in_turn(sum->dp.cache, part->dp.cache);
    arora_result_clear(&sum->dp);
    sum->dp = part->dp;
    part->dp = (AroraResult){0};
    sum->proof.proven &= part->proof.proven;
    sum->proof.lower_bound += MIN(part->proof.lower_bound, part->length);
    sum->proof.states += part->proof.states;
    sum->proof.nodes += part->proof.nodes;
    sum->proof.cache = cache_stats_in_turn(sum->proof.cache, part->proof.cache);
    g_free(sum->proof.edges);
    sum->proof.edges = g_steal_pointer(&part->proof.edges);
    sum->proof.edge_count = part->proof.edge_count;
}

static bool solve_group(Job *job, Group group, Control *control, GError **error) {
    g_autofree Point *points = MEMORY_NEW(Point, group.count, error);
    if (!points) {
        return false;
    }
    for (uint32_t i = 0; i < group.count; i++) {
        points[i] = job->instance->points[group.places[i]];
        job->scratch[i] = i;
    }
    Instance cities = {.metric = job->instance->metric, .count = group.count, .points = points};
    long double given =
        instance_tour_length(&cities, job->scratch, job->options->refine.route.open);
    Solution part;
    if (!solve_instance(&cities, job->options, control, &part, error)) {
        return false;
    }
    for (uint32_t i = 0; part.length < given && i < group.count; i++) {
        job->solution->tour[group.places[i]] = group.places[part.tour[i]];
    }
    part.length = MIN(part.length, given);
    job->given_length += given;
    add_up(job->solution, &part);
    solution_clear(&part);
    return true;
}

static bool solve_each(Job *job, Control *control, GError **error) {
    uint32_t left = 0;
    for (uint32_t i = 0; i < job->group_count; i++) {
        left += job->groups[i].count;
    }
    qsort(job->groups, job->group_count, sizeof *job->groups, compare_sizes);
    for (uint32_t i = 0; i < job->group_count; i++) {
        Group group = job->groups[i];
        Control share = control_share(control, (double)group.count / left);
        control_log(control, "group %u of %u, with %u cities", i + 1, job->group_count,
                    group.count);
        control_note_bound(control, 0);
        if (!solve_group(job, group, &share, error)) {
            return false;
        }
        left -= group.count;
    }
    qsort(job->groups, job->group_count, sizeof *job->groups, compare_places);
    return true;
}

static double leg(const Job *job, uint32_t from, uint32_t to) {
    return from == NO_CITY || to == NO_CITY ? 0 : instance_distance(job->instance, from, to);
}

/* Chooses the edge to leave out and the direction. An open route has only the second choice. */
static void turn(const Job *job, Group group, bool heeds_next) {
    uint32_t *tour = job->solution->tour;
    uint32_t *cycle = job->scratch;
    uint32_t count = group.count;
    uint32_t next_place = group.places[count - 1] + 1;
    uint32_t before = group.places[0] ? tour[group.places[0] - 1] : NO_CITY;
    uint32_t after = heeds_next && next_place < job->instance->count ? tour[next_place] : NO_CITY;
    for (uint32_t i = 0; i < count; i++) {
        cycle[i] = tour[group.places[i]];
    }
    double least = INFINITY;
    uint32_t best_cut = 0;
    bool reversed = false;
    for (uint32_t cut = 0; cut < (job->options->refine.route.open ? 1 : count); cut++) {
        uint32_t ends[] = {cycle[cut], cycle[(cut ? cut : count) - 1]};
        for (int back = 0; back < 2; back++) {
            double cost = leg(job, before, ends[back]) + leg(job, ends[!back], after) -
                          leg(job, ends[0], ends[1]);
            if (cost < least) {
                least = cost;
                best_cut = cut;
                reversed = back;
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        tour[group.places[reversed ? count - 1 - i : i]] = cycle[(best_cut + i) % count];
    }
}

/* In the first round the next group's start is not settled yet. */
static void join(const Job *job) {
    enum { ROUNDS = 3 };
    for (int round = 0; round < ROUNDS; round++) {
        for (uint32_t i = 0; i < job->group_count; i++) {
            turn(job, job->groups[i], round > 0);
        }
    }
}

/* Shorter tours can still make a longer route, where the given one was made with its ends in mind.
 */
static void keep_own_order_if_shorter(const Job *job, Control *control) {
    const Instance *instance = job->instance;
    Solution *solution = job->solution;
    uint32_t *own = job->scratch;
    for (uint32_t city = 0; city < instance->count; city++) {
        own[city] = city;
    }
    if (instance_tour_length(instance, solution->tour, true) <=
        instance_tour_length(instance, own, true)) {
        return;
    }
    memcpy(solution->tour, own, instance->count * sizeof *own);
    if (job->given_length > solution->length * (1 + 1e-12)) {
        solution->proof.proven = false;
        control_warn(
            control,
            "the given order is kept: shorter tours were found, but the travel "
            "from the first city to the last would have been longer (--open aims at that travel)");
    }
    solution->length = job->given_length;
}

bool solve_groups(const Instance *instance, const CityGroups *groups, const SolveOptions *options,
                  Control *control, Solution *solution, GError **error) {
    *solution = (Solution){.proof.proven = options->proof != PROOF_NONE};
    GError *failure = NULL; /* a run of allocations is checked through it, so it cannot be NULL */
    g_auto(Arena) arena = {0};
    Job job = {.instance = instance, .options = options, .solution = solution};
    job.groups = ARENA_NEW(&arena, Group, groups->count + 1, &failure);
    job.places = ARENA_NEW(&arena, uint32_t, instance->count, &failure);
    job.scratch = ARENA_NEW(&arena, uint32_t, instance->count, &failure);
    solution->tour = MEMORY_NEW(uint32_t, instance->count, &failure);
    if (solution->tour) {
        list_groups(&job, groups);
    }
    if (solution->tour && solve_each(&job, control, &failure)) {
        join(&job);
        keep_own_order_if_shorter(&job, control);
    } else {
        solution_clear(solution);
    }
    return error_take_first(&failure, 1, error);
}
