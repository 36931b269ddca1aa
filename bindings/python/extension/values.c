/* From the library's values to Python objects. */
#include "extension.h"

#include <float.h>
#include <math.h>

PyObject *text_to_python(const char *text, size_t size)
{
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)size, "surrogatepass");
}

PyObject *value_to_json(const voc_value *value)
{
    size_t size = voc_print(value, NULL, 0);
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)size);
    if (bytes) {
        voc_print(value, PyBytes_AsString(bytes), size + 1);
    }
    return bytes;
}

static PyObject *to_decimal(const voc_value *number)
{
    PyObject *text = value_to_json(number);
    PyObject *decimal =
        text ? PyObject_CallFunction(classes.decimal, "s", PyBytes_AsString(text)) : NULL;
    Py_XDECREF(text);
    return decimal;
}

/* The way through Decimal has no limit on the digits, as int() has for a str. */
static PyObject *integer_to_python(const voc_value *number)
{
    int64_t small = 0;
    if (voc_number_to_integer(number, &small)) {
        return PyLong_FromLongLong(small);
    }
    PyObject *decimal = to_decimal(number);
    PyObject *integer = decimal ? PyNumber_Long(decimal) : NULL;
    Py_XDECREF(decimal);
    return integer;
}

/* A float if its shortest decimal is this number. */
static PyObject *real_to_python(const voc_value *number)
{
    double nearest = voc_number_to_double(number);
    PyObject *real = PyFloat_FromDouble(nearest);
    if (isnormal(nearest) && voc_print(number, NULL, 0) <= DBL_DIG) {
        return real; /* so few digits always survive the way through a double */
    }
    PyObject *shortest =
        real ? PyObject_CallFunction(classes.decimal, "N", PyObject_Repr(real)) : NULL;
    PyObject *exact = shortest ? to_decimal(number) : NULL;
    int is_same = exact ? PyObject_RichCompareBool(shortest, exact, Py_EQ) : -1;
    PyObject *result = is_same < 0 ? NULL : Py_NewRef(is_same ? real : exact);
    Py_XDECREF(real);
    Py_XDECREF(shortest);
    Py_XDECREF(exact);
    return result;
}

static PyObject *array_to_python(const voc_value *array)
{
    PyObject *list = PyList_New((Py_ssize_t)voc_size(array));
    for (size_t i = 0; list && i < voc_size(array); i++) {
        PyObject *item = value_to_python(voc_item_at(array, i));
        if (!item || PyList_SetItem(list, (Py_ssize_t)i, item) < 0) {
            Py_CLEAR(list);
        }
    }
    return list;
}

static PyObject *object_to_python(const voc_value *object)
{
    PyObject *dict = PyDict_New();
    for (size_t i = 0; dict && i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        PyObject *name = value_to_python(&member->name);
        PyObject *value = name ? value_to_python(&member->value) : NULL;
        if (!value || PyDict_SetItem(dict, name, value) < 0) {
            Py_CLEAR(dict);
        }
        Py_XDECREF(name);
        Py_XDECREF(value);
    }
    return dict;
}

static PyObject *container_to_python(const voc_value *container)
{
    if (Py_EnterRecursiveCall(" while making Python objects of JSON")) {
        return NULL;
    }
    PyObject *result = voc_is(container, VOC_TYPE_ARRAY) ? array_to_python(container)
                                                         : object_to_python(container);
    Py_LeaveRecursiveCall();
    return result;
}

PyObject *value_to_python(const voc_value *value)
{
    switch (voc_kind_of(value)) {
    case VOC_NULL:
        return Py_NewRef(Py_None);
    case VOC_BOOLEAN:
        return PyBool_FromLong(voc_is_true(value));
    case VOC_INTEGER:
        return integer_to_python(value);
    case VOC_WHOLE:
    case VOC_FRACTION:
        return real_to_python(value);
    case VOC_STRING:
        return text_to_python(voc_text(value), voc_size(value));
    default:
        return container_to_python(value);
    }
}
