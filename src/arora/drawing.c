#include "arora/drawing.h"

#include "base/memory.h"

static void add_border(Drawing *drawing, Point from, Point to, unsigned depth) {
    drawing->borders[2 * drawing->border_count] = from;
    drawing->borders[2 * drawing->border_count + 1] = to;
    drawing->border_depths[drawing->border_count++] = (uint8_t)MIN(depth, UINT8_MAX);
}

static void add_subtree(Drawing *drawing, const Partition *partition, Node node, unsigned depth) {
    if (node_is_leaf(node)) {
        return;
    }
    const Cell *cell = &partition->cells[node.cell];
    if (!partition->mesh) {
        add_border(drawing, cell->from, cell->to, depth);
    }
    for (unsigned i = 0; i < cell->portal_count; i++) {
        drawing->portals[drawing->portal_count++] = cell->portals[i];
    }
    add_subtree(drawing, partition, partition_child(partition, node, LEFT), depth + 1);
    add_subtree(drawing, partition, partition_child(partition, node, RIGHT), depth + 1);
}

/* A winding cut runs from the middle of each edge that it severs to the centres of the triangles on
 * either side, so it passes through its portals. The outermost edges stand for the root cell. */
static void add_winding_borders(Drawing *drawing, const Partition *partition) {
    const Triangulation *mesh = partition->mesh;
    for (uint32_t half_edge = 0; half_edge < mesh->half_edge_count; half_edge++) {
        if (!half_edge_joins_points(mesh, half_edge)) {
            continue;
        }
        Point from = partition->points[mesh->half_edges[half_edge].origin];
        Point to = partition->points[half_edge_target(mesh, half_edge)];
        uint32_t apex = mesh->half_edges[half_edge_previous(half_edge)].origin;
        if (apex < partition->count) {
            Point middle = point_between(from, to, 0.5);
            add_border(drawing, middle, point_between(middle, partition->points[apex], 1.0 / 3),
                       partition->edge_depths[half_edge]);
        } else {
            add_border(drawing, from, to, 0);
        }
    }
}

static void add_outline(Drawing *drawing, const Partition *partition) {
    for (unsigned i = 0; i < 4; i++) {
        add_border(drawing, partition->corners[i], partition->corners[(i + 1) % 4], 0);
    }
}

static void restore(const Sites *sites, Point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        points[i] = sites_restore_point(sites, points[i]);
    }
}

bool drawing_make(const Sites *sites, const Plan *plan, Path *path, Drawing *drawing,
                  GError **error) {
    const Partition *partition = &plan->partition;
    size_t borders =
        partition->mesh ? partition->mesh->half_edge_count : (size_t)partition->count + 3;
    *drawing = (Drawing){.path = g_steal_pointer(&path->points), .path_count = path->point_count};
    drawing->borders = MEMORY_NEW(Point, 2 * borders, error);
    drawing->border_depths = MEMORY_NEW(uint8_t, borders, error);
    drawing->portals = MEMORY_NEW(Point, plan->leaf_start[partition->count] / 2, error);
    if (!drawing->portals) {
        drawing_clear(drawing);
        return false;
    }
    (partition->mesh ? add_winding_borders : add_outline)(drawing, partition);
    add_subtree(drawing, partition, partition_root(partition), 1);
    restore(sites, drawing->borders, 2 * drawing->border_count);
    restore(sites, drawing->portals, drawing->portal_count);
    restore(sites, drawing->path, drawing->path_count);
    return true;
}

void drawing_clear(Drawing *drawing) {
    g_free(drawing->borders);
    g_free(drawing->border_depths);
    g_free(drawing->portals);
    g_free(drawing->path);
    *drawing = (Drawing){0};
}
