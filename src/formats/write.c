#include "formats/write.h"

#include "io/output.h"

bool tour_format_check(const Format *format, const Instance *instance, GError **error) {
    return !format->check || format->check(instance, error);
}

bool tour_write(const char *path, const Format *format, const Instance *instance,
                const uint32_t *tour, bool open, GError **error) {
    Output *output = tour_format_check(format, instance, error) ? output_open(path, error) : NULL;
    if (!output) {
        return false;
    }
    format->write_tour(output_stream(output), instance, tour, open);
    return output_commit(output, error);
}

bool instance_write(const char *path, const Instance *instance, GError **error) {
    const Format *format = tour_format_of_path(path);
    if (!format->write) {
        return FAIL(error, ERROR_USAGE,
                    "an instance is written as .tsp, .csv or .tsv; the format %s holds only tours",
                    format->name);
    }
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    format->write(output_stream(output), instance);
    return output_commit(output, error);
}
