#include "instance/generate.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "formats/write.h"
#include "io/output.h"

static const OptionGroup generate_group = {
    "Instance",
    (const Option[]){
        {"cities", "N", "how many cities", 0},
        {"clusters", "K", "gather them about K centres (default 0: spread them evenly)", 0},
        {"seed", "N", "seed of the random numbers (default 0)", 0},
        {"output", "FILE",
         "write here and not to standard output: .csv or .tsv by the extension, otherwise TSPLIB",
         'o'},
        {0},
    },
};

static bool write_instance(const char *path, const Instance *instance, GError **error) {
    g_autofree char *extension = format_extension(path);
    const Format *format = tour_format_of_extension(extension);
    if (!format && !g_str_equal(extension, "tsp")) {
        outputs_warn_of_extension(path, "a TSPLIB instance", "generate writes .tsp, .csv and .tsv");
    }
    GError *failure = NULL;
    instance_write(path, instance, &failure);
    return outputs_settle(path, &failure, error);
}

static bool run(const Arguments *arguments, GError **error) {
    if (!arguments_given(arguments, "cities")) {
        return FAIL(error, ERROR_USAGE, "generate needs --cities N");
    }
    const char *path = arguments_text(arguments, "output");
    path = path ? path : "-";
    uint64_t cities = 0;
    uint64_t clusters = 0;
    uint64_t seed = 0;
    Instance instance = {0};
    bool done = arguments_uint64(arguments, "cities", 1, INSTANCE_MAX_CITIES, &cities, error) &&
                arguments_uint64(arguments, "clusters", 0, cities, &clusters, error) &&
                arguments_uint64(arguments, "seed", 0, UINT64_MAX, &seed, error) &&
                output_check(&path, 1, NULL, 0, error) &&
                instance_generate(cities, clusters, seed, &instance, error) &&
                write_instance(path, &instance, error);
    instance_clear(&instance);
    return done;
}

const Command command_generate = {
    .name = "generate",
    .summary = "write a random instance",
    .usage = "--cities N [options]",
    .description = "Writes a random EUC_2D instance in a square of side 1,000,000. The same "
                   "options give the same cities on every machine.",
    .examples = "# Keep a clustered instance\n"
                "a100 generate --cities 200 --clusters 5 --seed 7 -o towns.tsp\n"
                "# Solve one without keeping it\n"
                "a100 generate --cities 100 | a100 -\n",
    .groups = (const OptionGroup *const[]){&generate_group, NULL},
    .run = run,
};
