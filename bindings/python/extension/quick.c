/* The quick reader of objects. Most of a verdict's time is spent here; see objects.h. */
#include "objects.h"

/* What is deeper may be a cycle, which the careful reader finds. */
enum { DEEPEST_QUICK = 64 };

static bool read_dict(struct object_reader *reader, PyObject *dict, voc_value *value,
                      unsigned levels_left);
static bool read_list(struct object_reader *reader, PyObject *list, voc_value *value,
                      unsigned levels_left);
static bool read_tuple(struct object_reader *reader, PyObject *tuple, voc_value *value,
                       unsigned levels_left);

/* NULL for a str with a lone surrogate, and for one that is too long for a value. */
static inline const char *utf8_of(PyObject *string, size_t *size)
{
    Py_ssize_t length = 0;
    const char *text = PyUnicode_AsUTF8AndSize(string, &length);
    *size = (size_t)length;
    return *size < UINT32_MAX ? text : NULL;
}

/* It is part of each loop over children, so that a scalar costs no call of our own. */
__attribute__((always_inline)) static inline bool
read_value(struct object_reader *reader, PyObject *object, voc_value *value, unsigned levels_left)
{
    if (PyUnicode_CheckExact(object)) {
        size_t size = 0;
        const char *text = utf8_of(object, &size);
        *value = voc_make_text(text, size);
        return text != NULL;
    }
    if (PyDict_CheckExact(object)) {
        return levels_left > 0 && read_dict(reader, object, value, levels_left - 1);
    }
    if (PyList_CheckExact(object)) {
        return levels_left > 0 && read_list(reader, object, value, levels_left - 1);
    }
    if (PyBool_Check(object)) {
        *value = voc_make_boolean(object == Py_True);
        return true;
    }
    if (PyLong_CheckExact(object)) {
        int overflow = 0;
        *value = voc_make_integer(PyLong_AsLongLongAndOverflow(object, &overflow));
        return !overflow;
    }
    if (object == Py_None) {
        *value = voc_make_null();
        return true;
    }
    if (PyFloat_CheckExact(object)) {
        return defer_float(reader, PyFloat_AsDouble(object), value);
    }
    return PyTuple_CheckExact(object) && levels_left > 0 &&
           read_tuple(reader, object, value, levels_left - 1);
}

static bool read_dict(struct object_reader *reader, PyObject *dict, voc_value *value,
                      unsigned levels_left)
{
    size_t count = (size_t)PyDict_Size(dict);
    voc_member *members = (voc_member *)take_row(reader, 2 * count);
    if (!members) {
        return false;
    }
    *value = voc_make_object(members, count);
    Py_ssize_t position = 0;
    PyObject *key = NULL;
    PyObject *child = NULL;
    for (voc_member *member = members; member < members + count; member++) {
        size_t size = 0;
        PyDict_Next(dict, &position, &key, &child);
        const char *name = PyUnicode_CheckExact(key) ? utf8_of(key, &size) : NULL;
        if (!name) {
            return false;
        }
        member->name = voc_make_string(name, size);
        if (!read_value(reader, child, &member->value, levels_left)) {
            return false;
        }
    }
    return true;
}

static inline bool read_items(struct object_reader *reader, PyObject *sequence,
                              PyObject *item_at(PyObject *, Py_ssize_t), voc_value *value,
                              unsigned levels_left)
{
    Py_ssize_t count = Py_SIZE(sequence);
    voc_value *items = take_row(reader, (size_t)count);
    if (!items) {
        return false;
    }
    *value = voc_make_array(items, (size_t)count);
    for (Py_ssize_t i = 0; i < count; i++) {
        if (!read_value(reader, item_at(sequence, i), &items[i], levels_left)) {
            return false;
        }
    }
    return true;
}

static bool read_list(struct object_reader *reader, PyObject *list, voc_value *value,
                      unsigned levels_left)
{
    return read_items(reader, list, PyList_GetItem, value, levels_left);
}

static bool read_tuple(struct object_reader *reader, PyObject *tuple, voc_value *value,
                       unsigned levels_left)
{
    return read_items(reader, tuple, PyTuple_GetItem, value, levels_left);
}

const voc_value *read_quickly(struct object_reader *reader, PyObject *object)
{
    uint64_t levels = reader->most_nesting < DEEPEST_QUICK ? reader->most_nesting : DEEPEST_QUICK;
    voc_value *root = take_row(reader, 1);
    if (root && read_value(reader, object, root, (unsigned)levels) && finish_numbers(reader)) {
        return root;
    }
    PyErr_Clear();
    return NULL;
}
