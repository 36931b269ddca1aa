/* The class _native.Registry: a thin layer over voc_registry, for one thread at a time. */
#include "extension.h"

#include <string.h>

/* The syntaxes whose plugins come with the package. Each loads when a file first needs it. */
static const voc_syntax packaged_syntaxes[] = {
    {
        .size = sizeof(voc_syntax),
        .name = "yaml",
        .plugin = "yaml",
        .extensions = VOC_LIST(char, ".yaml", ".yml"),
        .media_types = VOC_LIST(char, "application/yaml", "text/yaml"),
    },
    {
        .size = sizeof(voc_syntax),
        .name = "toml",
        .plugin = "toml",
        .extensions = VOC_LIST(char, ".toml"),
        .flags = VOC_SYNTAX_NOT_IN_FOLDERS,
    },
};

static PyObject *registry_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    int asserts_format = 0;
    int skips_meta_schemas = 0;
    if (!PyArg_ParseTuple(arguments, "pp", &asserts_format, &skips_meta_schemas)) {
        return NULL;
    }
    voc_error error;
    voc_registry *native = voc_registry_new(&error);
    bool done = native != NULL;
    for (size_t i = 0; done && i < sizeof packaged_syntaxes / sizeof *packaged_syntaxes; i++) {
        done = voc_registry_add_syntax(native, &packaged_syntaxes[i], NULL, &error);
    }
    PyObject *self = done ? PyType_GenericAlloc(type, 0) : raise_error(&error);
    if (!self) {
        voc_registry_free(native);
        return NULL;
    }
    voc_registry_set_option(native, VOC_OPTION_ASSERT_FORMAT, asserts_format);
    voc_registry_set_option(native, VOC_OPTION_SKIP_META_SCHEMAS, skips_meta_schemas);
    ((struct registry *)self)->native = native;
    return self;
}

static void registry_dealloc(PyObject *self)
{
    struct registry *registry = (struct registry *)self;
    PyObject_GC_UnTrack(self);
    voc_registry_free(registry->native);
    while (registry->functions) {
        struct function *function = registry->functions;
        registry->functions = function->next;
        function_free(function);
    }
    free_instance(self);
}

/* There is no tp_clear: a cycle through a function also has a dict or a cell, which breaks it. */
static int registry_traverse(PyObject *self, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(self));
    const struct function *function = ((struct registry *)self)->functions;
    for (; function; function = function->next) {
        Py_VISIT(function->callable);
    }
    return 0;
}

static bool is_free(const struct registry *registry)
{
    if (registry->is_busy) {
        PyErr_SetString(PyExc_RuntimeError,
                        "a registry cannot be used by a function that it is calling");
    }
    return !registry->is_busy;
}

bool registry_enter(struct registry *registry, PyThreadState **thread)
{
    if (!is_free(registry)) {
        return false;
    }
    registry->is_busy = true;
    *thread = PyEval_SaveThread();
    return true;
}

bool registry_leave(struct registry *registry, PyThreadState *thread, bool done,
                    const voc_error *error)
{
    PyEval_RestoreThread(thread);
    registry->is_busy = false;
    if (!done && !PyErr_Occurred()) {
        raise_error(error);
    }
    return !PyErr_Occurred();
}

/* --- Changes that take one or two strings --- */

static bool set_limit(voc_registry *registry, const char *name, const char *value, voc_error *error)
{
    for (voc_limit limit = 0; voc_limit_name(limit); limit++) {
        if (strcmp(voc_limit_name(limit), name) == 0) {
            voc_registry_set_limit(registry, limit, strtoull(value, NULL, 10));
            return true;
        }
    }
    return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT, "there is no limit \"%s\"", name);
}

static bool add_text(voc_registry *registry, const char *uri, const char *text, voc_error *error)
{
    return voc_registry_add_text(registry, *uri ? uri : NULL, text, strlen(text), 0, error) != NULL;
}

static bool add_file(voc_registry *registry, const char *uri, const char *path, voc_error *error)
{
    return *uri ? voc_registry_add_file(registry, uri, path, 0, error) != NULL
                : voc_registry_add_path(registry, path, error);
}

static bool read_files(voc_registry *registry, const char *unused, voc_error *error)
{
    (void)unused;
    return voc_registry_add_file_resolver(registry, error);
}

