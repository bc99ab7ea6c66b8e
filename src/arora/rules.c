#include "arora/rules.h"

static unsigned most_uses(const Rules *rules, unsigned portal_count) {
    return rules->reuse || portal_count == 1 ? 2 : 1;
}

/* Gives the places from `index` on the lowest portals from `portal` up. */
static bool fill(Choice *choice, unsigned index, unsigned portal) {
    for (unsigned i = index; i < choice->crossings; i++) {
        choice->portals[i] = (uint16_t)(portal + ((i - index) >> (choice->uses - 1)));
    }
    return choice->crossings == 0 || choice->portals[choice->crossings - 1] < choice->portal_count;
}

bool choice_first(Choice *choice, const Rules *rules, unsigned portal_count, unsigned crossings) {
    *choice = (Choice){.crossings = crossings,
                       .portal_count = portal_count,
                       .uses = most_uses(rules, portal_count),
                       .is_last = rules->one_guess};
    return fill(choice, 0, 0);
}

bool choice_next(Choice *choice) {
    for (unsigned i = choice->crossings; !choice->is_last && i-- > 0;) {
        if (fill(choice, i, choice->portals[i] + 1U)) {
            return true;
        }
    }
    return false;
}

static double binomial(unsigned n, unsigned k) {
    double ways = k <= n;
    for (unsigned i = 0; i < MIN(k, n); i++) {
        ways = ways * (n - i) / (i + 1);
    }
    return ways;
}

double choice_count(const Rules *rules, unsigned portal_count, unsigned crossings) {
    unsigned most_doubled = most_uses(rules, portal_count) == 2 ? crossings / 2 : 0;
    double count = 0;
    for (unsigned doubled = 0; doubled <= most_doubled; doubled++) {
        unsigned distinct = crossings - doubled;
        count += binomial(portal_count, distinct) * binomial(distinct, doubled);
    }
    return rules->one_guess ? MIN(count, 1) : count;
}
