#include "cli/batch/batch_output.h"

#include "cli/outputs.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_stdin(const char *path) {
    return g_str_equal(path, "-");
}

static char *stem_of(const char *path) {
    return is_stdin(path) ? g_strdup("stdin") : input_path_stem(path);
}

/* The same text for every name of one file, or NULL if there is no file. */
static char *identity_of(const char *path) {
    struct stat status;
    return (is_stdin(path) ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0
               ? g_strdup_printf("%ju %ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)
               : NULL;
}

static bool note_inputs(BatchOutput *output, GError **error) {
    g_autoptr(GHashTable) stems = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    output->inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *const *path = output->paths; *path; path++) {
        g_autofree char *stem = stem_of(*path);
        const char *other = g_hash_table_lookup(stems, stem);
        if (other) {
            return FAIL(error, ERROR_USAGE, "the tours of %s and %s would have one name in %s",
                        other, *path, output->request->tour_path);
        }
        g_hash_table_insert(stems, g_steal_pointer(&stem), (char *)*path);
        char *identity = identity_of(*path);
        if (identity) {
            g_hash_table_add(output->inputs, identity);
        }
    }
    return true;
}

static bool open_folder(BatchOutput *output, GError **error) {
    const char *folder = output->request->tour_path;
    return note_inputs(output, error) &&
           ((g_mkdir_with_parents(folder, 0777) == 0 && access(folder, W_OK | X_OK) == 0) ||
            FAIL(error, ERROR_IO, "cannot write in %s: %s", folder, g_strerror(errno)));
}

static bool open_only_set(BatchOutput *output, bool is_set, GError **error) {
    const SolveRequest *request = output->request;
    if (!is_set || output->paths[1]) {
        return FAIL(error, ERROR_USAGE,
                    "each file of a batch gets a tour of its own, so --output must be a folder: "
                    "end its name with /");
    }
    if (request->format && request->format != &one_line_format) {
        return FAIL(error, ERROR_USAGE,
                    "the format %s holds one tour; a test set is written back with an instance on "
                    "each line, so name the output .txt",
                    request->format->name);
    }
    output->set_path = g_strdup(request->tour_path);
    output->set = output_open(output->set_path, error);
    return output->set;
}

bool batch_output_open(BatchOutput *output, const SolveRequest *request, const char *const *paths,
                       bool first_is_set, GError **error) {
    *output = (BatchOutput){.request = request, .paths = paths};
    return !request->tour_path || (request->to_folder ? open_folder(output, error)
                                                      : open_only_set(output, first_is_set, error));
}

static bool spares_inputs(const BatchOutput *output, const char *path, GError **error) {
    g_autofree char *identity = identity_of(path);
    return !identity || !g_hash_table_contains(output->inputs, identity) ||
           FAIL(error, ERROR_IO, "cannot write %s: that would overwrite an input", path);
}

char *batch_output_tour_path(const BatchOutput *output, size_t place, const Format *format,
                             GError **error) {
    g_autofree char *stem = stem_of(output->paths[place]);
    g_autofree char *name = g_strconcat(stem, ".", format_usual_extension(format), NULL);
    g_autofree char *path = g_build_filename(output->request->tour_path, name, NULL);
    return spares_inputs(output, path, error) ? g_steal_pointer(&path) : NULL;
}

/* Shards may share the folder, and each has other lines of the set. */
static char *set_path_in_folder(const BatchOutput *output, size_t place) {
    const SolveRequest *request = output->request;
    const char *input = output->paths[place];
    g_autofree char *name = is_stdin(input) ? g_strdup("stdin.txt") : g_path_get_basename(input);
    g_autofree char *part =
        g_strdup_printf("%u-of-%u.%s", request->shard + 1, request->shard_count, name);
    return g_build_filename(request->tour_path, request->shard_count > 1 ? part : name, NULL);
}

static bool finish_set(BatchOutput *output, GError **error) {
    g_autofree char *path = g_steal_pointer(&output->set_path);
    GError *failure = NULL;
    if (output->set) {
        output_commit(g_steal_pointer(&output->set), &failure);
    }
    return outputs_settle(path, &failure, error);
}

static bool begin_set(BatchOutput *output, size_t place, GError **error) {
    GError *failure = NULL;
    output->set_place = place;
    output->set_path = set_path_in_folder(output, place);
    if (spares_inputs(output, output->set_path, &failure)) {
        output->set = output_open(output->set_path, &failure);
    }
    return outputs_settle(output->set_path, &failure, error);
}

bool batch_output_append(BatchOutput *output, size_t place, const char *text, GError **error) {
    bool ok = true;
    if (!output->set_path || output->set_place != place) {
        ok &= finish_set(output, error);
        ok &= begin_set(output, place, error);
    }
    if (output->set) {
        fputs(text, output_stream(output->set));
    }
    return ok;
}

bool batch_output_flush(BatchOutput *output) {
    return output->request->to_folder || (output->set && output_flush(output->set));
}

bool batch_output_close(BatchOutput *output, GError **error) {
    g_clear_pointer(&output->inputs, g_hash_table_unref);
    return finish_set(output, error);
}
