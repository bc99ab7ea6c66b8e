/* A state's ends split into two sets of outer ends, one a child. For given outer ends and a number
 * of crossings, the child is asked for every schema and every choice of portals, and its costs lie
 * in one block, schema by schema. So a group costs two hash lookups, whatever its mappings, and a
 * mapping costs one min-plus product of two short contiguous rows. */
#include "arora/frame.h"

#include "arora/workspace.h"
#include "base/memory.h"

#include <math.h>

enum { PREFETCH_DISTANCE = 4 };

/* Marks a cost that is yet to be computed. */
static const double MISSING = -1;

struct Pending {
    Ends ends;
    uint32_t costs[2][SCHEMA_MAX_CROSSINGS / 2 + 1]; /* each child's blocks, as in Row */
    uint32_t group;
    uint8_t first, count[2]; /* as in Split */
};

static Split split_of(const Pending *pending) {
    return (Split){.count = {pending->count[LEFT], pending->count[RIGHT]}, .first = pending->first};
}

static uint32_t add_block(Batch *batch, Solver *solver, const ChoiceList *choices, unsigned side,
                          unsigned crossings, const Split *split) {
    unsigned count = split->count[side] + crossings;
    size_t first = batch->cost_count;
    size_t costs = first + (size_t)schema_families[count / 2].count * choices->count;
    if (!memory_reserve(&batch->groups, &batch->group_capacity, batch->count + choices->count,
                        sizeof(Group), &solver->error) ||
        !memory_reserve(&batch->costs, &batch->cost_capacity, costs, sizeof(double),
                        &solver->error)) {
        solver->halted = true;
        return NO_COSTS;
    }
    Ends outer = ends_join(0, crossings, split->outer[side]);
    Group *groups = &batch->groups[batch->count];
    for (uint32_t i = 0; i < choices->count; i++) {
        groups[i] = (Group){outer | choices->ends[i][side], (uint32_t)first + i,
                            (uint16_t)choices->count, (uint8_t)count};
    }
    batch->count += choices->count;
    batch->cost_count = costs;
    return (uint32_t)first;
}

/* `wanted` has a bit for each number of crossings that some mapping has. */
static void ask_children(Frame *frame, Solver *solver, Ends ends, size_t group, const Split *split,
                         unsigned wanted) {
    Workspace *workspace = solver->workspace;
    if (!memory_reserve(&frame->pending, &frame->pending_capacity, frame->pending_count + 1,
                        sizeof(Pending), &solver->error) ||
        (4 * workspace->row_count > workspace->row_capacity &&
         !workspace_grow_rows(workspace, &solver->error))) {
        solver->halted = true;
        return;
    }
    Pending *pending = &frame->pending[frame->pending_count++];
    *pending = (Pending){.ends = ends, .group = (uint32_t)group, .first = split->first,
                         .count = {split->count[LEFT], split->count[RIGHT]}};
    unsigned portal_count = solver->plan->partition.cells[frame->node.cell].portal_count;
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        Row *row = workspace_row(workspace, state_of(split->outer[side], 2U * split->count[side] + side));
        for (unsigned rest = wanted; rest; rest &= rest - 1) {
            unsigned crossings = (unsigned)__builtin_ctz(rest);
            if (row->costs[crossings / 2] == NO_COSTS) {
                row->costs[crossings / 2] =
                    add_block(&frame->children[side], solver,
                              workspace_choices(workspace, portal_count, crossings), side,
                              crossings, split);
            }
            pending->costs[side][crossings / 2] = row->costs[crossings / 2];
        }
    }
}

static unsigned crossings_among(Mappings mappings) {
    unsigned bits = 0;
    for (const SchemaMapping *mapping = mappings.begin; mapping < mappings.end; mapping++) {
        bits |= 1U << mapping->crossings;
    }
    return bits;
}

static void begin(Frame *frame, Solver *solver, Node node) {
    frame->node = node;
    frame->pending_count = 0;
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        frame->children[side].count = frame->children[side].cost_count = 0;
    }
    workspace_forget_rows(solver->workspace);
}

