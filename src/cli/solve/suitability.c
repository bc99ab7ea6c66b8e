#include "cli/solve/suitability.h"

#include "cli/options/dp_options.h"
#include "cli/outputs.h"
#include "cli/terminal.h"
#include "formats/excellon/drill.h"
#include "formats/one_line.h"

/* Drill files and test sets go by many extensions, so one that is named like its input needs no
 * warning. */
static void choose_format(SolveRequest *request, const Instance *instance) {
    if (request->format) {
        return;
    }
    bool is_drill = drill_of(instance);
    bool is_line = one_line_is_source_of(instance);
    request->format = is_drill ? &excellon_format : is_line ? &one_line_format : &tsplib_format;
    if (!request->tour_path || request->to_folder) {
        return;
    }
    g_autofree char *given = format_extension(request->cities_path);
    g_autofree char *wanted = format_extension(request->tour_path);
    if (!(is_drill || is_line) || !g_str_equal(given, wanted)) {
        g_autofree char *names = tour_format_names(", ");
        g_autofree char *advice = g_strconcat("the formats are ", names, NULL);
        outputs_warn_of_extension(request->tour_path,
                                  is_drill  ? "an Excellon drill file"
                                  : is_line ? "the instance's line with its tour"
                                            : "a TSPLIB tour",
                                  advice);
    }
}

/* The name of an option that shows one of these layers, or NULL. "all" means all that there are. */
static const char *option_showing(const SolveRequest *request, unsigned layers, const char *name) {
    bool shown = picture_request_count(&request->pictures) && (request->layers & layers);
    return shown && request->layers != LAYERS_ALL ? name : NULL;
}

static bool suit_to_no_plane(const Arguments *arguments, const SolveRequest *request,
                             const Instance *instance, GError **error) {
    const SolveOptions *options = &request->options;
    g_autofree char *reason =
        g_strdup_printf("Arora's dynamic program needs a plane, and %s %s", instance->name,
                        instance->matrix ? "is a matrix" : "has three dimensions");
    if (request->record_path) {
        return FAIL(error, ERROR_USAGE, "--record has nothing to record: %s", reason);
    }
    if (request->given_path) {
        return true; /* which skips the DP anyway, and has said so */
    }
    if (!options->refine.search && options->proof == PROOF_NONE) {
        return FAIL(error, ERROR_USAGE, "--%s leaves nothing to find a tour with: %s",
                    arguments_given(arguments, "no-refine") ? "no-refine" : "classic", reason);
    }
    const char *unused[] = {arguments_any_of(arguments, &dp_option_group),
                            option_showing(request, LAYERS_OF_DP, "show cells,portals,path")};
    for (size_t i = 0; i < G_N_ELEMENTS(unused); i++) {
        if (unused[i]) {
            terminal_say("warning: --%s does not apply: %s", unused[i], reason);
        }
    }
    if (!options->refine.search) {
        terminal_say("warning: the proof starts from the file's own order: %s", reason);
    }
    return true;
}

static bool suit_to_several_tours(const Arguments *arguments, SolveRequest *request,
                                  const Instance *instance, GError **error) {
    static const char *const of_one_tour[] = {"start", "end", "tour", "record"};
    const char *option =
        option_showing(request, LAYERS_OF_DP | LAYER_EDGES, "show cells,portals,path,edges");
    for (size_t i = 0; !option && i < G_N_ELEMENTS(of_one_tour); i++) {
        option = arguments_given(arguments, of_one_tour[i]) ? of_one_tour[i] : NULL;
    }
    if (option) {
        return FAIL(error, ERROR_USAGE,
                    "--%s is for one tour, but %s has slots, or a tour for each of several tools",
                    option, instance->name);
    }
    if (request->tour_path && request->format != &excellon_format) {
        return FAIL(error, ERROR_USAGE,
                    "the format %s would lose the tools and slots of %s; write .drl",
                    request->format->name, instance->name);
    }
    request->options.dp.keep_drawing = request->options.keep_edges = false;
    return true;
}

bool suit_request_to_instance(const Arguments *arguments, SolveRequest *request,
                              const Instance *instance, GError **error) {
    const Drill *drill = drill_of(instance);
    choose_format(request, instance);
    return outputs_check_drawable(&request->pictures, instance, error) &&
           (instance_has_plane(instance) ||
            suit_to_no_plane(arguments, request, instance, error)) &&
           (!drill || drill_is_one_tour(drill) ||
            suit_to_several_tours(arguments, request, instance, error)) &&
           (!request->tour_path || tour_format_check(request->format, instance, error));
}
