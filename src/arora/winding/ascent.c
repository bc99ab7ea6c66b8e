/* Subgradient ascent on spanning trees (Held and Karp, "The Traveling-Salesman Problem and Minimum
 * Spanning Trees: Part II", 1971). A site's penalty rises with its degree less 2. That alone is
 * slow to notice a whole row or cluster that hangs from one edge, so each component that Boruvka's
 * algorithm formed moves as one too, by its number of outer edges less 2. */
#include "arora/winding/ascent.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { MOST_DEGREE = 4 };

static const float MOMENTUM = 0.5F;
static const float CLUSTER_STEP = 0.5F;

bool penalty_ascent_init(PenaltyAscent *ascent, const NeighbourGraph *graph, GError **error) {
    *ascent = (PenaltyAscent){0};
    ascent->spacing = MEMORY_NEW(float, graph->cities, error);
    ascent->velocity = MEMORY_NEW(float, graph->cities, error);
    ascent->clusters = MEMORY_NEW(Cluster, 2 * (size_t)graph->cities, error);
    g_autofree uint32_t *degrees = MEMORY_NEW(uint32_t, graph->cities, error);
    if (!degrees) {
        return false;
    }
    for (const GraphEdge *edge = graph->edges; edge < graph->edges + graph->count; edge++) {
        ascent->spacing[edge->a] += edge->distance;
        ascent->spacing[edge->b] += edge->distance;
        degrees[edge->a]++;
        degrees[edge->b]++;
    }
    for (uint32_t site = 0; site < graph->cities; site++) {
        ascent->spacing[site] /= (float)degrees[site];
    }
    return mst_init(&ascent->tree, graph, error);
}

/* Leaves in each site's cluster the sum of the moves of the components that hold it. */
static void move_clusters(PenaltyAscent *ascent) {
    const Mst *tree = &ascent->tree;
    Cluster *clusters = ascent->clusters;
    uint32_t sites = tree->graph->cities;
    for (uint32_t site = 0; site < sites; site++) {
        clusters[site] = (Cluster){ascent->spacing[site], 1, tree->degrees[site] - 2, 0};
    }
    memset(clusters + sites, 0, sites * sizeof *clusters);
    uint32_t root = 0;
    for (; clusters[root].sites < sites; root++) {
        Cluster *parent = &clusters[tree->parents[root]];
        parent->spacing += clusters[root].spacing;
        parent->sites += clusters[root].sites;
        parent->excess += clusters[root].excess;
    }
    for (uint32_t i = root; i-- > 0;) {
        Cluster *own = &clusters[i];
        own->move = clusters[tree->parents[i]].move;
        if (i >= sites) {
            /* Its rim, which feels the move, has about the root of its sites. */
            float size = (float)own->sites;
            own->move += CLUSTER_STEP * (float)own->excess * own->spacing / (size * sqrtf(size));
        }
    }
}

void penalty_ascent_step(PenaltyAscent *ascent, float size) {
    Mst *tree = &ascent->tree;
    move_clusters(ascent);
    for (uint32_t site = 0; site < tree->graph->cities; site++) {
        float *velocity = &ascent->velocity[site];
        float excess = (float)(MIN(tree->degrees[site], MOST_DEGREE) - 2);
        *velocity += (1 - MOMENTUM) * (excess - *velocity);
        tree->penalties[site] +=
            size * (ascent->spacing[site] * *velocity + ascent->clusters[site].move);
    }
}

void penalty_ascent_clear(PenaltyAscent *ascent) {
    mst_clear(&ascent->tree);
    g_free(ascent->spacing);
    g_free(ascent->velocity);
    g_free(ascent->clusters);
    *ascent = (PenaltyAscent){0};
}
