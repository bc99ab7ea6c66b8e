#include "cli/solve/solve_request.h"

#include "cli/options/dp_options.h"
#include "cli/options/shard.h"
#include "cli/terminal.h"
#include "io/output.h"
#include "render/map.h"

static const OptionGroup result_group = {
    "Results",
    (const Option[]){
        {"output", "FILE",
         "write the tour in the format of the extension, such as .csv, .gpx or .drl, or draw it "
         "for .png, .svg or .pdf; otherwise a TSPLIB tour, or the input's format for a drill file "
         "or a test set; - is standard output; several files need a FOLDER/",
         'o'},
        {"format", OPTION_FORMATS, "the tour's format, whatever the extension", 0},
        {"json", NULL,
         "report as one JSON object, or in a batch as one on a line for each instance", 0},
        {"verbose", NULL, "log each stage with its time and the tour's length, on standard error",
         0},
        {"show", "LAYERS",
         "what a picture shows: any of cities,tour,cells,portals,path,edges, or all (default "
         "cities,tour)",
         0},
        {0},
    },
};

static const OptionGroup route_group = {
    "Route",
    (const Option[]){
        {"start", "ID", "the first city, by id or label", 0},
        {"open", NULL, "do not return to the first city", 0},
        {"end", "ID", "the last city of an open route", 0},
        {0},
    },
};

static const OptionGroup effort_group = {
    "Effort",
    (const Option[]){
        {"time", "SECONDS",
         "a wall-clock budget for the whole process, or for each instance of a batch, which is "
         "spent in full unless the tour is "
         "proven optimal sooner",
         0},
        {"prove", NULL, "go on until the tour is proven optimal, or until --time or Ctrl-C", 0},
        {"no-prove", NULL, "skip the lower bound and the brief attempt at a proof", 0},
        {"no-refine", NULL, "stop after Arora's dynamic program, unless --prove is given", 0},
        {"refine", NULL, "refine its tour by local search (default, except with --classic)", 0},
        {"tour", "FILE", "refine this tour and skip the dynamic program", 0},
        {0},
    },
};

static const OptionGroup batch_group = {
    "Batches",
    (const Option[]){
        {"lines", NULL, "read each line as an instance, x y x y ..., even if no tour follows it",
         0},
        {"shard", "K/N", "solve only every N-th instance, starting with the K-th", 0},
        {0},
    },
};

static const OptionGroup cache_group = {
    "Cache",
    (const Option[]){
        {"cache", "SIZE",
         "one bound for all threads, in slots (500, 64K, 1M) or bytes (64MB, 1GiB) (default: what "
         "the job needs, up to a cap)",
         0},
        {"policy", OPTION_POLICIES, "what to evict (default ffru)", 0},
        {"record", "FILE", "write the cache's requests as a trace for sweep; uses one thread", 0},
        {0},
    },
};

const OptionGroup *const solve_option_groups[] = {
    &result_group,
    &picture_option_group,
    &route_group,
    &effort_group,
    &batch_group,
    &run_option_group,
    &input_option_group,
    &dp_option_group,
    &cache_group,
    &ffru_option_group,
    NULL,
};

static bool read_cache(const Arguments *arguments, CacheConfig *cache, GError **error) {
    const char *size = arguments_text(arguments, "cache");
    cache->policy = arguments_text(arguments, "policy");
    return cache_plan(cache, NULL, error) && (!size || cache_size_parse(size, &cache->size, error));
}

static bool wants_refinement(const Arguments *arguments) {
    unsigned on = arguments_position(arguments, "refine");
    unsigned off = arguments_position(arguments, "no-refine");
    if (on || off) {
        return on > off;
    }
    return !arguments_given(arguments, "classic") || arguments_given(arguments, "tour");
}

static ProofMode wanted_proof(const Arguments *arguments) {
    unsigned on = arguments_position(arguments, "prove");
    unsigned off = arguments_position(arguments, "no-prove");
    if (on || off) {
        return on > off ? PROOF_TO_THE_END : PROOF_NONE;
    }
    return wants_refinement(arguments) && !arguments_given(arguments, "classic") ? PROOF_ATTEMPT
                                                                                 : PROOF_NONE;
}

static bool read_options(const Arguments *arguments, SolveOptions *options, GError **error) {
    if (!dp_options_read(arguments, &options->dp, error) ||
        !read_cache(arguments, &options->dp.cache, error)) {
        return false;
    }
    options->refine = (RefineOptions){
        .route = {.start = NO_CITY, .end = NO_CITY, .open = arguments_given(arguments, "open")},
        .search = wants_refinement(arguments),
        .threads = options->dp.threads,
        .seed = options->dp.seed,
    };
    options->proof = wanted_proof(arguments);
    options->dp.quick = options->refine.search && !arguments_any_of(arguments, &dp_option_group);
    if (arguments_given(arguments, "end") && !options->refine.route.open) {
        return FAIL(error, ERROR_USAGE, "--end needs --open: a closed tour ends where it starts");
    }
    return true;
}

/* The extension of --output names a format, a picture or neither. */
static bool follow_extension(SolveRequest *request, GError **error) {
    static const char *const pictures[PICTURE_FORMATS] = {
        [PICTURE_PNG] = "png", [PICTURE_SVG] = "svg", [PICTURE_PDF] = "pdf"};
    g_autofree char *extension = format_extension(request->tour_path);
    request->format = tour_format_of_extension(extension);
    for (int format = 0; format < PICTURE_FORMATS; format++) {
        if (!g_str_equal(extension, pictures[format])) {
            continue;
        }
        if (request->pictures.paths[format]) {
            return FAIL(error, ERROR_USAGE, "--output %s and --%s both ask for the same picture",
                        request->tour_path, extension);
        }
        request->pictures.paths[format] = g_steal_pointer(&request->tour_path);
    }
    return true;
}

