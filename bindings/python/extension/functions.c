/*
 * Python functions as keywords, formats and resolvers. The library calls these with or without the
 * GIL, so each takes it for itself.
 */
#include "schema.h"

#include <stdlib.h>
#include <string.h>

/* The UTF-8 of a str, which lasts as long as the function. */
static const char *keep_string(const struct function *function, PyObject *string)
{
    PyObject *kept = PyObject_CallMethod(function->strings, "setdefault", "OO", string, string);
    Py_ssize_t size = 0;
    const char *text = kept ? PyUnicode_AsUTF8AndSize(kept, &size) : NULL;
    Py_XDECREF(kept);
    if (text && strlen(text) != (size_t)size) {
        PyErr_Format(PyExc_ValueError, "the name %R holds a NUL", string);
        return NULL;
    }
    return text;
}

struct function *function_new(PyObject *name, PyObject *callable)
{
    struct function *function = calloc(1, sizeof *function);
    if (!function) {
        PyErr_NoMemory();
        return NULL;
    }
    function->callable = Py_NewRef(callable);
    function->strings = PyDict_New();
    function->name = function->strings ? keep_string(function, name) : NULL;
    if (!function->name) {
        function_free(function);
        return NULL;
    }
    return function;
}

void function_free(struct function *function)
{
    Py_DECREF(function->callable);
    Py_XDECREF(function->strings);
    free(function);
}

/* --- Arguments --- */

/* The very object that was given to the call, if there is one. */
static PyObject *instance_to_python(const voc_context *context, const voc_value *instance)
{
    const struct worker *worker = voc_host_data(context, WORKER_DATA);
    PyObject **origin = worker && worker->reader.held ? origin_of(&worker->reader, instance) : NULL;
    return origin ? Py_NewRef(*origin) : value_to_python(instance);
}

/* That of a text is made once for a validation. */
static PyObject *root_to_python(voc_context *context)
{
    struct worker *worker = voc_host_data(context, WORKER_DATA);
    if (worker && worker->root) {
        return Py_NewRef(worker->root);
    }
    PyObject *root = instance_to_python(context, voc_root(context));
    if (worker) {
        worker->root = Py_XNewRef(root);
    }
    return root;
}

static PyObject *context_to_python(voc_context *context, const voc_value *instance)
{
    PyObject *keys = PyList_New(0); /* from the instance outwards */
    for (; keys && voc_parent(context, instance); instance = voc_parent(context, instance)) {
        voc_value key = voc_key(context, instance);
        PyObject *step = value_to_python(&key);
        if (!step || PyList_Append(keys, step) < 0) {
            Py_CLEAR(keys);
        }
        Py_XDECREF(step);
    }
    PyObject *path = keys && PyList_Reverse(keys) == 0 ? PyList_AsTuple(keys) : NULL;
    PyObject *root = path ? root_to_python(context) : NULL;
    PyObject *result =
        root ? PyObject_CallFunctionObjArgs(classes.context, root, path, NULL) : NULL;
    Py_XDECREF(keys);
    Py_XDECREF(path);
    Py_XDECREF(root);
    return result;
}

/* --- Answers --- */

static bool give_parameters(voc_context *context, const struct function *function,
                            const voc_value *parameters)
{
    for (size_t i = 0; i < voc_size(parameters); i++) {
        const voc_member *member = voc_member_at(parameters, i);
        PyObject *name = value_to_python(&member->name);
        const char *text = name ? keep_string(function, name) : NULL;
        Py_XDECREF(name);
        if (!text) {
            return false;
        }
        voc_parameter(context, text, &member->value);
    }
    return true;
}

/* Reports what vocable.fail() was given. */
static void refuse(voc_context *context, const struct function *function, PyObject *refusal)
{
    PyObject *message = PyObject_GetAttrString(refusal, "message");
    const char *text = message ? PyUnicode_AsUTF8AndSize(message, NULL) : NULL;
    PyObject *given = text ? PyObject_GetAttrString(refusal, "params") : NULL;
    struct object_reader reader;
    object_reader_init(&reader, NULL, NULL);
    const voc_value *parameters = given ? read_carefully(&reader, given) : NULL;
    if (parameters && voc_is(parameters, VOC_TYPE_OBJECT) &&
        give_parameters(context, function, parameters)) {
        voc_fail(context, "%s", text);
    }
    object_reader_free(&reader);
    Py_XDECREF(message);
    Py_XDECREF(given);
}

/* Whether the answer passes the instance. It is false if an exception is set. */
static bool read_answer(voc_context *context, const struct function *function,
                        const voc_value *instance, PyObject *answer)
{
    if (PyUnicode_Check(answer)) {
        /* It is probably a message, and would count as true. */
        PyErr_Format(PyExc_TypeError,
                     "the function for \"%s\" returned a str; return a bool or vocable.fail(...)",
                     function->name);
        return false;
    }
    int truth = PyObject_IsTrue(answer);
    if (truth != 0 || !voc_explaining(context)) {
        return truth > 0;
    }
    if (PyObject_TypeCheck(answer, (PyTypeObject *)classes.refusal)) {
        refuse(context, function, answer);
    } else if (function->keyword.name) {
        voc_fail(context, "expected a value that passes \"%s\", found %s", function->name,
                 voc_show(context, instance));
    }
    return false;
}

