#include "api/job.h"

#include "api/boundary.h"
#include "api/canceller.h"
#include "base/memory.h"
#include "instance/matrix.h"
#include "solve/solve.h"

#include <string.h>

typedef struct {
    a100_solve_options asked;
    Control control;
    Instance instance;
    SolveOptions options;
} Call;

static void pass_progress(void *data, const char *stage, double fraction, double length) {
    Call *call = data;
    if (!call->asked.progress(
            &(a100_progress){stage, fraction, length, atomic_load(&call->control.bound)},
            call->asked.data)) {
        control_cancel(&call->control);
    }
}

static void pass_warning(void *data, const char *message) {
    const Call *call = data;
    call->asked.warning(message, call->asked.data);
}

static bool start_control(Call *call, GError **error) {
    const a100_solve_options *asked = &call->asked;
    if (!(asked->seconds >= 0 && asked->seconds <= CONTROL_MAX_SECONDS)) {
        return FAIL(error, ERROR_USAGE,
                    "seconds must be from 0 to " G_STRINGIFY(CONTROL_MAX_SECONDS));
    }
    if (asked->seconds > 0) {
        call->control.deadline = g_get_monotonic_time() + (gint64)(asked->seconds * G_USEC_PER_SEC);
    }
    call->control.progress = asked->progress ? pass_progress : NULL;
    call->control.warn = asked->warning ? pass_warning : NULL;
    call->control.data = call;
    return true;
}

static bool read_ids(Call *call, GError **error) {
    Instance *instance = &call->instance;
    if (!call->asked.ids) {
        return true;
    }
    instance->ids = MEMORY_NEW(int64_t, instance->count, error);
    return instance->ids &&
           memcpy(instance->ids, call->asked.ids, instance->count * sizeof(int64_t));
}

static bool read_fixed_edges(Call *call, GError **error) {
    const a100_solve_options *asked = &call->asked;
    Instance *instance = &call->instance;
    if (!asked->fixed_edge_count) {
        return true;
    }
    if (!asked->fixed_edges) {
        return FAIL(error, ERROR_USAGE, "fixed_edges cannot be NULL unless their count is 0");
    }
    instance->fixed_edges = MEMORY_NEW(Edge, asked->fixed_edge_count, error);
    for (uint32_t i = 0; instance->fixed_edges && i < asked->fixed_edge_count; i++) {
        instance->fixed_edges[instance->fixed_count++] =
            (Edge){asked->fixed_edges[i].a, asked->fixed_edges[i].b};
    }
    return instance->fixed_edges;
}

static bool read_points(Call *call, const a100_point *points, size_t count, GError **error) {
    Instance *instance = &call->instance;
    if (count < 1 || count > INSTANCE_MAX_CITIES) {
        return FAIL(error, ERROR_INPUT, "there must be from 1 to %u points, not %zu",
                    INSTANCE_MAX_CITIES, count);
    }
    instance->metric = METRIC_EUCLIDEAN;
    instance->count = (uint32_t)count;
    if (call->asked.metric && !metric_parse(call->asked.metric, &instance->metric, error)) {
        return false;
    }
    instance->points = MEMORY_NEW(Point, count, error);
    if (!instance->points) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        instance->points[i] = (Point){points[i].x, points[i].y};
    }
    if (!call->asked.z) {
        return true;
    }
    if (!metric_is_3d(instance->metric)) {
        return FAIL(error, ERROR_USAGE,
                    "a third coordinate needs the metric EUC_3D, MAN_3D or MAX_3D, not %s",
                    metric_name(instance->metric));
    }
    instance->heights = MEMORY_NEW(double, count, error);
    return instance->heights && memcpy(instance->heights, call->asked.z, count * sizeof(double));
}

static bool read_matrix(Call *call, const double *data, size_t count, GError **error) {
    Metric metric = METRIC_EXPLICIT;
    if (count < 1 || count > MATRIX_MAX_CITIES) {
        return FAIL(error, ERROR_INPUT, "a matrix must have from 1 to %u rows, not %zu",
                    MATRIX_MAX_CITIES, count);
    }
    if (call->asked.metric && !metric_parse(call->asked.metric, &metric, error)) {
        return false;
    }
    if (metric != METRIC_EXPLICIT || call->asked.z) {
        return FAIL(error, ERROR_USAGE, "a matrix takes neither a metric nor coordinates");
    }
    double *matrix = MEMORY_NEW(double, count *count, error);
    if (matrix) {
        matrix_adopt(&call->instance, memcpy(matrix, data, count * count * sizeof *matrix),
                     (uint32_t)count);
    }
    return matrix;
}

/* The pipeline would take UINT32_MAX for no city at all. */
static bool check_ends(const a100_solve_options *asked, uint32_t count, GError **error) {
    return (!asked->has_start || error_unless_at_most("start", asked->start, count - 1, error)) &&
           (!asked->has_end || error_unless_at_most("end", asked->end, count - 1, error));
}

static bool check_given_tour(const uint32_t *tour, uint32_t count, GError **error) {
    g_autofree bool *seen = MEMORY_NEW(bool, count, error);
    for (uint32_t i = 0; seen && i < count; i++) {
        if (tour[i] >= count || seen[tour[i]]) {
            return FAIL(error, ERROR_INPUT, "given_tour[%u] is %u, which is %s", i, tour[i],
                        tour[i] >= count ? "not a point" : "a repeat");
        }
        seen[tour[i]] = true;
    }
    return seen != NULL;
}