static bool read_outputs(const Arguments *arguments, SolveRequest *request, GError **error) {
    const char *format = arguments_text(arguments, "format");
    const char *layers = arguments_text(arguments, "show");
    if ((format && !tour_format_parse(format, &request->format, error)) ||
        (layers && !map_layers_parse(layers, &request->layers, error)) ||
        !picture_options_read(arguments, &request->pictures, error) ||
        (!format && request->tour_path && !request->to_folder &&
         !follow_extension(request, error))) {
        return false;
    }
    request->options.dp.keep_drawing =
        (request->layers & LAYERS_OF_DP) && picture_request_count(&request->pictures);
    request->options.dp.quick &= !request->options.dp.keep_drawing;
    request->options.keep_edges =
        (request->layers & LAYER_EDGES) && picture_request_count(&request->pictures);
    if (request->given_path && request->record_path) {
        return FAIL(error, ERROR_USAGE, "--record needs the dynamic program, which --tour skips");
    }
    return true;
}

static bool check_outputs(SolveRequest *request, GError **error) {
    const char *const *pictures = request->pictures.paths;
    const char *inputs[] = {request->cities_path, request->given_path};
    const char *outputs[] = {request->to_folder ? NULL : request->tour_path, request->record_path,
                             pictures[PICTURE_PNG], pictures[PICTURE_SVG], pictures[PICTURE_PDF]};
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
        if (output_is_stdout(outputs[i])) {
            if (request->json) {
                return FAIL(error, ERROR_USAGE,
                            "--json and the output '%s' cannot share standard output", outputs[i]);
            }
            request->stdout_taken = true;
        }
    }
    return input_options_check_paths(inputs[0], inputs[1], error) &&
           output_check(outputs, G_N_ELEMENTS(outputs), inputs, G_N_ELEMENTS(inputs), error);
}

static void warn_unused(const char *option, const char *circumstance) {
    if (option) {
        terminal_say("warning: --%s has no effect %s", option, circumstance);
    }
}

static void warn_of_unused_options(const Arguments *arguments, const SolveRequest *request) {
    if (request->given_path) {
        warn_unused(arguments_any_of(arguments, &dp_option_group), "with --tour");
        warn_unused(request->layers & LAYERS_OF_DP ? "show cells,portals,path" : NULL,
                    "with --tour");
    }
    if (request->given_path && request->options.proof == PROOF_NONE) {
        warn_unused(arguments_any_of(arguments, &cache_group), "with --tour and no proof");
        warn_unused(arguments_any_of(arguments, &ffru_option_group), "with --tour and no proof");
    }
    if (!picture_request_count(&request->pictures)) {
        warn_unused(request->layers ? "show" : arguments_any_of(arguments, &picture_option_group),
                    "without --png, --svg or --pdf");
    }
    if (!request->tour_path && arguments_given(arguments, "format")) {
        warn_unused("format", "without --output");
    }
}

static bool read_batch(const Arguments *arguments, SolveRequest *request, GError **error) {
    const char *const *files = arguments_files(arguments);
    const char *path = request->tour_path;
    unsigned from_stdin = 0;
    for (const char *const *file = files; *file; file++) {
        from_stdin += g_str_equal(*file, "-");
    }
    request->by_lines = arguments_given(arguments, "lines");
    request->is_batch = files[1] || arguments_any_of(arguments, &batch_group);
    request->to_folder = request->is_batch && path &&
                         (g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR));
    return shard_read(arguments, &request->shard, &request->shard_count, error) &&
           (from_stdin < 2 || FAIL(error, ERROR_USAGE, "standard input can be read only once"));
}

bool solve_request_check_batch(const Arguments *arguments, const SolveRequest *request,
                               GError **error) {
    if (picture_request_count(&request->pictures)) {
        return FAIL(error, ERROR_USAGE,
                    "a picture shows one instance, and this is a batch; keep the tours with "
                    "--output, and draw one with a100 render");
    }
    const char *option = arguments_given(arguments, "tour") ? "tour" : "record";
    return !arguments_given(arguments, option) ||
           FAIL(error, ERROR_USAGE, "--%s is for one instance, and this is a batch", option);
}

FILE *solve_request_report_stream(const SolveRequest *request) {
    return !request->stdout_taken ? stdout : request->quiet ? NULL : stderr;
}

bool solve_request_read(const Arguments *arguments, SolveRequest *request, GError **error) {
    *request = (SolveRequest){
        .cities_path = arguments_files(arguments)[0],
        .given_path = arguments_text(arguments, "tour"),
        .tour_path = arguments_text(arguments, "output"),
        .record_path = arguments_text(arguments, "record"),
        .json = arguments_given(arguments, "json"),
        .quiet = arguments_given(arguments, "quiet"),
        .verbose = arguments_given(arguments, "verbose"),
    };
    if (!time_limit_read(arguments, &request->time_limit, error) ||
        !read_batch(arguments, request, error) ||
        !read_options(arguments, &request->options, error) ||
        !read_outputs(arguments, request, error) || !check_outputs(request, error)) {
        return false;
    }
    warn_of_unused_options(arguments, request);
    return true;
}
