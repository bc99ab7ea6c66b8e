/* The library's strings and errors as Python's. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <a100/status.h>

/* A message may quote a path in any encoding, or be cut within a character. */
static inline PyObject *text_to_python(const char *text) {
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
}

/* Sets the exception that suits the error, and returns NULL. */
static inline PyObject *raise_error(const char *prefix, const a100_error *error) {
    PyObject *type = error->status == A100_ERROR_MEMORY ? PyExc_MemoryError
                     : error->status == A100_ERROR_IO   ? PyExc_OSError
                                                        : PyExc_ValueError;
    return PyErr_Format(type, "%s%s", prefix, error->message);
}
