#include "cli/batch/batch_command.h"

#include "base/machine.h"
#include "cli/batch/batch_task.h"
#include "cli/terminal.h"

#include <inttypes.h>
#include <unistd.h>

/* Some 50,000 small results, which is many seconds of work behind one slow instance. */
enum { MAX_WAITING_BYTES = 64 << 20 };

typedef struct {
    BatchSetting setting;
    FILE *report_stream; /* or NULL */
    bool shows_count;
    /* For taking tasks. */
    Batch batch;
    bool cut_short;
    /* For delivering them. */
    BatchOutput output;
    BatchTally tally;
    uint64_t copied;
    char *last_note;
    GError *output_error;
    /* Set once the results have nowhere to go. */
    atomic_bool abandoned;
} BatchRun;

/* After a signal, the rest of a test set that is being written back is still copied. */
static PipelineItem *take_task(void *data) {
    BatchRun *run = data;
    BatchEntry entry;
    bool stopped = control_should_stop(run->setting.control);
    bool copies = run->setting.request->tour_path && !atomic_load(&run->abandoned);
    run->cut_short |= stopped;
    if (!(stopped ? copies && batch_next_in_set(&run->batch, &entry)
                  : batch_next(&run->batch, &entry))) {
        return NULL;
    }
    if (entry.error && control_should_stop(run->setting.control)) {
        run->cut_short = true;
        terminal_say("warning: %s", entry.error->message);
        batch_entry_clear(&entry);
        return NULL;
    }
    BatchTask *task = g_new(BatchTask, 1);
    *task = (BatchTask){.entry = entry, .skipped = stopped};
    return &task->item;
}

static size_t work_on_task(void *data, PipelineItem *item) {
    const BatchRun *run = data;
    return batch_task_run((BatchTask *)item, &run->setting);
}

static void say_notes(BatchRun *run, const BatchTask *task) {
    if (run->report_stream && (task->notes || task->error)) {
        fflush(run->report_stream);
    }
    for (guint i = 0; task->notes && i < task->notes->len; i++) {
        const char *note = task->notes->pdata[i];
        if (g_strcmp0(note, run->last_note) != 0) {
            terminal_say("%s", note);
            g_free(run->last_note);
            run->last_note = g_strdup(note);
        }
    }
    if (task->error) {
        terminal_say("%s", task->error->message);
    }
}

/* A line that was not solved stays as it came. */
static void write_back(BatchRun *run, const BatchTask *task) {
    const BatchEntry *entry = &task->entry;
    if (task->solved) {
        batch_output_append(&run->output, entry->place, task->solved, &run->output_error);
    } else if (entry->line) {
        batch_output_append(&run->output, entry->place, entry->line, &run->output_error);
        batch_output_append(&run->output, entry->place, "\n", &run->output_error);
    }
}

/* The batch goes on for as long as its tours reach someone, or its report if it keeps no tours. */
static void flush(BatchRun *run) {
    const SolveRequest *request = run->setting.request;
    FILE *stream = run->report_stream;
    bool reported = stream && fflush(stream) == 0 && !ferror(stream);
    bool written = request->tour_path && batch_output_flush(&run->output);
    if (!written && !(reported && (request->json || !request->tour_path))) {
        atomic_store(&run->abandoned, true);
        control_cancel(run->setting.control);
    }
    if (run->shows_count) {
        terminal_show_count(run->tally.solved, "solved");
    }
}

static void deliver_task(void *data, PipelineItem *item, bool more) {
    BatchRun *run = data;
    BatchTask *task = (BatchTask *)item;
    say_notes(run, task);
    if (task->report && run->report_stream) {
        fputs(task->report, run->report_stream);
    }
    write_back(run, task);
    batch_tally_add(&run->tally, &task->tally);
    run->copied += task->skipped;
    batch_task_free(task);
    if (!more) {
        flush(run);
    }
}

static void sum_up(const BatchRun *run) {
    const SolveRequest *request = run->setting.request;
    terminal_end_progress();
    if (atomic_load(&run->abandoned)) {
        return;
    }
    if (run->report_stream && !request->json) {
        batch_report_summary(&run->tally, time_limit_elapsed(&request->time_limit),
                             run->report_stream);
        fflush(run->report_stream);
    }
    if (run->cut_short) {
        terminal_say("a signal stopped the batch after %" PRIu64 " solved", run->tally.solved);
    }
    if (run->copied) {
        terminal_say("lines copied to the output as they came: %" PRIu64, run->copied);
    }
}

static bool finish(BatchRun *run, GError **error) {
    batch_output_close(&run->output, &run->output_error);
    sum_up(run);
    g_free(run->last_note);
    return error_take_first(&run->output_error, 1, error) &&
           (!run->tally.failed ||
            FAIL(error, ERROR_INPUT, "%" PRIu64 " %s failed", run->tally.failed,
                 run->tally.failed == 1 ? "instance" : "instances"));
}

/* A tour depends on the number of threads that look for it. So spare ones are shared out only under
 * a time limit, where it depends on the clock anyway. */
static unsigned threads_for_a_file(const Arguments *arguments, const SolveRequest *request,
                                   unsigned threads) {
    unsigned files = g_strv_length((char **)arguments_files(arguments));
    unsigned in_shard = (files - 1) / request->shard_count + 1;
    bool shared = request->time_limit.seconds > 0 && request->options.dp.threads != 1;
    return shared ? MAX(threads / in_shard, 1) : 1;
}

static bool run_batch(const Arguments *arguments, const SolveRequest *request, BatchRun *run,
                      GError **error) {
    /* --classic means one thread for a solve, which each instance has anyway. */
    unsigned threads =
        arguments_given(arguments, "threads") ? request->options.dp.threads : machine_threads();
    run->batch.control = terminal_control(request->quiet);
    run->setting = (BatchSetting){.arguments = arguments,
                                  .request = request,
                                  .output = &run->output,
                                  .read_options = run->batch.options,
                                  .control = run->batch.control,
                                  .file_threads = threads_for_a_file(arguments, request, threads)};
    run->report_stream = solve_request_report_stream(request);
    run->shows_count = run->report_stream != stderr && !isatty(STDOUT_FILENO);
    pipeline_run(&(Pipeline){take_task, work_on_task, deliver_task, run, MAX_WAITING_BYTES},
                 threads);
    return finish(run, error);
}

bool batch_command_run(const Arguments *arguments, const SolveRequest *request, BatchFile *first,
                       GError **error) {
    BatchRun run = {.batch = {.paths = arguments_files(arguments),
                              .options = input_options_read(arguments),
                              .by_lines = request->by_lines,
                              .shard = request->shard,
                              .shard_count = request->shard_count,
                              .file = *first}};
    *first = (BatchFile){0};
    bool ready =
        solve_request_check_batch(arguments, request, error) &&
        read_options_check(&run.batch.options, error) &&
        batch_output_open(&run.output, request, run.batch.paths, run.batch.file.is_set, error);
    bool done = ready && run_batch(arguments, request, &run, error);
    if (!ready) {
        batch_output_close(&run.output, NULL);
    }
    batch_file_close(&run.batch.file);
    return done;
}
