#include "refine/problem.h"

#include "base/memory.h"

bool problem_init(Problem *problem, uint32_t count, Ruler ruler, GError **error) {
    *problem = (Problem){.count = count, .hub = NO_CITY, .ruler = ruler};
    problem->sites = MEMORY_NEW(Site, count, error);
    problem->fixed = bonds_new(count, error);
    return problem->sites && problem->fixed;
}

void problem_clear(Problem *problem) {
    g_free(problem->sites);
    g_free(problem->fixed);
    *problem = (Problem){0};
}

int64_t problem_length(const Problem *problem, const uint32_t *tour) {
    int64_t length = 0;
    for (uint32_t i = 0, last = problem->count - 1; i < problem->count; last = i++) {
        if (!bonds_has(problem->fixed, tour[last], tour[i])) {
            length += problem_distance(problem, tour[last], tour[i]);
        }
    }
    return length;
}
