/* Verdicts and failures, of objects and of text. */
#include "schema.h"

#include <string.h>

static PyObject *verdict_to_python(const struct schema *schema, voc_verdict verdict,
                                   const voc_error *error)
{
    bool is_judged = verdict != VOC_UNJUDGED;
    if ((schema->judges_in_python || !is_judged) && !conclude(is_judged ? NULL : error)) {
        return NULL;
    }
    return Py_NewRef(verdict == VOC_VALID ? Py_True : Py_False);
}

static PyObject *string_to_python(const char *text)
{
    return text_to_python(text, strlen(text));
}

static PyObject *failure_to_python(const voc_finding *failure)
{
    PyObject *fields[5] = {
        text_to_python(failure->instance_location, failure->instance_location_size)};
    fields[1] = fields[0] ? string_to_python(failure->keyword) : NULL;
    fields[2] = fields[1] ? string_to_python(failure->message) : NULL;
    fields[3] = fields[2] ? value_to_python(failure->parameters) : NULL;
    fields[4] = fields[3] ? string_to_python(failure->absolute_location) : NULL;
    PyObject *result = fields[4]
                           ? PyObject_CallFunctionObjArgs(classes.failure, fields[0], fields[1],
                                                          fields[2], fields[3], fields[4], NULL)
                           : NULL;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        Py_XDECREF(fields[i]);
    }
    return result;
}

/* `result` is NULL after an error. */
static PyObject *failures_to_python(const voc_result *result, const voc_error *error)
{
    PyObject *list = conclude(result ? NULL : error) ? PyList_New(0) : NULL;
    for (size_t i = 0; list && voc_result_failure_at(result, i); i++) {
        PyObject *failure = failure_to_python(voc_result_failure_at(result, i));
        if (!failure || PyList_Append(list, failure) < 0) {
            Py_CLEAR(list);
        }
        Py_XDECREF(failure);
    }
    return list;
}

/* --- Objects --- */

PyObject *schema_is_valid(PyObject *self, PyObject *instance)
{
    struct schema *schema = (struct schema *)self;
    struct worker *worker = take_worker(schema);
    if (!worker) {
        return NULL;
    }
    struct object_reader *reader = &worker->reader;
    const voc_value *value = schema->judges_in_python ? NULL : read_quickly(reader, instance);
    if (!value) {
        object_reader_reset(reader);
        value = read_carefully(reader, instance);
    }
    PyObject *result = NULL;
    if (value) {
        voc_verdict verdict = voc_validate(worker->validator, value, &reader->error);
        result = verdict_to_python(schema, verdict, &reader->error);
    }
    return_worker(schema, worker, 0);
    return result;
}

/* Making the failures runs Python code, so they need the careful reader. A verdict does not. */
PyObject *schema_failures(PyObject *self, PyObject *instance)
{
    struct schema *schema = (struct schema *)self;
    struct worker *worker = take_worker(schema);
    if (!worker) {
        return NULL;
    }
    struct object_reader *reader = &worker->reader;
    const voc_value *value = schema->judges_in_python ? NULL : read_quickly(reader, instance);
    PyObject *failures = NULL;
    if (value && voc_validate(worker->validator, value, NULL) == VOC_VALID) {
        failures = PyList_New(0);
    } else {
        object_reader_reset(reader);
        value = read_carefully(reader, instance);
        const voc_result *result =
            voc_explain(worker->validator, value, VOC_EXPLAIN_BRIEF, &reader->error);
        failures = value ? failures_to_python(result, &reader->error) : NULL;
    }
    return_worker(schema, worker, 0);
    return failures;
}

/* --- Text --- */

struct text {
    const char *bytes;
    size_t size;
    PyObject *copy; /* that holds the bytes, or NULL */
};

static bool open_bytes(PyObject *bytes, struct text *text)
{
    if (bytes) {
        text->bytes = PyBytes_AsString(bytes);
        text->size = (size_t)Py_SIZE(bytes);
    }
    return bytes != NULL;
}

static bool open_string(PyObject *string, struct text *text)
{
    Py_ssize_t size = 0;
    text->bytes = PyUnicode_AsUTF8AndSize(string, &size);
    text->size = (size_t)size;
    if (text->bytes) {
        return true;
    }
    /* It has a lone surrogate, and the library can say where. */
    PyErr_Clear();
    text->copy = PyUnicode_AsEncodedString(string, "utf-8", "surrogatepass");
    return open_bytes(text->copy, text);
}

/* What another thread could change while the GIL is released is copied. */
static inline bool open_text(PyObject *object, struct text *text)
{
    if (PyBytes_CheckExact(object) || PyBytes_Check(object)) {
        return open_bytes(object, text);
    }
    if (PyUnicode_Check(object)) {
        return open_string(object, text);
    }
    if (PyByteArray_Check(object) || PyMemoryView_Check(object)) {
        text->copy = PyBytes_FromObject(object);
        return open_bytes(text->copy, text);
    }
    PyErr_Format(PyExc_TypeError, "expected JSON text as bytes or str, found %S",
                 (PyObject *)Py_TYPE(object));
    return false;
}

static inline PyObject *judge_text(struct schema *schema, PyObject *object, bool explains)
{
    struct text text = {0};
    if (!open_text(object, &text)) {
        return NULL;
    }
    struct worker *worker = take_worker(schema);
    PyObject *outcome = NULL;
    if (worker) {
        voc_validator *validator = worker->validator;
        voc_error *error = &worker->reader.error;
        PyThreadState *thread = PyEval_SaveThread();
        if (explains) {
            const voc_result *result =
                voc_explain_text(validator, text.bytes, text.size, VOC_EXPLAIN_BRIEF, error);
            PyEval_RestoreThread(thread);
            outcome = failures_to_python(result, error);
        } else {
            voc_verdict verdict = voc_validate_text(validator, text.bytes, text.size, error);
            PyEval_RestoreThread(thread);
            outcome = verdict_to_python(schema, verdict, error);
        }
        return_worker(schema, worker, text.size);
    }
    Py_XDECREF(text.copy);
    return outcome;
}

PyObject *schema_is_valid_json(PyObject *self, PyObject *text)
{
    return judge_text((struct schema *)self, text, false);
}

PyObject *schema_failures_json(PyObject *self, PyObject *text)
{
    return judge_text((struct schema *)self, text, true);
}