static bool read_options(Call *call, GError **error) {
    const a100_solve_options *asked = &call->asked;
    uint32_t count = call->instance.count;
    call->options = (SolveOptions){
        .dp.portals = asked->portals,
        .dp.width = (int)MIN(asked->width, INT_MAX),
        .dp.crossings = asked->crossings,
        .dp.shifts = asked->shifts,
        .dp.threads = asked->threads,
        .dp.seed = asked->seed,
        .dp.quick = !(asked->no_refine || asked->portals || asked->width || asked->crossings ||
                      asked->shifts),
        .dp.cache.policy = asked->cache_policy,
        .refine.route.start = asked->has_start ? asked->start : NO_CITY,
        .refine.route.end = asked->has_end ? asked->end : NO_CITY,
        .refine.route.open = asked->open,
        .refine.search = !asked->no_refine,
        .refine.threads = asked->threads,
        .refine.seed = asked->seed,
        .given_tour = asked->given_tour,
    };
    if ((unsigned)asked->prove > A100_NO_PROVE) {
        return FAIL(error, ERROR_USAGE, "prove must be one of a100_prove, not %u",
                    (unsigned)asked->prove);
    }
    if (!call->options.dp.quick && !instance_has_plane(&call->instance)) {
        control_warn(&call->control, "Arora's dynamic program needs a plane, so it is skipped and "
                                     "its options have no effect");
    }
    bool attempts = asked->prove == A100_PROVE_IF_EASY && !asked->no_refine;
    call->options.proof = asked->prove == A100_PROVE ? PROOF_TO_THE_END
                          : attempts                 ? PROOF_ATTEMPT
                                                     : PROOF_NONE;
    CacheConfig *cache = &call->options.dp.cache;
    return arora_check_options(&call->options.dp, error) && check_ends(asked, count, error) &&
           cache_plan(cache, NULL, error) &&
           (!asked->cache_size || cache_size_parse(asked->cache_size, &cache->size, error)) &&
           (!asked->given_tour || check_given_tour(asked->given_tour, count, error));
}

static void write_result(const Solution *solution, a100_solve_result *result) {
    static const a100_stop stops[] = {[STOP_NONE] = A100_NOT_STOPPED,
                                      [STOP_TIME] = A100_STOPPED_BY_TIME,
                                      [STOP_CANCELLED] = A100_STOPPED_BY_CANCEL};
    a100_solve_result ours = {
        .length = (double)solution->length,
        .first_length = (double)solution->first_length,
        .stopped = stops[solution->stopped],
        .cache_hits = solution->dp.cache.hits,
        .cache_misses = solution->dp.cache.misses,
        .cache_evictions = solution->dp.cache.evictions,
        .lower_bound = (double)solution->proof.lower_bound,
        .proven = solution->proof.proven,
        .proof_seconds = solution->proof_seconds,
        .proof_states = solution->proof.states,
        .proof_nodes = solution->proof.nodes,
        .proof_cache_hits = solution->proof.cache.hits,
        .proof_cache_misses = solution->proof.cache.misses,
        .proof_cache_evictions = solution->proof.cache.evictions,
    };
    boundary_write(result, &ours, sizeof ours);
}

static bool read_cities(Call *call, const a100_job *job, GError **error) {
    if (!(job->points || job->matrix) || !job->tour) {
        return FAIL(error, ERROR_USAGE, "the cities and the tour cannot be NULL");
    }
    if (job->points && job->matrix) {
        return FAIL(error, ERROR_USAGE, "a job has points or a matrix, but not both");
    }
    return job->points ? read_points(call, job->points, job->count, error)
                       : read_matrix(call, job->matrix, job->count, error);
}

static bool read_job(Call *call, const a100_job *job, GError **error) {
    return (!job->result || boundary_check(job->result, error)) && start_control(call, error) &&
           read_cities(call, job, error) && read_ids(call, error) &&
           read_fixed_edges(call, error) && instance_validate(&call->instance, error) &&
           read_options(call, error);
}

bool job_check(const a100_job *job, GError **error) {
    Call call = {0};
    bool ok = boundary_read(&call.asked, sizeof call.asked, job->options, error);
    call.asked.warning = NULL;
    ok = ok && read_job(&call, job, error);
    instance_clear(&call.instance);
    return ok;
}

bool job_solve(const a100_job *job, Control *batch, GError **error) {
    Call call = {0};
    Solution solution = {0};
    bool ok = boundary_read(&call.asked, sizeof call.asked, job->options, error);
    call.control.parent = batch ? batch : canceller_control(call.asked.canceller);
    if (batch && !call.asked.threads) {
        call.asked.threads = 1;
    }
    ok = ok && read_job(&call, job, error) &&
         solve_instance(&call.instance, &call.options, &call.control, &solution, error);
    if (ok) {
        memcpy(job->tour, solution.tour, job->count * sizeof *job->tour);
        if (job->result) {
            write_result(&solution, job->result);
        }
        solution_clear(&solution);
    }
    instance_clear(&call.instance);
    return ok;
}
