/* A member is a greedy tour over noisy costs, improved by Lin-Kernighan search. That makes the
 * members alike in the small, where it is right, and the noise keeps them different in the large,
 * where EAX has to choose. Among clusters a member follows a tour of the coarse problem. The first
 * few follow the best one, since a small population cannot mend its routes. Each of the rest has
 * its own, since the best coarse route is not quite the best for the whole. Some of a large
 * population follow none, and bring the edges that no coarse tour would take. */
#include "refine/eax/member.h"

#include "refine/lk/greedy.h"

enum {
    GREEDY_WORK_PER_CITY = 200,
    MEMBERS_ON_BEST_ROUTE = 3,
    MEMBERS_ALWAYS_ON_A_ROUTE = 12,
    PERIOD_OF_NO_ROUTE = 3
};

/* From a greedy tour, with the maker's own search, which is set up at its first use. */
static bool descend(LinKernighan *lk, const Problem *problem, const Candidates *candidates,
                    const MemberSource *source, const uint32_t *tour, uint64_t *work,
                    GError **error) {
    if (!lk->problem && !lin_kernighan_init(lk, problem, candidates, source->depth, error)) {
        return false;
    }
    lk->work = (uint64_t)GREEDY_WORK_PER_CITY * problem->count;
    lin_kernighan_run(lk, tour, source->job->budget.control);
    *work += lk->work;
    return true;
}

static bool make_greedy(MemberMaker *maker, const MemberSource *source, size_t index,
                        uint32_t *tour, GError **error) {
    const Job *job = source->job;
    const CoarseProblem *coarse = source->coarse;
    Random random = {random_mix(source->seed + index)};
    GreedyStart noisy = {.random = &random};
    if (!coarse->problem.count ||
        (index >= MEMBERS_ALWAYS_ON_A_ROUTE && index % PERIOD_OF_NO_ROUTE == 0)) {
        return greedy_tour(job->problem, job->candidates, &noisy, tour, error);
    }
    if (index < MEMBERS_ON_BEST_ROUTE) {
        return coarse_problem_expand(coarse, coarse->tour, job, &random, tour, error);
    }
    return greedy_tour(&coarse->problem, coarse->candidates, &noisy, tour, error) &&
           descend(&maker->coarse_lk, &coarse->problem, coarse->candidates, source, tour,
                   &maker->work, error) &&
           coarse_problem_expand(coarse, maker->coarse_lk.array.cities, job, &random, tour, error);
}

bool member_make(MemberMaker *maker, const MemberSource *source, size_t index, ArrayTour *member,
                 GError **error) {
    const Job *job = source->job;
    bool ok = array_tour_init(member, job->problem->count, error) &&
              make_greedy(maker, source, index, member->cities, error) &&
              descend(&maker->lk, job->problem, job->candidates, source, member->cities,
                      &maker->work, error);
    if (ok) {
        array_tour_assign(member, &maker->lk.array);
    }
    return ok;
}

void member_maker_clear(MemberMaker *maker) {
    lin_kernighan_clear(&maker->lk);
    lin_kernighan_clear(&maker->coarse_lk);
}
