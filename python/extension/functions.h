/* The functions of a100._core, which _core.pyi describes. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

PyObject *core_solve(PyObject *module, PyObject *arguments);
PyObject *core_solve_many(PyObject *module, PyObject *arguments);
PyObject *core_read(PyObject *module, PyObject *arguments);
