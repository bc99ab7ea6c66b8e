/* Surveys the subjects, plans the points, and runs them in parallel, one thread each. */
#include "base/memory.h"
#include "base/parallel.h"
#include "study/sweep_plan.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    const Subject *subjects;
    Survey *surveys;
    const SweepOptions *options;
    SweepTable *table;
    SweepPoint **queue;
    SweepPlan plan;
    Control inner; /* for the runs: their progress is replaced by the sweep's */
    const char *stage;
    size_t total;
    atomic_size_t done;
    atomic_bool warned;
    pthread_mutex_t lock; /* guards the table's rows and what follows */
    GError *error;        /* the first */
    size_t saved;         /* `done` at the last checkpoint */
    gint64 saved_at;
} Sweep;

static void report(void *data, const char *stage G_GNUC_UNUSED, double fraction G_GNUC_UNUSED,
                   double length G_GNUC_UNUSED) {
    Sweep *sweep = data;
    size_t done = atomic_load(&sweep->done);
    control_progress(sweep->inner.parent, sweep->stage, (double)done / (double)sweep->total, 0);
    pthread_mutex_lock(&sweep->lock);
    if (sweep->queue && sweep->options->checkpoint && done != sweep->saved &&
        g_get_monotonic_time() - sweep->saved_at >= G_USEC_PER_SEC) {
        sweep->options->checkpoint(sweep->options->checkpoint_data, sweep->table);
        sweep->saved = done;
        sweep->saved_at = g_get_monotonic_time();
    }
    pthread_mutex_unlock(&sweep->lock);
}

/* Every run of a subject would repeat the same warning. */
static void warn_once(void *data, const char *message) {
    Sweep *sweep = data;
    if (!atomic_exchange(&sweep->warned, true)) {
        control_warn(sweep->inner.parent, "%s", message);
    }
}

static void finish_task(Sweep *sweep, GError **error) {
    pthread_mutex_lock(&sweep->lock);
    if (!sweep->error) {
        sweep->error = g_steal_pointer(error);
    }
    pthread_mutex_unlock(&sweep->lock);
    atomic_fetch_add(&sweep->done, 1);
    control_progress(&sweep->inner, sweep->stage, 0, 0);
}

static void run_stage(Sweep *sweep, const char *stage, size_t count, ParallelTask task) {
    sweep->stage = stage;
    sweep->total = count;
    sweep->saved_at = g_get_monotonic_time();
    atomic_store(&sweep->done, 0);
    unsigned threads = sweep->options->threads;
    parallel_for(count, threads ? threads : g_get_num_processors(), task, sweep);
}

static SurveyReach reach_of(const SweepOptions *options) {
    if (options->size_count) {
        return options->skip_critical ? SURVEY_FLOOR : SURVEY_CRITICAL;
    }
    return options->common_size ? SURVEY_CRITICAL : SURVEY_SMALLEST;
}

static void run_survey(void *data, size_t index, unsigned worker G_GNUC_UNUSED) {
    Sweep *sweep = data;
    const SweepOptions *options = sweep->options;
    g_autoptr(GError) error = NULL;
    if (!control_should_stop(&sweep->inner) &&
        !survey_subject(&sweep->subjects[index], options->budget, reach_of(options), &sweep->inner,
                        &sweep->surveys[index], &error)) {
        control_cancel(&sweep->inner);
    }
    finish_task(sweep, &error);
}

static void run_point(void *data, size_t index, unsigned worker G_GNUC_UNUSED) {
    Sweep *sweep = data;
    const SweepPoint *point = sweep->queue[index];
    SweepRow row = point->row;
    g_autoptr(GError) error = NULL;
    if (!sweep_row_is(&row, STATUS_REFUSED) && !control_should_stop(&sweep->inner)) {
        Measurement measured;
        bool ran = measure_trial(point->subject, &point->trial, &sweep->inner, &measured, &error);
        row.status = ran ? measured.status : STATUS_FAILED;
        row.requests = measured.requests;
        row.misses = measured.misses;
        row.evictions = measured.evictions;
        row.seconds = measured.seconds;
    }
    pthread_mutex_lock(&sweep->lock);
    sweep->table->rows[point - sweep->plan.points] = row;
    pthread_mutex_unlock(&sweep->lock);
    finish_task(sweep, &error);
}

/* Large caches miss least, so with them first an interrupted sweep has the most to show. */
static int compare_by_urgency(const void *first, const void *second) {
    const SweepPoint *a = *(const SweepPoint *const *)first;
    const SweepPoint *b = *(const SweepPoint *const *)second;
    int order = SWEEP_ORDER(a->survey, b->survey);
    order = order ? order : SWEEP_ORDER(b->row.slots, a->row.slots);
    return order ? order : SWEEP_ORDER(a, b);
}

static void run_points(Sweep *sweep) {
    size_t count = sweep->plan.count;
    SweepTable *table = sweep->table;
    table->rows = MEMORY_NEW(SweepRow, count, &sweep->error);
    sweep->queue = MEMORY_NEW(SweepPoint *, count, &sweep->error);
    if (!sweep->queue) {
        return;
    }
    table->count = table->capacity = count;
    for (size_t i = 0; i < count; i++) {
        table->rows[i] = sweep->plan.points[i].row;
        sweep->queue[i] = &sweep->plan.points[i];
    }
    qsort(sweep->queue, count, sizeof *sweep->queue, compare_by_urgency);
    run_stage(sweep, "measuring", count, run_point);
}

bool sweep_run(const Subject *subjects, size_t count, const SweepOptions *options, Control *control,
               SweepTable *table, GError **error) {
    g_autofree Survey *surveys = MEMORY_NEW(Survey, count, error);
    if (!surveys || !sweep_check(options, subjects[0].kind, error)) {
        return false;
    }
    Sweep sweep = {
        .subjects = subjects,
        .surveys = surveys,
        .options = options,
        .table = table,
        .inner = {.parent = control, .progress = report, .warn = warn_once, .data = &sweep},
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    run_stage(&sweep, "finding the critical size", count, run_survey);
    if (control_reason(&sweep.inner) == STOP_NONE &&
        sweep_plan(subjects, surveys, count, options, control, table, &sweep.plan, &sweep.error)) {
        run_points(&sweep);
    }
    for (size_t i = 0; i < count; i++) {
        survey_clear(&surveys[i]);
    }
    g_free(sweep.queue);
    g_free(sweep.plan.points);
    if (sweep.error) {
        g_propagate_error(error, sweep.error);
    }
    return !sweep.error;
}
