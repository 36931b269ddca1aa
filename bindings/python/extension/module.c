/* The module vocable._native. The package's Python files give it its public form. */
#include "objects.h"

struct classes classes;

void free_instance(PyObject *self)
{
    PyObject *type = (PyObject *)Py_TYPE(self);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}

static PyObject *write_json(PyObject *module, PyObject *object)
{
    (void)module;
    struct object_reader reader;
    object_reader_init(&reader, NULL, NULL);
    const voc_value *value = read_carefully(&reader, object);
    PyObject *text = value ? value_to_json(value) : NULL;
    object_reader_free(&reader);
    return text;
}

static PyMethodDef functions[] = {
    {"write_json", write_json, METH_O, "The exact JSON of an object, as bytes."},
    {0},
};

static bool import(PyObject **class, const char *module_name, const char *name)
{
    PyObject *module = PyImport_ImportModule(module_name);
    *class = module ? PyObject_GetAttrString(module, name) : NULL;
    Py_XDECREF(module);
    return *class != NULL;
}

/* The class is borrowed from the module. */
static PyObject *add_class(PyObject *module, PyType_Spec *spec)
{
    PyObject *class = PyType_FromSpec(spec);
    bool done = class && PyModule_AddType(module, (PyTypeObject *)class) == 0;
    Py_XDECREF(class);
    return done ? class : NULL;
}

static bool fill_module(PyObject *module)
{
    classes.registry = Py_XNewRef(add_class(module, &registry_spec));
    return classes.registry && add_class(module, &schema_spec) &&
           import(&classes.decimal, "decimal", "Decimal") &&
           import(&classes.error, "vocable._results", "Error") &&
           import(&classes.failure, "vocable._results", "Failure") &&
           import(&classes.refusal, "vocable._functions", "Refusal") &&
           import(&classes.context, "vocable._functions", "Context") &&
           PyModule_AddStringConstant(module, "version", voc_version()) == 0;
}

PyMODINIT_FUNC PyInit__native(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "vocable._native",
                                     .m_size = -1, .m_methods = functions};
    PyObject *module = PyModule_Create(&definition);
    if (module && !fill_module(module)) {
        Py_CLEAR(module);
    }
    return module;
}
