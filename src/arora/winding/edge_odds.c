/* An edge's alpha-nearness is how much dearer the spanning tree becomes if it must hold that edge
 * (Helsgaun, "An Effective Implementation of the Lin-Kernighan Traveling Salesman Heuristic",
 * 2000). The odds are the mean, over the later trees of a Held-Karp ascent, of
 *
 *     1 / (1 + alpha / softness)^2
 *
 * so they come near the edge's value in the subtour relaxation, and still rank the edges that no
 * tree held. */
#include "arora/winding/edge_odds.h"

#include "arora/winding/ascent.h"
#include "base/memory.h"

_Static_assert((int)GRID_BITS <= (int)DELAUNAY_BITS, "the sites must fit the exact predicates");

enum { STEPS = 40, SAMPLES = 24 };

/* In units of the local spacing. The steps stay large enough for the trees to differ. */
static const float FIRST_STEP = 0.5F;
static const float LAST_STEP = 0.06F;
static const float SOFTNESS = 0.02F;

/* Every edge has some chance, so of two cuts that sever nothing likely the shorter wins. */
static const float LEAST_ODDS = 0.003F;

/* A tour has two edges at a site, however many are equally good, as at the centre of a circle. */
static const float MOST_ODDS_A_SITE = 4;

/* The triangulation's edges between sites. */
typedef struct {
    NeighbourGraph graph;
    uint32_t *half_edges; /* one of each */
    float *odds;
} Edges;

static void list_edges(const Sites *sites, const Triangulation *mesh, Edges *edges) {
    NeighbourGraph *graph = &edges->graph;
    for (uint32_t half_edge = 0; half_edge < mesh->half_edge_count; half_edge++) {
        uint32_t a = mesh->half_edges[half_edge].origin;
        uint32_t b = half_edge_target(mesh, half_edge);
        if (a < b && b < sites->count) {
            edges->half_edges[graph->count] = half_edge;
            edges->odds[graph->count] = LEAST_ODDS;
            graph->edges[graph->count++] =
                (GraphEdge){a, b, (float)point_distance(sites->points[a], sites->points[b])};
        }
    }
}

static void add_sample(const PenaltyAscent *ascent, Edges *edges) {
    const Mst *tree = &ascent->tree;
    for (uint32_t i = 0; i < edges->graph.count; i++) {
        const GraphEdge *edge = &edges->graph.edges[i];
        float alpha = mst_cost(tree, edge) - mst_bottleneck(tree, edge->a, edge->b);
        float spacing = (ascent->spacing[edge->a] + ascent->spacing[edge->b]) / 2;
        float softness = SOFTNESS * (spacing + edge->distance) / 2;
        float nearness = softness / (softness + MAX(alpha, 0));
        edges->odds[i] += nearness * nearness / SAMPLES;
    }
}

static bool sample_trees(Edges *edges, Control *control, GError **error) {
    PenaltyAscent ascent;
    bool ready = penalty_ascent_init(&ascent, &edges->graph, error);
    for (unsigned left = STEPS; ready && left-- > 0 && !control_should_stop(control);) {
        control_progress(control, "dp", 0, 0);
        mst_solve(&ascent.tree);
        if (left < SAMPLES) {
            add_sample(&ascent, edges);
        }
        penalty_ascent_step(&ascent, LAST_STEP * powf(FIRST_STEP / LAST_STEP, (float)left / STEPS));
    }
    penalty_ascent_clear(&ascent);
    return ready;
}

static bool write_odds(const Edges *edges, EdgeOdds *edge_odds, GError **error) {
    const NeighbourGraph *graph = &edges->graph;
    float *odds = edge_odds->odds = MEMORY_NEW(float, edge_odds->mesh.half_edge_count, error);
    g_autofree float *sums = MEMORY_NEW(float, graph->cities, error);
    if (!sums) {
        return false;
    }
    for (uint32_t i = 0; i < graph->count; i++) {
        sums[graph->edges[i].a] += edges->odds[i];
        sums[graph->edges[i].b] += edges->odds[i];
    }
    for (uint32_t i = 0; i < graph->count; i++) {
        float crowding = MAX(sums[graph->edges[i].a], sums[graph->edges[i].b]) / MOST_ODDS_A_SITE;
        uint32_t half_edge = edges->half_edges[i];
        odds[half_edge] = odds[edge_odds->mesh.half_edges[half_edge].twin] =
            edges->odds[i] / MAX(crowding, 1);
    }
    return true;
}

bool edge_odds_find(const Sites *sites, Control *control, EdgeOdds *edge_odds, GError **error) {
    *edge_odds = (EdgeOdds){0};
    if (!delaunay_triangulate(sites->points, sites->count, control, &edge_odds->mesh, error)) {
        return false;
    }
    if (control_should_stop(control)) {
        return true;
    }
    size_t most = edge_odds->mesh.half_edge_count / 2;
    g_autofree GraphEdge *graph_edges = MEMORY_NEW(GraphEdge, most, error);
    g_autofree uint32_t *half_edges = MEMORY_NEW(uint32_t, most, error);
    g_autofree float *odds = MEMORY_NEW(float, most, error);
    if (!odds) {
        return false;
    }
    Edges edges = {{sites->count, 0, graph_edges}, half_edges, odds};
    list_edges(sites, &edge_odds->mesh, &edges);
    return sample_trees(&edges, control, error) &&
           (control_should_stop(control) || write_odds(&edges, edge_odds, error));
}

void edge_odds_clear(EdgeOdds *edge_odds) {
    g_free(edge_odds->mesh.half_edges);
    g_free(edge_odds->odds);
    *edge_odds = (EdgeOdds){0};
}
