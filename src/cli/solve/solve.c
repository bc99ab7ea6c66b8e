#include "cli/batch/batch_command.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/solve/report_json.h"
#include "cli/solve/rescue.h"
#include "cli/solve/solve_job.h"
#include "cli/terminal.h"
#include "formats/excellon/drill.h"
#include "io/output.h"
#include "study/trace/trace_recorder.h"

#include <limits.h>
#include <math.h>

static void log_stage(const SolveJob *job, const char *stage, gint64 start) {
    control_log_stage(&(Control){.log = job->request.verbose ? terminal_log : NULL}, stage, start,
                      NAN);
}

static bool load(const Arguments *arguments, BatchFile *file, gint64 start, SolveJob *job,
                 GError **error) {
    ReadOptions options = input_options_read(arguments);
    bool read = instance_read_lines(file->lines, &options, &(Control){.warn = terminal_warn},
                                    &job->instance, error);
    batch_file_close(file);
    if (!read || !solve_job_prepare(arguments, job, error)) {
        return false;
    }
    log_stage(job, "read", start);
    return true;
}

/* A drill is shown as it travels, from the first hole to the last. */
static Map map_of(const SolveJob *job) {
    return (Map){
        .instance = &job->instance,
        .tour = job->solution.tour,
        .open = job->request.options.refine.route.open || drill_of(&job->instance),
        .drawing = job->solution.dp.drawing.border_count ? &job->solution.dp.drawing : NULL,
        .edges = job->solution.proof.edges,
        .edge_count = job->solution.proof.edge_count,
        .layers = job->request.layers,
        .size = job->request.pictures.size,
    };
}

/* An estimate of the time from the end of the solve to the end of the process. */
static double finishing_seconds(const SolveJob *job) {
    Map map = map_of(job);
    double cities = job->instance.count;
    return 0.002 + 2e-8 * cities + (job->request.tour_path ? 0.003 + 2e-7 * cities : 0) +
           picture_request_seconds(&job->request.pictures, &map);
}

static bool solve(SolveJob *job, Output **record, GError **error) {
    Control *control = terminal_control(job->request.quiet);
    control->log = job->request.verbose ? terminal_log : NULL;
    if (job->request.record_path) {
        *record = output_open(job->request.record_path, error);
        if (!*record) {
            return false;
        }
        trace_recorder_attach(&job->request.options.dp.cache, output_stream(*record));
    }
    control->deadline = time_limit_deadline(&job->request.time_limit, finishing_seconds(job));
    bool solved = solve_job_run(job, control, error);
    terminal_end_progress();
    if (solved && job->request.options.keep_edges && job->request.layers != LAYERS_ALL &&
        !job->solution.proof.edges) {
        terminal_say("warning: the picture has no edges layer, because %s",
                     job->solution.proof.proven
                         ? "the bound left no edge to decide"
                         : "no proof got as far as listing them; try --prove");
    }
    return solved;
}

static bool write_tour(const SolveJob *job, GError **error) {
    const SolveRequest *request = &job->request;
    GError *failure = NULL;
    tour_write(request->tour_path, request->format, &job->instance, job->solution.tour,
               request->options.refine.route.open, &failure);
    return outputs_settle(request->tour_path, &failure, error);
}

static bool write_record(const SolveJob *job, Output *record, GError **error) {
    GError *failure = NULL;
    output_commit(record, &failure);
    return outputs_settle(job->request.record_path, &failure, error);
}

/* Takes the record, which may be NULL. */
static bool write_outputs(const SolveJob *job, Output *record, GError **error) {
    const SolveRequest *request = &job->request;
    gint64 start = g_get_monotonic_time();
    Map map = map_of(job);
    bool tour_kept = request->tour_path && write_tour(job, error);
    bool written = tour_kept || !request->tour_path;
    written &= !record || write_record(job, record, error);
    written &= outputs_draw(&request->pictures, &map, error);
    if (!written && !tour_kept) {
        rescue_tour(request->format, map.instance, map.tour, request->options.refine.route.open);
    }
    log_stage(job, "write", start);
    return written;
}

static void print_report(const SolveJob *job) {
    Report report = solve_job_report(job, time_limit_elapsed(&job->request.time_limit));
    FILE *stream = solve_request_report_stream(&job->request);
    if (stream) {
        (job->request.json ? report_print_json : report_print)(&report, stream);
    }
}

static bool solve_and_write(SolveJob *job, GError **error) {
    Output *record = NULL;
    if (!solve(job, &record, error)) {
        output_discard(record);
        return false;
    }
    bool written = write_outputs(job, record, error);
    print_report(job);
    return written;
}

/* Only its content tells whether a file alone is a batch. */
static bool open_only_file(const Arguments *arguments, SolveRequest *request, BatchFile *file,
                           GError **error) {
    ReadOptions options = input_options_read(arguments);
    return arguments_files(arguments)[1] ||
           (batch_file_open(file, request->cities_path, options.encoding, request->by_lines,
                            error) &&
            (request->is_batch || batch_file_has_several(file, &request->is_batch, error)));
}

static bool run_solve(const Arguments *arguments, GError **error) {
    SolveJob job = {0};
    BatchFile file = {0};
    bool done = solve_request_read(arguments, &job.request, error);
    gint64 start = g_get_monotonic_time();
    done = done && open_only_file(arguments, &job.request, &file, error) &&
           (job.request.is_batch
                ? batch_command_run(arguments, &job.request, &file, error)
                : load(arguments, &file, start, &job, error) && solve_and_write(&job, error));
    batch_file_close(&file);
    solve_job_clear(&job);
    return done;
}

const Command command_solve = {
    .name = "solve",
    .summary = "find a short tour (the default command)",
    .usage = "[options] FILE...",
    .description =
        "Finds a short tour through the cities in FILE with Arora's dynamic program over a bounded "
        "cache, refines it by local search, and proves it optimal or says how far from optimal it "
        "can be at most. FILE is a TSPLIB instance, a list of x y pairs, a CSV table, a matrix of "
        "distances, GPX, KML, GeoJSON or an Excellon drill file, plain or compressed; - is "
        "standard input. Several files, or a test set with an instance on each line, are solved as "
        "a batch, with a line of results for each instance. Ctrl-C ends the search and writes the "
        "best tour so far.",
    .examples = "# Solve, keep the tour, and draw it\n"
                "a100 -o best.tour --png tour.png cities.tsp\n"
                "# The optimum, and proof of it\n"
                "a100 --prove -o best.tour cities.tsp\n"
                "# Spend ten seconds, and get your own rows back in visiting order\n"
                "a100 --time 10 -o visits.csv sites.csv\n"
                "# Waypoints in, and a route for the device out\n"
                "a100 -o route.gpx stops.gpx\n"
                "# The quickest round on a matrix of driving times\n"
                "a100 -o round.csv minutes.csv\n"
                "# Reorder a board's holes within each tool\n"
                "a100 -o quick.drl board.drl\n"
                "# Prove a whole test set, and write it back with its tours\n"
                "a100 --prove -o solved.txt tsp100_test.txt\n"
                "# A line of JSON and a tour for each of many files\n"
                "a100 --json -o tours/ *.tsp\n"
                "# A route from city 3 that does not return\n"
                "a100 --open --start 3 -o - cities.tsp\n"
                "# The dissertation's solver on a small cache, and what it did\n"
                "a100 --classic --portals 2 --cache 1K --show all --svg dp.svg cities.tsp\n",
    .groups = solve_option_groups,
    .min_files = 1,
    .max_files = UINT_MAX,
    .run = run_solve,
};
