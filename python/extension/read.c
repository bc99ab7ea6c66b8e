#include "functions.h"

#include "convert.h"
#include "watch.h"

#include <a100/read.h>

typedef struct {
    const char *path;
    a100_read_options options;
    a100_instance *instance;
    a100_error error;
} Reading;

static void pass_warning(const char *message, void *watch) {
    watch_warn(watch, 0, message);
}

static void read_file(void *data) {
    Reading *reading = data;
    a100_read(reading->path, &reading->options, &reading->instance, &reading->error);
}

static PyObject *bytes_or_none(const void *items, size_t count, size_t size) {
    return items ? PyByteArray_FromStringAndSize(items, (Py_ssize_t)(count * size))
                 : Py_NewRef(Py_None);
}

static PyObject *labels_or_none(const a100_instance *instance) {
    if (!instance->labels) {
        Py_RETURN_NONE;
    }
    PyObject *labels = PyList_New((Py_ssize_t)instance->count);
    for (size_t i = 0; labels && i < instance->count; i++) {
        PyObject *label = text_to_python(instance->labels[i]);
        if (!label || PyList_SetItem(labels, (Py_ssize_t)i, label) != 0) {
            Py_CLEAR(labels);
        }
    }
    return labels;
}

static PyObject *instance_to_python(const a100_instance *instance) {
    size_t count = instance->count;
    return Py_BuildValue(
        "NsNNNNNN", text_to_python(instance->name), instance->metric,
        bytes_or_none(instance->points, count, sizeof(a100_point)),
        bytes_or_none(instance->z, count, sizeof(double)),
        bytes_or_none(instance->matrix, count * count, sizeof(double)),
        bytes_or_none(instance->ids, count, sizeof(int64_t)), labels_or_none(instance),
        bytes_or_none(instance->fixed_edges, instance->fixed_edge_count, sizeof(a100_edge)));
}

PyObject *core_read(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Reading reading = {.options = {.size = sizeof reading.options, .warning = pass_warning}};
    a100_read_options *options = &reading.options;
    PyObject *on_warning = NULL;
    if (!PyArg_ParseTuple(arguments, "yzzzzO", &reading.path, &options->metric, &options->columns,
                          &options->encoding, &options->decimal, &on_warning)) {
        return NULL;
    }
    Watch *watch = watch_new(on_warning, Py_None);
    options->data = watch;
    PyObject *fields = NULL;
    if (watch && watch_run(watch, WORK_IN_PLACE, read_file, &reading)) {
        fields = reading.instance ? instance_to_python(reading.instance)
                                  : raise_error("", &reading.error);
    }
    a100_instance_free(reading.instance);
    watch_free(watch);
    return fields;
}
