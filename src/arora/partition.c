/* Cuts cells in two until each holds one site. The top of the tree is cut a level at a time, with
 * the cells of a level in parallel; then each thread finishes whole subtrees. A cell's number
 * follows from its place, so the tree does not depend on the threads. */
#include "arora/partition.h"

#include "arora/cut.h"
#include "arora/knob.h"
#include "base/memory.h"
#include "base/parallel.h"

#include <string.h>

enum { SUBTREES_A_THREAD = 8, SITES_BETWEEN_POLLS = 512 };

typedef struct {
    Region region;
    uint32_t cell;
} Task;

typedef struct {
    Partition *partition;
    Cutter cutter;
    Cuts cuts;
    Control *control;
    Task *tasks, *children;
} Builder;

/* Sorts the sites and the links into the halves; a severed link is dropped. */
static void divide(const Cutter *cutter, const Region *region, Line line, Region halves[2]) {
    uint8_t *sides = cutter->buckets;
    uint32_t left_sites = 0;
    for (uint32_t i = 0; i < region->count; i++) {
        uint32_t site = region->sites[i];
        bool on_right = point_dot(line.normal, cutter->points[site]) > line.offset;
        sides[site] = on_right;
        region->sites[i] = region->sites[left_sites];
        region->sites[left_sites] = site;
        left_sites += !on_right;
    }
    size_t left_links = 0;
    size_t kept_links = 0;
    for (size_t i = 0; i < region->link_count; i++) {
        Link link = region->links[i];
        if (sides[link.a] == sides[link.b]) {
            region->links[kept_links++] = region->links[left_links];
            region->links[sides[link.a] ? kept_links - 1 : left_links++] = link;
        }
    }
    halves[LEFT].sites = region->sites;
    halves[LEFT].count = left_sites;
    halves[LEFT].links = region->links;
    halves[LEFT].link_count = left_links;
    halves[RIGHT].sites = region->sites + left_sites;
    halves[RIGHT].count = region->count - left_sites;
    halves[RIGHT].links = region->links + left_links;
    halves[RIGHT].link_count = kept_links - left_links;
}

/* False, with empty children, for a leaf or once the control has stopped. */
static bool cut_once(const Builder *builder, const Task *task, Task children[2]) {
    const Region *region = &task->region;
    if (region->count < 2 ||
        (region->count > SITES_BETWEEN_POLLS && control_should_stop(builder->control))) {
        children[LEFT].region.count = children[RIGHT].region.count = 0;
        return false;
    }
    Line line = (builder->cuts == CUTS_GAP ? cut_gap : cut_half)(&builder->cutter, region);
    Cell *cell = &builder->partition->cells[task->cell];
    Polygon outlines[2];
    Region halves[2];
    polygon_split(&region->outline, line, outlines, &cell->from, &cell->to);
    divide(&builder->cutter, region, line, halves);
    cell->left_sites = halves[LEFT].count;
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        halves[side].outline = outlines[side];
        children[side] = (Task){halves[side], task->cell + (side == LEFT ? 1 : cell->left_sites)};
    }
    return true;
}

static void cut_subtree(const Builder *builder, const Task *task) {
    Task children[2];
    if (cut_once(builder, task, children)) {
        cut_subtree(builder, &children[LEFT]);
        cut_subtree(builder, &children[RIGHT]);
    }
}

static void run_level(void *data, size_t task, unsigned worker) {
    (void)worker;
    const Builder *builder = data;
    cut_once(builder, &builder->tasks[task], &builder->children[2 * task]);
}

static void run_subtree(void *data, size_t task, unsigned worker) {
    (void)worker;
    const Builder *builder = data;
    cut_subtree(builder, &builder->tasks[task]);
}

/* The sites' bounding box in the slant's frame, with a margin, stretched by the shift. */
static Polygon root_outline(const Sites *sites, Slant slant) {
    Point across = {cos(slant.angle), sin(slant.angle)};
    Point up = {-across.y, across.x};
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    for (uint32_t i = 0; i < sites->count; i++) {
        Point turned = {point_dot(across, sites->points[i]), point_dot(up, sites->points[i])};
        low = (Point){MIN(low.x, turned.x), MIN(low.y, turned.y)};
        high = (Point){MAX(high.x, turned.x), MAX(high.y, turned.y)};
    }
    Point size = point_minus(high, low);
    double margin = MAX(size.x, size.y) * KNOB("MARGIN", 0.01);
    low.x -= margin + size.x * MAX(slant.shift.x, 0);
    low.y -= margin + size.y * MAX(slant.shift.y, 0);
    high.x += margin - size.x * MIN(slant.shift.x, 0);
    high.y += margin - size.y * MIN(slant.shift.y, 0);
    Polygon outline = {{low, {high.x, low.y}, high, {low.x, high.y}}, 4};
    for (unsigned i = 0; i < 4; i++) {
        Point corner = outline.corners[i];
        outline.corners[i] =
            (Point){corner.x * across.x + corner.y * up.x, corner.x * across.y + corner.y * up.y};
    }
    return outline;
}

bool partition_build(const Sites *sites, const Links *links, Slant slant, unsigned threads,
                     Control *control, Partition *partition, GError **error) {
    size_t subtrees = threads > 1 ? (size_t)threads * SUBTREES_A_THREAD : 1;
    *partition = (Partition){.points = sites->points, .count = sites->count};
    partition->order = MEMORY_NEW(uint32_t, sites->count, error);
    partition->cells = MEMORY_NEW(Cell, sites->count - 1, error);
    g_autofree uint8_t *buckets = MEMORY_NEW(uint8_t, sites->count, error);
    g_autofree Link *own_links = MEMORY_NEW(Link, links->count, error);
    g_autofree Task *tasks = MEMORY_NEW(Task, 4 * subtrees, error);
    if (!tasks) {
        partition_clear(partition);
        return false;
    }
    Builder builder = {partition, {.points = sites->points, .directions = slant.directions, .buckets = buckets}, slant.cuts, control, tasks, tasks + 1};
    for (unsigned d = 0; d < slant.directions; d++) {
        double angle = slant.angle + G_PI * d / slant.directions;
        builder.cutter.normals[d] = (Point){cos(angle), sin(angle)};
    }
    for (uint32_t i = 0; i < sites->count; i++) {
        partition->order[i] = i;
    }
    if (links->count) {
        memcpy(own_links, links->links, links->count * sizeof *own_links);
    }
    tasks[0].region = (Region){root_outline(sites, slant), partition->order, sites->count,
                               own_links, links->count};
    memcpy(partition->corners, tasks[0].region.outline.corners, sizeof partition->corners);
    size_t count = 1;
    for (; count < subtrees; count *= 2) {
        parallel_for(count, threads, run_level, &builder);
        builder.tasks = builder.children;
        builder.children += 2 * count;
    }
    parallel_for(count, threads, run_subtree, &builder);
    return true;
}

void partition_clear(Partition *partition) {
    g_free(partition->order);
    g_free(partition->cells);
    if (partition->portal_blocks) {
        g_ptr_array_unref(partition->portal_blocks);
    }
    *partition = (Partition){0};
}
