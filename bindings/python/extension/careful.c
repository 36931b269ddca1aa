/* The careful reader of objects; see objects.h. */
#include "objects.h"

#include <stdio.h>

/* A cycle goes on for ever, so it is enough to look for one now and then. */
enum { CYCLE_CHECK_INTERVAL = 32 };

/* The way from the root to a value. The root itself has the place NULL. */
struct place {
    const struct place *outer;
    PyObject *container;
    size_t depth;          /* 1 in the root */
    const voc_value *name; /* in a dict */
    size_t index;          /* otherwise */
};

static bool read_value(struct object_reader *reader, PyObject *object, voc_value *value,
                       const struct place *place);

/* --- Errors --- */

/* Writes as much of the JSON Pointer as fits, and returns the size of that. */
static size_t write_pointer(const struct place *place, char *pointer, size_t room)
{
    enum { LONGEST_INDEX = 24 };
    size_t size = place->outer ? write_pointer(place->outer, pointer, room) : 0;
    if (size + LONGEST_INDEX >= room) {
        return size;
    }
    if (!place->name) {
        return size + (size_t)snprintf(pointer + size, room - size, "/%zu", place->index);
    }
    pointer[size++] = '/';
    for (size_t i = 0; i < voc_size(place->name) && size + LONGEST_INDEX < room; i++) {
        char byte = voc_text(place->name)[i];
        if (byte == '~' || byte == '/') {
            pointer[size++] = '~';
            byte = byte == '~' ? '0' : '1';
        }
        pointer[size++] = byte;
    }
    return size;
}

/* Raises the reader's error at this place. Returns false. */
static bool stop_at(struct object_reader *reader, const struct place *place)
{
    voc_error *error = &reader->error;
    error->pointer[place ? write_pointer(place, error->pointer, sizeof error->pointer) : 0] = '\0';
    raise_error(error);
    return false;
}

/* The object itself is never shown, since it may be a secret. */
static bool refuse_type(struct object_reader *reader, const char *problem, PyObject *object,
                        const struct place *place)
{
    PyObject *name = PyObject_GetAttrString((PyObject *)Py_TYPE(object), "__qualname__");
    const char *text = name ? PyUnicode_AsUTF8AndSize(name, NULL) : NULL;
    if (text) {
        voc_error_set(&reader->error, VOC_ERROR_INVALID_ARGUMENT, "%s %s", problem, text);
        stop_at(reader, place);
    }
    Py_XDECREF(name);
    return false;
}

static bool is_inside(const struct place *place, const PyObject *container)
{
    while (place && place->container != container) {
        place = place->outer;
    }
    return place != NULL;
}

/* The error stands where the cycle first closes. */
static bool refuse_cycle(struct object_reader *reader, const struct place *place)
{
    while (is_inside(place->outer, place->container)) {
        place = place->outer;
    }
    voc_error_set(&reader->error, VOC_ERROR_INVALID_ARGUMENT,
                  "JSON has no cycles, but this container holds itself");
    return stop_at(reader, place);
}

static bool may_enter(struct object_reader *reader, PyObject *container, const struct place *place)
{
    size_t depth = place ? place->depth : 0;
    bool is_too_deep = depth >= reader->most_nesting;
    if ((is_too_deep || depth % CYCLE_CHECK_INTERVAL == 0) && is_inside(place, container)) {
        return refuse_cycle(reader, place);
    }
    if (!is_too_deep) {
        return true;
    }
    voc_error_set(&reader->error, VOC_ERROR_LIMIT_EXCEEDED,
                  "limit exceeded: containers are nested more than %zu deep", depth);
    reader->error.has_limit = true;
    reader->error.limit = VOC_LIMIT_NESTING;
    return stop_at(reader, place);
}

/* --- Scalars --- */

/* Takes a new reference or NULL, and keeps the object for as long as the values. */
static PyObject *hold(struct object_reader *reader, PyObject *object)
{
    bool done = object && PyList_Append(reader->held, object) == 0;
    Py_XDECREF(object);
    return done ? object : NULL;
}

static bool read_string(struct object_reader *reader, PyObject *string, bool is_name,
                        voc_value *value, const struct place *place)
{
    Py_ssize_t size = 0;
    const char *text = PyUnicode_AsUTF8AndSize(string, &size);
    if (!text) {
        PyErr_Clear();
        PyObject *bytes = hold(reader, PyUnicode_AsEncodedString(string, "utf-8", "surrogatepass"));
        if (!bytes) {
            return false;
        }
        text = PyBytes_AsString(bytes);
        size = PyBytes_Size(bytes);
    }
    if ((size_t)size >= UINT32_MAX) {
        voc_error_set(&reader->error, VOC_ERROR_LIMIT_EXCEEDED,
                      "limit exceeded: a string must be shorter than 4 GiB");
        return stop_at(reader, place);
    }
    *value = is_name ? voc_make_string(text, (size_t)size) : voc_make_text(text, (size_t)size);
    return true;
}

/* Decimal() drops a subclass's own __str__(), and has no limit on an int's digits as str() has. */
static bool read_exactly(struct object_reader *reader, PyObject *number, voc_value *value,
                         const struct place *place)
{
    PyObject *decimal = PyObject_CallFunctionObjArgs(classes.decimal, number, NULL);
    PyObject *string = decimal ? PyObject_Str(decimal) : NULL;
    Py_ssize_t size = 0;
    const char *text = string ? PyUnicode_AsUTF8AndSize(string, &size) : NULL;
    bool done = text && defer_number(reader, text, (size_t)size, value);
    if (text && !done) {
        if (reader->error.code == VOC_ERROR_SYNTAX) {
            voc_error_set(&reader->error, VOC_ERROR_SYNTAX, "JSON has no number for %s", text);
        }
        stop_at(reader, place);
    }
    Py_XDECREF(decimal);
    Py_XDECREF(string);
    return done;
}