static const struct change {
    const char *name;
    bool (*with_one)(voc_registry *, const char *, voc_error *);
    bool (*with_two)(voc_registry *, const char *, const char *, voc_error *);
} changes[] = {
    {"configure", .with_one = voc_registry_configure},
    {"load", .with_one = voc_registry_load_plugin},
    {"join", .with_one = voc_registry_join},
    {"dialect", .with_one = voc_registry_set_dialect},
    {"read files", .with_one = read_files},
    {"setting", .with_two = voc_registry_set},
    {"limit", .with_two = set_limit},
    {"map", .with_two = voc_registry_add_map},
    {"add text", .with_two = add_text},
    {"add file", .with_two = add_file},
    {0},
};

static PyObject *registry_change(PyObject *self, PyObject *arguments)
{
    struct registry *registry = (struct registry *)self;
    const char *name = NULL;
    const char *first = "";
    const char *second = "";
    if (!PyArg_ParseTuple(arguments, "s|yy", &name, &first, &second)) {
        return NULL;
    }
    const struct change *change = changes;
    while (change->name && strcmp(change->name, name) != 0) {
        change++;
    }
    if (!change->name) {
        return PyErr_Format(PyExc_ValueError, "there is no change \"%s\"", name);
    }
    PyThreadState *thread = NULL;
    if (!registry_enter(registry, &thread)) {
        return NULL;
    }
    voc_error error;
    bool done = change->with_one ? change->with_one(registry->native, first, &error)
                                 : change->with_two(registry->native, first, second, &error);
    return registry_leave(registry, thread, done, &error) ? Py_NewRef(Py_None) : NULL;
}

/* --- Functions --- */

/* The registry keeps the function whatever follows, since the library may point to its tables. */
static struct function *add_function(struct registry *registry, PyObject *name, PyObject *callable)
{
    struct function *function = is_free(registry) ? function_new(name, callable) : NULL;
    if (function) {
        function->next = registry->functions;
        registry->functions = function;
    }
    return function;
}

/* Each keyword is a vocabulary of its own, because a vocabulary cannot grow. */
static PyObject *registry_add_keyword(PyObject *self, PyObject *arguments)
{
    struct registry *registry = (struct registry *)self;
    PyObject *name = NULL;
    PyObject *callable = NULL;
    unsigned types = 0;
    int reads_ancestors = 0;
    PyObject *uri = NULL;
    if (!PyArg_ParseTuple(arguments, "UOIpU", &name, &callable, &types, &reads_ancestors, &uri)) {
        return NULL;
    }
    struct function *function = add_function(registry, name, callable);
    if (!function || !function_be_keyword(function, uri, types, reads_ancestors)) {
        return NULL;
    }
    voc_error error;
    registry->judges_in_python = true;
    bool done = voc_registry_add_vocabulary(registry->native, &function->vocabulary, &error) &&
                voc_registry_join(registry->native, function->vocabulary.uri, &error);
    return done ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyObject *registry_add_format(PyObject *self, PyObject *arguments)
{
    struct registry *registry = (struct registry *)self;
    PyObject *name = NULL;
    PyObject *callable = NULL;
    unsigned types = 0;
    if (!PyArg_ParseTuple(arguments, "UOI", &name, &callable, &types)) {
        return NULL;
    }
    struct function *function = add_function(registry, name, callable);
    if (!function) {
        return NULL;
    }
    voc_error error;
    function_be_format(function, types);
    registry->judges_in_python = true;
    bool done = voc_registry_add_format(registry->native, &function->format, &error);
    return done ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyObject *registry_add_resolver(PyObject *self, PyObject *arguments)
{
    struct registry *registry = (struct registry *)self;
    PyObject *name = NULL;
    PyObject *callable = NULL;
    int is_remote = 0;
    if (!PyArg_ParseTuple(arguments, "UOp", &name, &callable, &is_remote)) {
        return NULL;
    }
    struct function *function = add_function(registry, name, callable);
    if (!function) {
        return NULL;
    }
    voc_error error;
    function_be_resolver(function, is_remote);
    bool done = voc_registry_add_resolver(registry->native, &function->resolver, function, &error);
    return done ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyMethodDef methods[] = {
    {"change", registry_change, METH_VARARGS, NULL},
    {"add_keyword", registry_add_keyword, METH_VARARGS, NULL},
    {"add_format", registry_add_format, METH_VARARGS, NULL},
    {"add_resolver", registry_add_resolver, METH_VARARGS, NULL},
    {0},
};

PyType_Spec registry_spec = {
    .name = "vocable._native.Registry",
    .basicsize = sizeof(struct registry),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .slots = (PyType_Slot[]){{Py_tp_new, registry_new},
                             {Py_tp_dealloc, registry_dealloc},
                             {Py_tp_traverse, registry_traverse},
                             {Py_tp_methods, methods},
                             {0}},
};
