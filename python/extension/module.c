#include "functions.h"

#include <a100/status.h>

static PyObject *core_version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
    return PyUnicode_FromString(a100_version());
}

static PyMethodDef functions[] = {
    {"solve", core_solve, METH_VARARGS, NULL},
    {"solve_many", core_solve_many, METH_VARARGS, NULL},
    {"read", core_read, METH_VARARGS, NULL},
    {"version", core_version, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "a100._core",
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void) {
    return PyModuleDef_Init(&definition);
}
