/* The class _native.Schema: compiling, and what can be asked of the result. */
#include "schema.h"

#include <string.h>

static voc_schema *compile(voc_registry *registry, const char *form, const char *source,
                           size_t size, const char *fragment, voc_error *error)
{
    if (strcmp(form, "file") == 0) {
        return voc_compile_file(registry, source, fragment, error);
    }
    return strcmp(form, "uri") == 0 ? voc_compile(registry, source, error)
                                    : voc_compile_text(registry, source, size, error);
}

/* Schema(registry, form, source, fragment), where the form is "text", "file" or "uri". */
static PyObject *schema_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    struct registry *registry = NULL;
    const char *form = NULL;
    const char *source = NULL;
    Py_ssize_t size = 0;
    const char *fragment = NULL;
    if (!PyArg_ParseTuple(arguments, "O!sy#z", classes.registry, &registry, &form, &source, &size,
                          &fragment)) {
        return NULL;
    }
    struct schema *schema = (struct schema *)PyType_GenericAlloc(type, 0);
    PyThreadState *thread = NULL;
    if (!schema || !registry_enter(registry, &thread)) {
        Py_XDECREF((PyObject *)schema);
        return NULL;
    }
    voc_error error;
    schema->native = compile(registry->native, form, source, (size_t)size, fragment, &error);
    for (voc_limit limit = 0; limit <= VOC_LIMIT_DOCUMENT_SIZE; limit++) {
        schema->limits[limit] = voc_registry_limit(registry->native, limit);
    }
    bool done = registry_leave(registry, thread, schema->native != NULL, &error);
    schema->registry = Py_NewRef((PyObject *)registry);
    schema->judges_in_python = registry->judges_in_python;
    if (!done) {
        Py_CLEAR(schema);
    }
    return (PyObject *)schema;
}

static void schema_dealloc(PyObject *self)
{
    struct schema *schema = (struct schema *)self;
    PyObject_GC_UnTrack(self);
    while (schema->idle) {
        worker_free(take_worker(schema));
    }
    voc_schema_free(schema->native);
    Py_XDECREF(schema->registry);
    free_instance(self);
}

static int schema_traverse(PyObject *self, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(self));
    Py_VISIT(((struct schema *)self)->registry);
    return 0;
}

static PyObject *schema_document_at(PyObject *self, PyObject *index)
{
    const char *uri = NULL;
    const char *base = NULL;
    const voc_value *document = voc_schema_document_at(((struct schema *)self)->native,
                                                       PyLong_AsSize_t(index), &uri, &base);
    if (!document) {
        return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
    }
    return Py_BuildValue("ssN", uri, base, value_to_json(document));
}

static PyObject *schema_doubts(PyObject *self, PyObject *unused)
{
    (void)unused;
    const voc_schema *schema = ((struct schema *)self)->native;
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && voc_schema_warning_at(schema, i); i++) {
        const voc_warning *warning = voc_schema_warning_at(schema, i);
        if (!warning->bears_on_verdicts) {
            continue;
        }
        PyObject *text =
            PyUnicode_FromFormat("%s#%s: %s", warning->source, warning->pointer, warning->message);
        if (!text || PyList_Append(list, text) < 0) {
            Py_CLEAR(list);
        }
        Py_XDECREF(text);
    }
    return list;
}

static PyMethodDef methods[] = {
    {"is_valid", schema_is_valid, METH_O,
     "is_valid($self, instance, /)\n--\n\nWhether a Python object is valid."},
    {"is_valid_json", schema_is_valid_json, METH_O,
     "is_valid_json($self, text, /)\n--\n\nWhether JSON text is valid. The GIL is released."},
    {"failures", schema_failures, METH_O,
     "failures($self, instance, /)\n--\n\nEach mistake of a Python object; [] if it is valid."},
    {"failures_json", schema_failures_json, METH_O,
     "failures_json($self, text, /)\n--\n\nEach mistake of JSON text. The GIL is released."},
    {"_judge_array", schema_judge_array, METH_VARARGS, NULL},
    {"_judge_stream", schema_judge_stream, METH_O, NULL},
    {"_document_at", schema_document_at, METH_O, NULL},
    {"_doubts", schema_doubts, METH_NOARGS, NULL},
    {0},
};

PyType_Spec schema_spec = {
    .name = "vocable._native.Schema",
    .basicsize = sizeof(struct schema),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_HAVE_GC,
    .slots = (PyType_Slot[]){{Py_tp_new, schema_new},
                             {Py_tp_dealloc, schema_dealloc},
                             {Py_tp_traverse, schema_traverse},
                             {Py_tp_methods, methods},
                             {0}},
};