size_t frame_open(Frame *frame, Solver *solver, Node node, Batch *batch, size_t first,
                  size_t limit) {
    const Plan *plan = solver->plan;
    const Cell *cell = &plan->partition.cells[node.cell];
    bool cached = plan_caches(plan, node);
    begin(frame, solver, node);
    size_t next = first;
    for (; next < batch->count && solver_tick(solver, 1) &&
           frame->children[LEFT].count + frame->children[RIGHT].count < limit;
         next++) {
        const Group *group = &batch->groups[next];
        SchemaFamily family = schema_families[group->count / 2];
        Split split = ends_split(cell, group->ends, group->count);
        unsigned wanted = 0;
        for (unsigned i = 0; i < family.count; i++) {
            double *cost = &batch->costs[group->cost + i * group->stride];
            unsigned crossings = crossings_among(rules_mappings(&plan->rules, family.first + i, &split));
            MemoKey key = memo_key(plan, node, state_of(group->ends, family.first + i));
            if (!crossings) {
                *cost = INFINITY;
            } else if (!cached || !cache_get(solver->memo->cache, &key, cost)) {
                *cost = MISSING;
                wanted |= crossings;
            }
        }
        if (wanted) {
            ask_children(frame, solver, group->ends, next, &split, wanted);
        }
    }
    return next;
}

void frame_open_one(Frame *frame, Solver *solver, Node node, State state) {
    const Plan *plan = solver->plan;
    unsigned schema = state_schema(state);
    Split split = state_split(&plan->partition.cells[node.cell], state);
    begin(frame, solver, node);
    ask_children(frame, solver, state_ends(state), 0, &split,
                 crossings_among(rules_mappings(&plan->rules, schema, &split)));
}

static const double *row_of(const Frame *frame, const Pending *pending,
                            const SchemaMapping *mapping, unsigned side, uint32_t length) {
    unsigned schema = side == LEFT ? mapping->left : mapping->right;
    unsigned place = schema - schema_families[schemata[schema].ends / 2].first;
    return &frame->children[side].costs[pending->costs[side][mapping->crossings / 2] + place * length];
}

void frame_close(const Frame *frame, Solver *solver, Batch *batch) {
    const Plan *plan = solver->plan;
    bool cached = plan_caches(plan, frame->node);
    ChoiceList *const *choices =
        solver->workspace->choices[plan->partition.cells[frame->node.cell].portal_count];
    for (size_t p = 0; p < frame->pending_count && solver_tick(solver, 1); p++) {
        const Pending *pending = &frame->pending[p];
        const Group *group = &batch->groups[pending->group];
        SchemaFamily family = schema_families[group->count / 2];
        Split split = split_of(pending);
        for (unsigned i = 0; i < family.count; i++) {
            double *cost = &batch->costs[group->cost + i * group->stride];
            if (*cost != MISSING) {
                continue;
            }
            double best = INFINITY;
            Mappings mappings = rules_mappings(&plan->rules, family.first + i, &split);
            for (const SchemaMapping *mapping = mappings.begin; mapping < mappings.end; mapping++) {
                uint32_t length = choices[mapping->crossings]->count;
                const double *left = row_of(frame, pending, mapping, LEFT, length);
                const double *right = row_of(frame, pending, mapping, RIGHT, length);
                for (uint32_t choice = 0; choice < length; choice++) {
                    best = MIN(best, left[choice] + right[choice]);
                }
            }
            *cost = best;
            if (cached) {
                MemoKey key = memo_key(plan, frame->node, state_of(group->ends, family.first + i));
                cache_put(solver->memo->cache, &key, cost, frame->node.sites);
            }
        }
    }
}

Option frame_best(const Frame *frame, Solver *solver, State state) {
    const Plan *plan = solver->plan;
    unsigned schema = state_schema(state);
    const Pending *pending = frame->pending;
    while (pending->ends != state_ends(state) ||
           pending->count[LEFT] + pending->count[RIGHT] != schemata[schema].ends) {
        pending++;
    }
    Split split = split_of(pending);
    Mappings mappings = rules_mappings(&plan->rules, schema, &split);
    Option best = {.cost = INFINITY};
    for (const SchemaMapping *mapping = mappings.begin; mapping < mappings.end; mapping++) {
        const ChoiceList *choices =
            workspace_choices(solver->workspace, plan->partition.cells[frame->node.cell].portal_count, mapping->crossings);
        for (uint32_t i = 0; i < choices->count; i++) {
            double cost = row_of(frame, pending, mapping, LEFT, choices->count)[i] +
                          row_of(frame, pending, mapping, RIGHT, choices->count)[i];
            if (cost < best.cost) {
                best = (Option){cost, mapping, {choices->ends[i][LEFT], choices->ends[i][RIGHT]}};
            }
        }
    }
    return best;
}

void frame_clear(Frame *frame) {
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        g_free(frame->children[side].groups);
        g_free(frame->children[side].costs);
    }
    g_free(frame->pending);
    *frame = (Frame){0};
}
