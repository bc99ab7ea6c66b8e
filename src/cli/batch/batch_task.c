#include "cli/batch/batch_task.h"

#include "base/clock.h"
#include "cli/solve/solve_job.h"

#include <stdlib.h>
#include <string.h>

/* Text that is being written to memory. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} Draft;

static bool draft_open(Draft *draft) {
    *draft = (Draft){0};
    draft->stream = open_memstream(&draft->text, &draft->size);
    return draft->stream;
}

/* The text, to be freed with free, or NULL. It also fails for a draft that could not be opened. */
static char *draft_close(Draft *draft, GError **error) {
    bool whole = draft->stream && !ferror(draft->stream);
    whole &= draft->stream && fclose(draft->stream) == 0;
    if (!whole || !draft->text) {
        g_clear_pointer(&draft->text, free);
        g_set_error(*error ? NULL : error, ERROR_DOMAIN, ERROR_MEMORY,
                    "out of memory: cannot hold a result");
    }
    return draft->text;
}

static void add_note(BatchTask *task, char *note) {
    task->notes = task->notes ? task->notes : g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(task->notes, note);
}

/* A reader names the file and line itself. */
static void note_reader_warning(void *data, const char *message) {
    add_note(data, g_strconcat("warning: ", message, NULL));
}

/* Without the line, so that what holds for a whole test set is said once. */
static void note_solver_warning(void *data, const char *message) {
    BatchTask *task = data;
    add_note(task, g_strdup_printf("warning: %s: %s", task->entry.name, message));
}

static char *origin_of(const BatchEntry *entry) {
    return entry->number ? g_strdup_printf("%s: line %zu", entry->name, entry->number)
                         : g_strdup(entry->name);
}

static void note_log(void *data, const char *message) {
    BatchTask *task = data;
    g_autofree char *origin = origin_of(&task->entry);
    add_note(task, g_strdup_printf("%s: %s", origin, message));
}

/* Several instances cannot share the line of progress. */
static void ignore_progress(void *data, const char *stage, double fraction, double length) {
    (void)data, (void)stage, (void)fraction, (void)length;
}

static bool solve(BatchTask *task, const BatchSetting *setting, gint64 start, SolveJob *job) {
    TimeLimit limit = {.start = start, .seconds = job->request.time_limit.seconds};
    Control control = {.deadline = time_limit_deadline(&limit, 0),
                       .parent = setting->control,
                       .progress = setting->control->progress ? ignore_progress : NULL,
                       .warn = note_solver_warning,
                       .log = job->request.verbose ? note_log : NULL,
                       .data = task};
    if (solve_job_prepare(setting->arguments, job, &task->error) &&
        solve_job_run(job, &control, &task->error)) {
        return true;
    }
    g_autofree char *origin = origin_of(&task->entry);
    g_prefix_error(&task->error, "%s: ", origin);
    return false;
}

static void keep_tour(BatchTask *task, const BatchSetting *setting, const SolveJob *job) {
    const Format *format = job->request.format;
    bool open = job->request.options.refine.route.open;
    if (task->entry.line) {
        Draft draft;
        if (draft_open(&draft)) {
            format->write_tour(draft.stream, &job->instance, job->solution.tour, open);
        }
        task->solved = draft_close(&draft, &task->error);
        return;
    }
    g_autofree char *path =
        batch_output_tour_path(setting->output, task->entry.place, format, &task->error);
    if (path) {
        tour_write(path, format, &job->instance, job->solution.tour, open, &task->error);
    }
}

/* `report` is NULL if the instance could not be solved. */
static void write_report(BatchTask *task, const BatchSetting *setting, const Report *report) {
    const char *path = setting->output->paths[task->entry.place];
    Draft draft;
    if (draft_open(&draft)) {
        if (setting->request->json && report) {
            batch_report_json(path, &task->entry, report, draft.stream);
        } else if (setting->request->json) {
            batch_report_json_error(path, &task->entry, task->error, draft.stream);
        } else if (report) {
            batch_report_line(&task->entry, report, draft.stream);
        }
    }
    task->report = draft_close(&draft, &task->error);
}

static void run(BatchTask *task, const BatchSetting *setting) {
    gint64 start = g_get_monotonic_time();
    SolveJob job = {.request = *setting->request};
    job.request.cities_path = setting->output->paths[task->entry.place];
    job.request.format = task->entry.line ? &one_line_format : job.request.format;
    job.request.options.dp.threads = job.request.options.refine.threads =
        task->entry.line ? 1 : setting->file_threads;
    Control reading = {.warn = note_reader_warning, .data = task};
    if (batch_entry_read(&task->entry, &setting->read_options, &reading, &job.instance,
                         &task->error) &&
        solve(task, setting, start, &job)) {
        Report report = solve_job_report(&job, clock_seconds_since(start));
        task->tally = batch_tally_of(&report);
        write_report(task, setting, &report);
        if (job.request.tour_path && !task->error) {
            keep_tour(task, setting, &job);
        }
    } else {
        write_report(task, setting, NULL);
    }
    task->tally.failed = task->error != NULL;
    solve_job_clear(&job);
}

static size_t bytes_of(const char *text) {
    return text ? strlen(text) : 0;
}

size_t batch_task_run(BatchTask *task, const BatchSetting *setting) {
    if (!task->skipped) {
        run(task, setting);
    }
    if (task->solved || !setting->request->tour_path) {
        g_clear_pointer(&task->entry.line, g_free);
    }
    size_t bytes =
        sizeof *task + bytes_of(task->entry.line) + bytes_of(task->report) + bytes_of(task->solved);
    for (guint i = 0; task->notes && i < task->notes->len; i++) {
        bytes += bytes_of(task->notes->pdata[i]);
    }
    return bytes;
}

void batch_task_free(BatchTask *task) {
    batch_entry_clear(&task->entry);
    free(task->report);
    free(task->solved);
    g_clear_pointer(&task->notes, g_ptr_array_unref);
    g_clear_error(&task->error);
    g_free(task);
}
