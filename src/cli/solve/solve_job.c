#include "cli/solve/solve_job.h"

#include "cli/solve/suitability.h"
#include "formats/excellon/drill.h"
#include "formats/one_line.h"
#include "solve/groups.h"

#include <math.h>

static bool find_city(const Arguments *arguments, const char *option, const Instance *instance,
                      uint32_t *city, GError **error) {
    const char *text = arguments_text(arguments, option);
    if (text && !instance_find_city(instance, text, city, error)) {
        g_prefix_error(error, "--%s: ", option);
        return false;
    }
    return true;
}

bool solve_job_prepare(const Arguments *arguments, SolveJob *job, GError **error) {
    SolveRequest *request = &job->request;
    Route *route = &request->options.refine.route;
    if (!suit_request_to_instance(arguments, request, &job->instance, error) ||
        !find_city(arguments, "start", &job->instance, &route->start, error) ||
        !find_city(arguments, "end", &job->instance, &route->end, error)) {
        return false;
    }
    if (request->given_path) {
        job->given_tour = input_options_load_tour(arguments, request->given_path, &job->instance,
                                                  &route->open, error);
        if (!job->given_tour) {
            return false;
        }
        request->options.given_tour = job->given_tour;
    }
    if (!route->open && !drill_of(&job->instance)) {
        optima_find(&job->instance, &job->optimum);
    }
    return true;
}

/* Ends or a first tour that the user chose are obeyed, whatever that does to a drill's travel. */
bool solve_job_run(SolveJob *job, Control *control, GError **error) {
    const SolveOptions *options = &job->request.options;
    const Route *route = &options->refine.route;
    const Drill *drill = drill_of(&job->instance);
    if (drill && !options->given_tour && route->start == NO_CITY && route->end == NO_CITY) {
        return solve_groups(&job->instance, &drill->groups, options, control, &job->solution,
                            error);
    }
    return solve_instance(&job->instance, options, control, &job->solution, error);
}

Report solve_job_report(const SolveJob *job, double seconds) {
    const uint32_t *stored = one_line_stored_tour(&job->instance);
    bool open = job->request.options.refine.route.open;
    return (Report){
        .instance = &job->instance,
        .options = &job->request.options,
        .solution = &job->solution,
        .optimum = job->optimum,
        .seconds = seconds,
        .stored_length = stored ? instance_tour_length(&job->instance, stored, open) : NAN,
    };
}

void solve_job_clear(SolveJob *job) {
    solution_clear(&job->solution);
    g_clear_pointer(&job->given_tour, g_free);
    instance_clear(&job->instance);
}
