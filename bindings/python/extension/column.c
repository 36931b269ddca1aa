/* Judging an Arrow column of JSON text, where it lies and without the GIL. */
#include "arrow.h"
#include "schema.h"
#include "verdicts.h"

#include <stdio.h>
#include <string.h>

/* The GIL is taken after this many rows, to see whether the user has pressed Ctrl-C. */
enum { ROWS_AT_A_TIME = 65536 };

/* --- The layouts of text. Each gives a row's bytes; `at` includes the array's offset. --- */

typedef const char *row_reader(const struct ArrowArray *array, int64_t at, size_t *size);

static const char *read_small(const struct ArrowArray *array, int64_t at, size_t *size)
{
    const int32_t *offsets = array->buffers[1];
    *size = (size_t)(offsets[at + 1] - offsets[at]);
    return *size > 0 ? (const char *)array->buffers[2] + offsets[at] : "";
}

static const char *read_large(const struct ArrowArray *array, int64_t at, size_t *size)
{
    const int64_t *offsets = array->buffers[1];
    *size = (size_t)(offsets[at + 1] - offsets[at]);
    return *size > 0 ? (const char *)array->buffers[2] + offsets[at] : "";
}

/* A view is four words: the size, and then short text itself, or a prefix, a buffer and an offset.
 */
static const char *read_view(const struct ArrowArray *array, int64_t at, size_t *size)
{
    const int32_t *view = (const int32_t *)array->buffers[1] + 4 * at;
    *size = (size_t)view[0];
    return *size <= 3 * sizeof *view ? (const char *)&view[1]
                                     : (const char *)array->buffers[2 + view[2]] + view[3];
}

static const char *read_null(const struct ArrowArray *array, int64_t at, size_t *size)
{
    (void)array;
    (void)at;
    *size = 0;
    return NULL;
}

static row_reader *reader_for(const struct ArrowSchema *type)
{
    static const struct {
        const char *format;
        row_reader *read;
    } readers[] = {{"u", read_small}, {"z", read_small}, {"U", read_large}, {"Z", read_large},
                   {"vu", read_view}, {"vz", read_view}, {"n", read_null}};
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        if (strcmp(readers[i].format, type->format) == 0) {
            return readers[i].read;
        }
    }
    PyErr_Format(PyExc_TypeError,
                 "expected a column of strings or binary, found %s with the Arrow format \"%s\"",
                 type->dictionary ? "a dictionary" : "one", type->format);
    return NULL;
}

static bool is_null(const struct ArrowArray *array, int64_t at)
{
    const uint8_t *present = array->n_buffers > 0 ? array->buffers[0] : NULL;
    return array->null_count != 0 && present && !(present[at / 8] >> at % 8 & 1);
}

/* --- Judging --- */

struct job {
    struct schema *schema;
    struct worker *worker;
    row_reader *read;
    struct verdicts *verdicts;
    size_t largest_row;
};

static void add_error(struct job *job, const voc_error *error)
{
    char text[sizeof error->message + 64];
    if (error->line > 0 && error->source[0] == '\0') {
        (void)snprintf(text, sizeof text, "line %zu, column %zu: %s", error->line, error->column,
                       error->message);
    } else {
        (void)snprintf(text, sizeof text, "%s", error->message);
    }
    verdicts_add(job->verdicts, false, NULL, text);
}

/* Clears up after Python functions. False if one has raised what must come out of the call. */
static bool settle_functions(struct job *job, const voc_error *error)
{
    PyGILState_STATE gil = PyGILState_Ensure();
    bool may_go_on = !PyErr_Occurred() ||
                     conclude(error && error->code == VOC_ERROR_KEYWORD_FAILED ? error : NULL);
    Py_CLEAR(job->worker->root);
    job->worker->has_raised = false;
    PyGILState_Release(gil);
    return may_go_on;
}

static bool judge_row(struct job *job, const char *text, size_t size)
{
    struct worker *worker = job->worker;
    voc_error *error = &worker->reader.error;
    voc_verdict verdict = voc_validate_text(worker->validator, text, size, error);
    const voc_result *result =
        verdict == VOC_INVALID
            ? voc_explain_text(worker->validator, text, size, VOC_EXPLAIN_BRIEF, error)
            : NULL;
    bool is_judged = verdict == VOC_VALID || result;
    if (is_judged) {
        verdicts_add(job->verdicts, verdict == VOC_VALID, result, NULL);
    } else {
        add_error(job, error);
    }
    job->largest_row = size > job->largest_row ? size : job->largest_row;
    return !(worker->root || worker->has_raised) || settle_functions(job, is_judged ? NULL : error);
}

