#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/solve/report.h"
#include "cli/solve/rescue.h"
#include "cli/solve/solve_request.h"
#include "cli/solve/suitability.h"
#include "cli/terminal.h"
#include "formats/excellon/drill.h"
#include "formats/read.h"
#include "io/output.h"
#include "solve/groups.h"
#include "study/trace/trace_recorder.h"

typedef struct {
    SolveRequest request;
    Instance instance;
    uint32_t *given_tour;
    Optimum optimum;
    Output *record; /* or NULL */
    Solution solution;
} SolveRun;

static bool find_city(const Arguments *arguments, const char *option, const Instance *instance,
                      uint32_t *city, GError **error) {
    const char *text = arguments_text(arguments, option);
    if (text && !instance_find_city(instance, text, city, error)) {
        g_prefix_error(error, "--%s: ", option);
        return false;
    }
    return true;
}

static void log_stage(const SolveRun *run, const char *stage, gint64 start) {
    control_log_stage(&(Control){.log = run->request.verbose ? terminal_log : NULL}, stage, start,
                      NAN);
}

static bool load(const Arguments *arguments, SolveRun *run, GError **error) {
    gint64 start = g_get_monotonic_time();
    SolveRequest *request = &run->request;
    Route *route = &request->options.refine.route;
    if (!input_options_load(arguments, request->cities_path, &run->instance, error) ||
        !suit_request_to_instance(arguments, request, &run->instance, error) ||
        !find_city(arguments, "start", &run->instance, &route->start, error) ||
        !find_city(arguments, "end", &run->instance, &route->end, error)) {
        return false;
    }
    if (request->given_path) {
        run->given_tour = input_options_load_tour(arguments, request->given_path, &run->instance,
                                                  &route->open, error);
        if (!run->given_tour) {
            return false;
        }
        request->options.given_tour = run->given_tour;
    }
    if (!route->open && !drill_of(&run->instance)) {
        optima_find(&run->instance, &run->optimum);
    }
    log_stage(run, "read", start);
    return true;
}

/* A drill is shown as it travels, from the first hole to the last. */
static Map map_of(const SolveRun *run) {
    return (Map){
        .instance = &run->instance,
        .tour = run->solution.tour,
        .open = run->request.options.refine.route.open || drill_of(&run->instance),
        .drawing = run->solution.dp.drawing.border_count ? &run->solution.dp.drawing : NULL,
        .edges = run->solution.proof.edges,
        .edge_count = run->solution.proof.edge_count,
        .layers = run->request.layers,
        .size = run->request.pictures.size,
    };
}

/* An estimate of the time from the end of the solve to the end of the process. */
static double finishing_seconds(const SolveRun *run) {
    Map map = map_of(run);
    double cities = run->instance.count;
    return 0.002 + 2e-8 * cities + (run->request.tour_path ? 0.003 + 2e-7 * cities : 0) +
           picture_request_seconds(&run->request.pictures, &map);
}

/* Ends or a first tour that the user chose are obeyed, whatever that does to a drill's travel. */
static bool find_solution(SolveRun *run, Control *control, GError **error) {
    const SolveOptions *options = &run->request.options;
    const Route *route = &options->refine.route;
    const Drill *drill = drill_of(&run->instance);
    if (drill && !options->given_tour && route->start == NO_CITY && route->end == NO_CITY) {
        return solve_groups(&run->instance, &drill->groups, options, control, &run->solution,
                            error);
    }
    return solve_instance(&run->instance, options, control, &run->solution, error);
}

static bool solve(SolveRun *run, GError **error) {
    Control *control = terminal_control(run->request.quiet);
    control->log = run->request.verbose ? terminal_log : NULL;
    if (run->request.record_path) {
        run->record = output_open(run->request.record_path, error);
        if (!run->record) {
            return false;
        }
        trace_recorder_attach(&run->request.options.dp.cache, output_stream(run->record));
    }
    control->deadline = time_limit_deadline(&run->request.time_limit, finishing_seconds(run));
    bool solved = find_solution(run, control, error);
    terminal_end_progress();
    if (solved && run->request.options.keep_edges && run->request.layers != LAYERS_ALL &&
        !run->solution.proof.edges) {
        terminal_say("warning: the picture has no edges layer, because %s",
                     run->solution.proof.proven
                         ? "the bound left no edge to decide"
                         : "no proof got as far as listing them; try --prove");
    }
    return solved;
}

static bool write_tour(const SolveRun *run, GError **error) {
    const SolveRequest *request = &run->request;
    GError *failure = NULL;
    tour_write(request->tour_path, request->format, &run->instance, run->solution.tour,
               request->options.refine.route.open, &failure);
    return outputs_settle(request->tour_path, &failure, error);
}

static bool write_record(SolveRun *run, GError **error) {
    GError *failure = NULL;
    output_commit(g_steal_pointer(&run->record), &failure);
    return outputs_settle(run->request.record_path, &failure, error);
}

static bool write_outputs(SolveRun *run, GError **error) {
    const SolveRequest *request = &run->request;
    gint64 start = g_get_monotonic_time();
    Map map = map_of(run);
    bool tour_kept = request->tour_path && write_tour(run, error);
    bool written = tour_kept || !request->tour_path;
    written &= !run->record || write_record(run, error);
    written &= outputs_draw(&request->pictures, &map, error);
    if (!written && !tour_kept) {
        rescue_tour(request->format, map.instance, map.tour, request->options.refine.route.open);
    }
    log_stage(run, "write", start);
    return written;
}

static void print_report(const SolveRun *run) {
    const SolveRequest *request = &run->request;
    Report report = {
        .instance = &run->instance,
        .options = &request->options,
        .solution = &run->solution,
        .optimum = run->optimum,
        .seconds = time_limit_elapsed(&request->time_limit),
    };
    if (request->json) {
        report_print_json(&report, stdout);
    } else if (!request->stdout_taken) {
        report_print(&report, stdout);
    } else if (!request->quiet) {
        report_print(&report, stderr);
    }
}

static bool run_solve(const Arguments *arguments, GError **error) {
    SolveRun run = {0};
    bool done = solve_request_read(arguments, &run.request, error) &&
                load(arguments, &run, error) && solve(&run, error);
    if (done) {
        done = write_outputs(&run, error);
        print_report(&run);
    }
    output_discard(run.record);
    solution_clear(&run.solution);
    g_free(run.given_tour);
    instance_clear(&run.instance);
    return done;
}

const Command command_solve = {
    .name = "solve",
    .summary = "find a short tour (the default command)",
    .usage = "[options] FILE",
    .description =
        "Finds a short tour through the cities in FILE with Arora's dynamic program over a bounded "
        "cache, refines it by local search, and proves it optimal or says how far from optimal it "
        "can be at most. FILE is a TSPLIB instance, a list of x y pairs, a CSV table, a matrix of "
        "distances, GPX, KML, GeoJSON or an Excellon drill file, plain or compressed; - is "
        "standard "
        "input. Ctrl-C ends the search and writes the best tour so far.",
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
                "# A route from city 3 that does not return\n"
                "a100 --open --start 3 -o - cities.tsp\n"
                "# The dissertation's solver on a small cache, and what it did\n"
                "a100 --classic --portals 2 --cache 1K --show all --svg dp.svg cities.tsp\n",
    .groups = solve_option_groups,
    .min_files = 1,
    .max_files = 1,
    .run = run_solve,
};