static bool read_integer(struct object_reader *reader, PyObject *integer, voc_value *value,
                         const struct place *place)
{
    int overflow = 0;
    *value = voc_make_integer(PyLong_AsLongLongAndOverflow(integer, &overflow));
    return !overflow || read_exactly(reader, integer, value, place);
}

/* --- Containers --- */

/* A subclass of str may have its own equality, so two such keys can have the same text. */
static bool read_name(struct object_reader *reader, PyObject *key, PyObject *dict,
                      PyObject **unusual_names, voc_value *name, const struct place *place)
{
    if (!PyUnicode_Check(key)) {
        return refuse_type(reader, "a key must be a str, but this dict has one of type", key,
                           place);
    }
    *origin_of(reader, name) = key;
    if (PyUnicode_CheckExact(key)) {
        return read_string(reader, key, true, name, place);
    }
    *unusual_names = *unusual_names ? *unusual_names : hold(reader, PySet_New(NULL));
    PyObject *plain = *unusual_names ? hold(reader, PyUnicode_FromObject(key)) : NULL;
    int is_repeated = plain ? PySet_Contains(*unusual_names, plain) : -1;
    if (is_repeated == 0) {
        /* Unless the key equals its own text, another key may. */
        int is_usual = PyObject_Hash(key) == PyObject_Hash(plain)
                           ? PyObject_RichCompareBool(key, plain, Py_EQ)
                           : 0;
        is_repeated = is_usual > 0 ? 0 : PyDict_Contains(dict, plain);
    }
    if (is_repeated > 0) {
        voc_error_set(&reader->error, VOC_ERROR_INVALID_ARGUMENT,
                      "two keys of this dict have the same text");
        return stop_at(reader, place);
    }
    return !PyErr_Occurred() && PySet_Add(*unusual_names, plain) == 0 &&
           read_string(reader, key, true, name, place);
}

static bool read_dict(struct object_reader *reader, PyObject *dict, voc_value *value,
                      const struct place *place)
{
    PyObject *copy = hold(reader, PyDict_Copy(dict));
    if (!copy) {
        return false;
    }
    size_t count = (size_t)PyDict_Size(copy);
    voc_member *member = (voc_member *)take_row(reader, 2 * count);
    if (!member) {
        return stop_at(reader, place);
    }
    *value = voc_make_object(member, count);
    struct place inner = {place, dict, .depth = place ? place->depth + 1 : 1};
    PyObject *unusual_names = NULL;
    PyObject *key = NULL;
    PyObject *child = NULL;
    for (Py_ssize_t position = 0; PyDict_Next(copy, &position, &key, &child); member++) {
        inner.name = &member->name;
        if (!read_name(reader, key, copy, &unusual_names, &member->name, place) ||
            !read_value(reader, child, &member->value, &inner)) {
            return false;
        }
    }
    return true;
}

static bool read_items(struct object_reader *reader, PyObject *sequence, voc_value *value,
                       const struct place *place)
{
    PyObject *copy = hold(reader, PySequence_Tuple(sequence));
    if (!copy) {
        return false;
    }
    size_t count = (size_t)PyTuple_Size(copy);
    voc_value *items = take_row(reader, count);
    if (!items) {
        return stop_at(reader, place);
    }
    *value = voc_make_array(items, count);
    struct place inner = {place, sequence, .depth = place ? place->depth + 1 : 1};
    for (; inner.index < count; inner.index++) {
        PyObject *item = PyTuple_GetItem(copy, (Py_ssize_t)inner.index);
        if (!read_value(reader, item, &items[inner.index], &inner)) {
            return false;
        }
    }
    return true;
}

static bool read_value(struct object_reader *reader, PyObject *object, voc_value *value,
                       const struct place *place)
{
    *origin_of(reader, value) = object;
    if (PyUnicode_Check(object)) {
        return read_string(reader, object, false, value, place);
    }
    if (PyDict_Check(object)) {
        return may_enter(reader, object, place) && read_dict(reader, object, value, place);
    }
    if (PyList_Check(object) || PyTuple_Check(object)) {
        return may_enter(reader, object, place) && read_items(reader, object, value, place);
    }
    if (object == Py_None || PyBool_Check(object)) {
        *value = object == Py_None ? voc_make_null() : voc_make_boolean(object == Py_True);
        return true;
    }
    if (PyLong_Check(object)) {
        return read_integer(reader, object, value, place);
    }
    if (PyFloat_Check(object)) {
        return defer_float(reader, PyFloat_AsDouble(object), value) || stop_at(reader, place);
    }
    if (PyObject_TypeCheck(object, (PyTypeObject *)classes.decimal)) {
        return read_exactly(reader, object, value, place);
    }
    return refuse_type(reader, "JSON has no value for an object of type", object, place);
}

const voc_value *read_carefully(struct object_reader *reader, PyObject *object)
{
    reader->held = Py_BuildValue("[O]", object);
    if (!reader->held) {
        return NULL;
    }
    voc_value *root = take_row(reader, 1);
    if (root && !read_value(reader, object, root, NULL)) {
        return NULL;
    }
    return (root && finish_numbers(reader)) || stop_at(reader, NULL) ? root : NULL;
}
