/* Garrett's algorithm 26. The smaller child is solved first, and the other is skipped if that alone
 * rules the option out. The choices of portals are taken a block at a time, so that the cache can
 * fetch their entries side by side. */
#include "arora/demand.h"

#include "arora/leaf.h"

enum { BLOCK = 16 };

static bool is_dead_end(const Plan *plan, Node node, State state) {
    if (node_is_leaf(node)) {
        return false;
    }
    unsigned schema = state_schema(state);
    Split split =
        ends_split(&plan->partition.cells[node.cell], state_ends(state), schemata[schema].ends);
    Mappings mappings = rules_mappings(&plan->rules, schema, &split);
    return mappings.begin == mappings.end;
}

static double cost_of(Solver *solver, Node node, State state) {
    if (node_is_leaf(node)) {
        unsigned visitor = 0;
        return leaf_cost(solver->plan, node, state, &visitor);
    }
    MemoKey key = memo_key(solver->plan, node, state);
    double cost = 0;
    if (!cache_get(solver->memo->cache, &key, &cost)) {
        cost = demand_best(solver, node, state).cost;
        solver->solved++;
        if (!solver->halted) {
            cache_put(solver->memo->cache, &key, &cost, node.sites);
        }
    }
    return cost;
}

static void try_mapping(Solver *solver, Node node, const Split *split, const SchemaMapping *mapping,
                        Option *best) {
    const Plan *plan = solver->plan;
    const Node children[2] = {partition_child(&plan->partition, node, LEFT),
                              partition_child(&plan->partition, node, RIGHT)};
    const State outer[2] = {
        state_of(ends_join(0, mapping->crossings, split->outer[LEFT]), mapping->left),
        state_of(ends_join(0, mapping->crossings, split->outer[RIGHT]), mapping->right)};
    unsigned first = children[RIGHT].sites < children[LEFT].sites;
    Choice choice;
    bool more = choice_first(&choice, &plan->rules, plan->partition.cells[node.cell].portal_count,
                             mapping->crossings);
    while (more) {
        State states[BLOCK][2];
        unsigned count = 0;
        for (; more && count < BLOCK; more = choice_next(&choice)) {
            for (unsigned side = LEFT; side <= RIGHT; side++) {
                states[count][side] = outer[side] | choice_ends(&choice, side);
            }
            count += !is_dead_end(plan, children[LEFT], states[count][LEFT]) && !is_dead_end(plan, children[RIGHT], states[count][RIGHT]);
        }
        for (unsigned i = 0; i < count; i++) {
            for (unsigned side = LEFT; side <= RIGHT; side++) {
                if (!node_is_leaf(children[side])) {
                    MemoKey key = memo_key(plan, children[side], states[i][side]);
                    cache_prefetch(solver->memo->cache, &key);
                }
            }
        }
        for (unsigned i = 0; i < count; i++) {
            if (!solver_tick(solver, 1)) {
                return;
            }
            double cost = cost_of(solver, children[first], states[i][first]);
            if (cost < best->cost) {
                cost += cost_of(solver, children[!first], states[i][!first]);
            }
            if (cost < best->cost) {
                *best = (Option){cost, mapping, {states[i][LEFT] ^ outer[LEFT], states[i][RIGHT] ^ outer[RIGHT]}};
            }
        }
    }
}

Option demand_best(Solver *solver, Node node, State state) {
    const Plan *plan = solver->plan;
    unsigned schema = state_schema(state);
    Split split =
        ends_split(&plan->partition.cells[node.cell], state_ends(state), schemata[schema].ends);
    Mappings mappings = rules_mappings(&plan->rules, schema, &split);
    Option best = {.cost = INFINITY};
    for (const SchemaMapping *mapping = mappings.begin; mapping < mappings.end; mapping++) {
        try_mapping(solver, node, &split, mapping, &best);
    }
    return best;
}