/* `value` is the keyword's, or NULL for a format. */
static bool call(voc_context *context, const struct function *function, const voc_value *instance,
                 PyObject *value)
{
    bool wants_context = function->keyword.flags & VOC_KEYWORD_READS_ANCESTORS;
    PyObject *first = instance_to_python(context, instance);
    PyObject *third = first && wants_context ? context_to_python(context, instance) : NULL;
    PyObject *answer =
        first && (third || !wants_context)
            ? PyObject_CallFunctionObjArgs(function->callable, first, value, third, NULL)
            : NULL;
    bool valid = answer && read_answer(context, function, instance, answer);
    Py_XDECREF(first);
    Py_XDECREF(third);
    Py_XDECREF(answer);
    return valid;
}

static bool judge(voc_context *context, const struct function *function, const voc_value *instance,
                  PyObject *value)
{
    struct callback callback;
    bool may_call = callback_begin(&callback);
    bool valid = may_call && call(context, function, instance, value);
    bool has_raised = !may_call || PyErr_Occurred();
    callback_end(&callback);
    if (!has_raised) {
        return valid;
    }
    struct worker *worker = voc_host_data(context, WORKER_DATA);
    if (worker) {
        worker->has_raised = true;
    }
    return voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                       "the function for \"%s\" raised an exception", function->name);
}

/* --- Keywords --- */

struct use {
    const struct function *function;
    PyObject *value;
};

static void destroy_use(void *data)
{
    PyGILState_STATE gil = PyGILState_Ensure();
    Py_DECREF(((struct use *)data)->value);
    PyGILState_Release(gil);
}

static const voc_type use_type = {
    .size = sizeof(voc_type), .name = "Python keyword", .destroy = destroy_use};

static const void *parse_keyword(voc_parser *parser, const voc_value *value)
{
    struct use *use = voc_parse_alloc(parser, 1, sizeof *use);
    if (!use) {
        return NULL;
    }
    struct callback callback;
    use->function = voc_parse_state(parser);
    use->value = callback_begin(&callback) ? value_to_python(value) : NULL;
    callback_end(&callback);
    return use->value ? use : voc_parse_error(parser, "cannot be made a Python object");
}

static bool validate_keyword(voc_context *context, const voc_value *instance, const void *data)
{
    const struct use *use = data;
    return judge(context, use->function, instance, use->value);
}

bool function_be_keyword(struct function *function, PyObject *vocabulary_uri, unsigned types,
                         bool reads_ancestors)
{
    function->keyword = (voc_keyword)VOC_KEYWORD(
        function->name, .scope = types, .flags = reads_ancestors ? VOC_KEYWORD_READS_ANCESTORS : 0,
        .type = &use_type, .parse = parse_keyword, .validate = validate_keyword, .state = function);
    function->keywords[0] = &function->keyword;
    function->vocabulary = (voc_vocabulary){.size = sizeof(voc_vocabulary),
                                            .uri = keep_string(function, vocabulary_uri),
                                            .keywords = function->keywords};
    return function->vocabulary.uri != NULL;
}

/* --- Formats --- */

static bool check_format(voc_context *context, const voc_value *instance, const void *data)
{
    return judge(context, data, instance, NULL);
}

void function_be_format(struct function *function, unsigned types)
{
    function->format = (voc_format){.size = sizeof(voc_format),
                                    .name = function->name,
                                    .scope = types,
                                    .check = check_format,
                                    .data = function};
}

/* --- Resolvers --- */

/* The function gives None, or the document's base URI, bytes and media type. */
static void resolve(void *state, voc_request *request)
{
    const struct function *function = state;
    struct callback callback;
    PyObject *answer =
        callback_begin(&callback) && !callback.type
            ? PyObject_CallFunction(function->callable, "s", voc_request_uri(request))
            : NULL;
    const char *base = NULL;
    const char *bytes = NULL;
    Py_ssize_t size = 0;
    const char *media_type = NULL;
    if (answer && answer != Py_None &&
        PyArg_ParseTuple(answer, "sy#z", &base, &bytes, &size, &media_type)) {
        if (strcmp(base, voc_request_uri(request)) != 0) {
            voc_request_moved(request, base);
        }
        voc_answer_bytes(request, bytes, (size_t)size, media_type);
    } else if (answer != Py_None) {
        voc_error error;
        voc_error_set(&error, VOC_ERROR_IO, "the resolver %s raised an exception", function->name);
        voc_answer_error(request, &error);
    }
    Py_XDECREF(answer);
    callback_end(&callback);
}

void function_be_resolver(struct function *function, bool is_remote)
{
    function->resolver = (voc_resolver){.size = sizeof(voc_resolver),
                                        .name = function->name,
                                        .flags = is_remote ? VOC_RESOLVER_REMOTE : 0,
                                        .resolve = resolve};
}
