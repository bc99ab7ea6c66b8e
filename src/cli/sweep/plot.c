#include "cli/commands.h"
#include "cli/sweep/sweep_output.h"

#include <limits.h>

static const OptionGroup quiet_option_group = {
    "Running",
    (const Option[]){
        {"quiet", NULL, "print no report when standard output holds a file", 'q'},
        {0},
    },
};

static bool run(const Arguments *arguments, GError **error) {
    const char *const *paths = arguments_files(arguments);
    SweepOutputs outputs;
    if (!sweep_outputs_read(arguments, paths, &outputs, error)) {
        return false;
    }
    g_auto(SweepTable) table = {0};
    for (; *paths; paths++) {
        g_autoptr(Input) input = input_open(*paths, error);
        if (!input || !sweep_table_read(&table, input, error)) {
            return false;
        }
    }
    if (!table.count) {
        return FAIL(error, ERROR_INPUT, "there are no points: the input holds only a header");
    }
    return sweep_table_merge(&table, error) && sweep_outputs_write(&outputs, &table, error);
}

const Command command_plot = {
    .name = "plot",
    .summary = "redraw or merge the CSV files of sweeps",
    .usage = "[options] CSV...",
    .description =
        "Merges the CSV files of sweeps, or of the shards of one, and reports and draws them as "
        "sweep does. A finished point takes the place of an unfinished one. The files may be gzip "
        "or zstd, "
        "or joined end to end; - is standard input.",
    .examples = "# The same sweep on the dissertation's axis\n"
                "a100 plot --x age --svg by-age.svg misses.csv\n"
                "# Put shards together\n"
                "a100 plot --csv all.csv --png all.png part*.csv\n",
    .groups = (const OptionGroup *const[]){&sweep_output_option_group, &picture_option_group,
                                           &chart_option_group, &quiet_option_group, NULL},
    .min_files = 1,
    .max_files = UINT_MAX,
    .run = run,
};
