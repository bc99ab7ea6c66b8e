#include "cli/commands.h"
#include "cli/json.h"
#include "cli/options/file_options.h"
#include "cli/solve/report_json.h"
#include "formats/read.h"

static const OptionGroup length_group = {
    "Measuring",
    (const Option[]){
        {"open", NULL, "leave out the edge back to the first city", 0},
        {"json", NULL, "report each tour as one JSON object", 0},
        {0},
    },
};

static void print_length(const Instance *instance, const uint32_t *tour, bool open, bool as_json) {
    long double length = instance_tour_length(instance, tour, open);
    if (as_json) {
        Json json = report_begin_json(instance, open, length, stdout);
        json_close(&json);
    } else {
        char text[LENGTH_TEXT_SIZE];
        puts(instance_length_text(instance->metric, length, text));
    }
}

static bool check_fixed_edges(const Instance *instance, const Tours *tours, GError **error) {
    for (size_t i = 0; i < tours->count; i++) {
        if (!instance_check_fixed_edges(instance, tours->cities + i * instance->count, tours->open,
                                        error)) {
            if (tours->count > 1) {
                g_prefix_error(error, "tour %zu: ", i + 1);
            }
            return false;
        }
    }
    return true;
}

static bool run(const Arguments *arguments, GError **error) {
    const char *const *files = arguments_files(arguments);
    Instance instance;
    if (!input_options_check_paths(files[0], files[1], error) ||
        !input_options_load(arguments, files[0], &instance, error)) {
        return false;
    }
    Tours tours;
    bool valid = input_options_load_tours(arguments, files[1], &instance, &tours, error) &&
                 check_fixed_edges(&instance, &tours, error);
    for (size_t i = 0; valid && i < tours.count; i++) {
        print_length(&instance, tours.cities + i * instance.count, tours.open,
                     arguments_given(arguments, "json"));
    }
    g_free(tours.cities);
    instance_clear(&instance);
    return valid;
}

const Command command_length = {
    .name = "length",
    .summary = "check a tour and print its length",
    .usage = "[options] FILE TOUR",
    .description = "Checks that TOUR visits every city in FILE once and holds its fixed edges, and "
                   "prints its length. TOUR is a TSPLIB tour, a list or column of ids or labels, "
                   "or a table that solve "
                   "wrote. Several tours in one file get a line each.",
    .examples = "# Check a stored tour\n"
                "a100 length cities.tsp best.tour\n"
                "# The same tour without TSPLIB's rounding\n"
                "a100 length --metric euclidean cities.tsp best.tour\n",
    .groups = (const OptionGroup *const[]){&length_group, &input_option_group, NULL},
    .min_files = 2,
    .max_files = 2,
    .run = run,
};
