#include "formats/batch.h"

#include "base/memory.h"
#include "formats/one_line.h"

#include <string.h>

bool batch_file_open(BatchFile *file, const char *path, const char *encoding, bool by_lines,
                     GError **error) {
    const char *text = NULL;
    size_t size = 0;
    *file = (BatchFile){.input = input_open(path, error)};
    if (file->input && by_lines) {
        input_follow(file->input, NULL);
    }
    file->lines = file->input ? lines_new(file->input, encoding, error) : NULL;
    if (!file->lines || !lines_peek(file->lines, &text, &size, error)) {
        batch_file_close(file);
        return false;
    }
    file->is_set = by_lines || one_line_begins_set(text, size);
    return true;
}

static bool has_two_filled_lines(const char *text, size_t size) {
    unsigned filled = 0;
    for (const char *end = text + size; text < end && filled < 2; text++) {
        filled += !one_line_is_blank(text);
        text = memchr(text, '\n', (size_t)(end - text));
    }
    return filled == 2;
}

bool batch_file_has_several(BatchFile *file, bool *several, GError **error) {
    const char *text = NULL;
    size_t size = 0;
    *several = false;
    bool ok = lines_peek(file->lines, &text, &size, error);
    for (size_t before = 0; ok && file->is_set && size > before && !*several;) {
        before = size;
        *several = has_two_filled_lines(text, size);
        ok = *several || lines_peek_further(file->lines, &text, &size, error);
    }
    return ok;
}

void batch_file_close(BatchFile *file) {
    lines_free(file->lines);
    input_close(file->input);
    *file = (BatchFile){0};
}

/* Starts the next entry, and says whether it is this shard's. */
static bool begin_entry(Batch *batch, BatchEntry *entry) {
    *entry = (BatchEntry){.index = batch->index++,
                          .place = batch->place,
                          .name = input_path_name(batch->paths[batch->place])};
    return entry->index % batch->shard_count == batch->shard;
}

static void end_file(Batch *batch) {
    batch_file_close(&batch->file);
    batch->place++;
}

static bool keep_line(BatchEntry *entry, const char *line, GError **error) {
    size_t size = strlen(line) + 1;
    entry->line = MEMORY_NEW(char, size, error);
    return entry->line && memcpy(entry->line, line, size);
}

bool batch_next_in_set(Batch *batch, BatchEntry *entry) {
    if (!batch->file.is_set) {
        return false;
    }
    GError *error = NULL;
    char *line = NULL;
    while (lines_next(batch->file.lines, &line, &error) && line) {
        if (!one_line_is_blank(line) && begin_entry(batch, entry)) {
            entry->number = lines_number(batch->file.lines);
            if (keep_line(entry, line, &error)) {
                return true;
            }
            break;
        }
    }
    if (error) {
        begin_entry(batch, entry);
        entry->error = error;
    }
    end_file(batch);
    return error;
}

/* Takes the open file, or else the error, as one entry. */
static bool take_whole_file(Batch *batch, GError *error, BatchEntry *entry) {
    bool wanted = begin_entry(batch, entry);
    entry->error = error;
    entry->file = batch->file;
    batch->file = (BatchFile){0};
    batch->place++;
    if (!wanted) {
        batch_entry_clear(entry);
    }
    return wanted;
}

bool batch_next(Batch *batch, BatchEntry *entry) {
    while (batch->paths[batch->place]) {
        GError *error = NULL;
        if (!batch->file.lines) {
            batch_file_open(&batch->file, batch->paths[batch->place], batch->options.encoding,
                            batch->by_lines, &error);
        }
        if (batch->file.is_set && lines_number(batch->file.lines) == 0) {
            input_follow(batch->file.input, batch->control);
        }
        if (batch->file.is_set ? batch_next_in_set(batch, entry)
                               : take_whole_file(batch, error, entry)) {
            return true;
        }
    }
    return false;
}

bool batch_entry_read(BatchEntry *entry, const ReadOptions *options, Control *control,
                      Instance *instance, GError **error) {
    *instance = (Instance){0};
    if (entry->error) {
        g_propagate_error(error, g_error_copy(entry->error));
        return false;
    }
    if (entry->line) {
        return instance_read_line(entry->line, entry->name, entry->number, options, control,
                                  instance, error);
    }
    bool ok = instance_read_lines(entry->file.lines, options, control, instance, error);
    batch_file_close(&entry->file);
    return ok;
}

void batch_entry_clear(BatchEntry *entry) {
    g_free(entry->line);
    batch_file_close(&entry->file);
    g_clear_error(&entry->error);
    *entry = (BatchEntry){0};
}
