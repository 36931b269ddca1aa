/* From the library's errors to exceptions, and exceptions that pass through the library. */
#include "extension.h"

#include <string.h>

/* Paths need not be UTF-8. */
static PyObject *decode(const char *text, size_t size)
{
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)size, "replace");
}

PyObject *raise_error(const voc_error *error)
{
    if (error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return PyErr_NoMemory();
    }
    PyObject *exception = PyObject_CallFunction(
        classes.error, "NsNNnnzNs", decode(error->message, strlen(error->message)),
        voc_code_name(error->code), decode(error->source, strlen(error->source)),
        decode(error->pointer, strlen(error->pointer)), (Py_ssize_t)error->line,
        (Py_ssize_t)error->column, error->has_limit ? voc_limit_name(error->limit) : NULL,
        decode(error->message + error->missing_start, error->missing_size), error->suggestion);
    if (exception) {
        PyErr_SetObject(classes.error, exception);
        Py_DECREF(exception);
    }
    return NULL;
}

/* Whether the exception is one like KeyboardInterrupt, which says nothing about the instance. */
static bool is_interruption(PyObject *type)
{
    return type && !PyErr_GivenExceptionMatches(type, PyExc_Exception);
}

bool callback_begin(struct callback *callback)
{
    callback->gil = PyGILState_Ensure();
    PyErr_Fetch(&callback->type, &callback->value, &callback->traceback);
    return !is_interruption(callback->type);
}

void callback_end(struct callback *callback)
{
    if (PyErr_Occurred()) {
        Py_XDECREF(callback->type);
        Py_XDECREF(callback->value);
        Py_XDECREF(callback->traceback);
    } else {
        PyErr_Restore(callback->type, callback->value, callback->traceback);
    }
    PyGILState_Release(callback->gil);
}

/*
 * The library may drop an attempt and start again, as when it has judged the start of a text that
 * then turns out malformed. An exception from such an attempt is not the cause of the outcome.
 */
bool conclude(const voc_error *error)
{
    PyObject *raised = PyErr_Occurred();
    if (raised) {
        if (is_interruption(raised) || (error && error->code == VOC_ERROR_KEYWORD_FAILED)) {
            return false;
        }
        PyErr_Clear();
    }
    if (error) {
        raise_error(error);
    }
    return !error;
}
