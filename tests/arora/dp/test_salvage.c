/* A DP that is stopped part of the way, by its own progress and not by a clock. */
#include "arora/layouts.h"
#include "support/permutation.h"
#include "support/suite.h"

enum { COUNT = 3000 };

typedef struct {
    Control control;
    double fraction;
    StopReason reason;
} Stopper;

static void stop_at_fraction(void *data, const char *stage, double fraction, double length) {
    (void)stage, (void)length;
    Stopper *stopper = data;
    stopper->control.last_report = 0; /* so that every poll reports */
    if (fraction >= stopper->fraction) {
        stopper->control.reason = (int)stopper->reason;
    }
}

/* The cost pass is the first half of the progress. */
static double length_when_stopped(Rig *rig, double fraction, StopReason reason) {
    Stopper stopper = {{.progress = stop_at_fraction, .data = &stopper}, fraction, reason};
    ShiftJob job = rig->job;
    job.control = &stopper.control;
    job.reports = true;
    ShiftResult result;
    g_assert_true(shift_solve(&job, &result, NULL));
    CU_ASSERT_EQUAL(result.stopped, fraction < 1);
    CU_ASSERT(is_permutation(result.tour, COUNT));
    double length = layout_tour_length(rig->sites.points, result.tour, COUNT);
    shift_result_clear(&result);
    return length;
}

static void open_uniform(Rig *rig, Cuts cuts) {
    g_autofree Point *cities = layout_make(LAYOUT_UNIFORM, COUNT, &(Random){1});
    rig_open(rig, cities, COUNT, &(AroraOptions){.cuts = cuts, .width = 3, .shifts = 1});
}

/* The later the stop, the more the tour gains on the Hilbert curve. */
static void check_steady_gain(double first_fraction, StopReason reason) {
    for (Cuts cuts = CUTS_WINDING; cuts <= CUTS_GAP; cuts++) {
        Rig rig;
        open_uniform(&rig, cuts);
        double curve = length_when_stopped(&rig, 0, reason);
        double whole = length_when_stopped(&rig, 2, reason);
        double last = INFINITY;
        for (unsigned quarter = 1; quarter < 4; quarter++) {
            double length = length_when_stopped(&rig, first_fraction + quarter / 8.0, reason);
            CU_ASSERT(whole < length && length < last);
            last = length;
        }
        CU_ASSERT(curve - last > 0.2 * (curve - whole));
        rig_close(&rig);
    }
}

static void cancelled_cost_pass_keeps_its_cells(void) {
    check_steady_gain(0, STOP_CANCELLED);
}

static void traceback_out_of_time_keeps_its_cells(void) {
    check_steady_gain(0.5, STOP_TIME);
}

static void draft_stands_in_for_what_is_undone(void) {
    Rig rig;
    ShiftResult draft;
    open_uniform(&rig, CUTS_GAP);
    g_assert_true(shift_solve(&rig.job, &draft, NULL));
    rig.job.draft = draft.tour;
    CU_ASSERT_EQUAL(length_when_stopped(&rig, 0, STOP_TIME),
                    layout_tour_length(rig.sites.points, draft.tour, COUNT));
    shift_result_clear(&draft);
    rig_close(&rig);
}

static void threads_keep_their_cells(void) {
    g_autofree Point *cities = layout_make(LAYOUT_UNIFORM, 2 * COUNT, &(Random){2});
    for (unsigned tenths = 1; tenths < 10; tenths += 2) {
        Stopper stopper = {{.progress = stop_at_fraction, .data = &stopper},
                           tenths / 10.0,
                           tenths < 5 ? STOP_CANCELLED : STOP_TIME};
        AroraOptions options = {.width = 3, .threads = 2};
        AroraResult result;
        g_assert_true(arora_solve(cities, 2 * COUNT, &options, &stopper.control, &result, NULL));
        CU_ASSERT(is_permutation(result.tour, 2 * COUNT));
        arora_result_clear(&result);
    }
}

TEST_SUITE(TEST(cancelled_cost_pass_keeps_its_cells), TEST(traceback_out_of_time_keeps_its_cells),
           TEST(draft_stands_in_for_what_is_undone), TEST(threads_keep_their_cells))