static bool judge_rows(struct job *job, const struct ArrowArray *array, int64_t at, int64_t end)
{
    for (; at < end && !job->verdicts->has_failed; at++) {
        size_t size = 0;
        const char *text = is_null(array, at) ? NULL : job->read(array, at, &size);
        if (!text) {
            verdicts_add_null(job->verdicts);
        } else if (!judge_row(job, text, size)) {
            return false;
        }
    }
    return true;
}

static bool judge_array(struct job *job, const struct ArrowArray *array)
{
    int64_t end = array->offset + array->length;
    bool done = true;
    for (int64_t at = array->offset; done && at < end; at += ROWS_AT_A_TIME) {
        PyThreadState *thread = PyEval_SaveThread();
        done = judge_rows(job, array, at, end - at < ROWS_AT_A_TIME ? end : at + ROWS_AT_A_TIME);
        PyEval_RestoreThread(thread);
        done = done && PyErr_CheckSignals() == 0;
    }
    return done;
}

static bool begin_job(struct job *job, PyObject *schema, const struct ArrowSchema *type)
{
    job->schema = (struct schema *)schema;
    job->read = reader_for(type);
    job->worker = job->read ? take_worker(job->schema) : NULL;
    job->verdicts = job->worker ? verdicts_new() : NULL;
    if (job->worker && !job->verdicts) {
        PyErr_NoMemory();
    }
    return job->verdicts != NULL;
}

/* Gives the number of rows and the function that exports them. */
static PyObject *end_job(struct job *job, bool done)
{
    if (job->worker) {
        return_worker(job->schema, job->worker, job->largest_row);
    }
    if (done && !job->verdicts->has_failed) {
        Py_ssize_t length = (Py_ssize_t)job->verdicts->arrays[FIELD_ROW].length;
        return Py_BuildValue("nN", length, verdicts_exporter(job->verdicts));
    }
    if (done) {
        PyErr_SetString(PyExc_MemoryError,
                        "the failures do not fit in one Arrow array; judge the column in slices");
    }
    if (job->verdicts) {
        verdicts_release(job->verdicts);
    }
    return NULL;
}

/* The capsules keep owning what they hold, and release it when the caller drops them. */
PyObject *schema_judge_array(PyObject *self, PyObject *capsules)
{
    PyObject *first = NULL;
    PyObject *second = NULL;
    if (!PyArg_ParseTuple(capsules, "OO", &first, &second)) {
        return NULL;
    }
    const struct ArrowSchema *type = PyCapsule_GetPointer(first, "arrow_schema");
    const struct ArrowArray *array = type ? PyCapsule_GetPointer(second, "arrow_array") : NULL;
    if (array && !(type->release && array->release)) {
        return PyErr_Format(PyExc_ValueError, "the Arrow array has been consumed already");
    }
    struct job job = {0};
    return end_job(&job, array && begin_job(&job, self, type) && judge_array(&job, array));
}

static bool check_stream(struct ArrowArrayStream *stream, int status)
{
    if (status != 0) {
        const char *cause = stream->get_last_error(stream);
        PyErr_Format(PyExc_OSError, "cannot read the Arrow stream: %s",
                     cause ? cause : strerror(status));
    }
    return status == 0;
}

static bool judge_stream(struct job *job, struct ArrowArrayStream *stream)
{
    for (;;) {
        struct ArrowArray array;
        if (!check_stream(stream, stream->get_next(stream, &array))) {
            return false;
        }
        if (!array.release) {
            return true;
        }
        bool done = judge_array(job, &array);
        /* The producer may be written in Python. */
        struct callback callback;
        callback_begin(&callback);
        array.release(&array);
        callback_end(&callback);
        if (!done) {
            return false;
        }
    }
}

PyObject *schema_judge_stream(PyObject *self, PyObject *capsule)
{
    struct ArrowArrayStream *stream = PyCapsule_GetPointer(capsule, "arrow_array_stream");
    if (stream && !stream->release) {
        return PyErr_Format(PyExc_ValueError, "the Arrow stream has been consumed already");
    }
    struct ArrowSchema type;
    if (!stream || !check_stream(stream, stream->get_schema(stream, &type))) {
        return NULL;
    }
    struct job job = {0};
    bool has_begun = begin_job(&job, self, &type);
    type.release(&type);
    return end_job(&job, has_begun && judge_stream(&job, stream));
}
