/* From the best decisions to the salesman path. */
#pragma once

#include "arora/dp/solver.h"

/* One end of a segment in a leaf. Endpoints 2k and 2k + 1 are the two sides of one crossing. */
typedef struct {
    const Point *portal;
    uint32_t mate; /* the segment's other end */
    uint32_t site; /* that the segment visits, or NO_SITE */
} Endpoint;

#define NO_SITE UINT32_MAX

/* A state on the best path, and where each of its ends is among the endpoints. */
typedef struct {
    Node node;
    State state;
    uint32_t endpoints[SCHEMA_MAX_ENDS];
} TracedState;

/* The number of the first crossing of a cell's cut. There is room for at least two. */
uint32_t traceback_first_crossing(const Plan *plan, uint32_t cell);

size_t traceback_endpoint_count(const Plan *plan);

TracedState traceback_root(const Plan *plan);

/* The children's states under a decision. */
void traceback_step(const Plan *plan, const TracedState *traced, const Decision *decision,
                    TracedState children[2]);

/* Solves the state, fills in the endpoints of every leaf below, and returns the cost. They are
 * incomplete if that is infinite or the solver has halted. */
double traceback_subtree(DpSolver *solver, const TracedState *traced, Endpoint *endpoints);

typedef struct {
    uint32_t *sites; /* receives the tour */
    Point *points;   /* if not NULL, receives the sites and the portals between them */
    size_t point_count;
    double cost;
} Path;

/* Walks once round the endpoints. There are at most as many points as endpoints and sites. */
void traceback_walk(const Plan *plan, const Endpoint *endpoints, Path *path);
