/* Solves one shifted and rotated copy of the sites. */
#pragma once

#include "arora/dp/traceback.h"
#include "arora/settings.h"

typedef struct {
    const Sites *sites;
    const ShortEdges *short_edges; /* for straight cuts */
    const EdgeOdds *edge_odds;     /* for winding ones */
    const AroraOptions *options;   /* resolved */
    Control *control;
    Memo *memos; /* one for each thread that it may use */
    unsigned threads;
    unsigned number;
    bool reports;          /* progress */
    const uint32_t *draft; /* a tour of the sites for what a stopped DP leaves undone, or NULL */
} ShiftJob;

typedef struct {
    uint32_t *tour; /* of the sites; NULL if stopped too soon, or if winding cuts hold none */
    bool stopped;   /* then the tour has only the finished cells, and no costs or drawing */
    double cost;    /* what the cost function returned */
    double path_cost;
    Drawing drawing;
} ShiftResult;

/* Partition, portalize and number. If the control stops it the plan is incomplete. Its
 * partition is empty if winding cuts do not suit the sites. */
bool shift_plan(const ShiftJob *job, const Settings *settings, Plan *plan, GError **error);

bool shift_solve(const ShiftJob *job, ShiftResult *result, GError **error);

void shift_result_clear(ShiftResult *result);
