/*
 * What the files of the extension module vocable._native share.
 *
 * Functions need the GIL unless they say otherwise. One that fails returns false or NULL with a
 * Python exception set.
 */
#ifndef PYTHON_EXTENSION_H
#define PYTHON_EXTENSION_H

/* The stable ABI of Python 3.10, so that one wheel serves all later versions. */
#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <vocable/report.h>

/* --- module.c --- */

/* Classes that are written in Python, and the module's own. They live as long as the process. */
extern struct classes {
    PyObject *decimal;
    PyObject *error;
    PyObject *failure;
    PyObject *refusal;
    PyObject *context;
    PyObject *registry;
} classes;

/* Ends the deallocation of an instance of one of the module's classes. */
void free_instance(PyObject *self);

/* --- errors.c --- */

/* Raises vocable.Error, or MemoryError. Returns NULL. */
PyObject *raise_error(const voc_error *error);

/*
 * An exception from a user's function stays set in its thread while the library goes on, which may
 * call such a function again. Each call is made between these two, and the later exception stands.
 */
struct callback {
    PyGILState_STATE gil;
    PyObject *type;
    PyObject *value;
    PyObject *traceback;
};

/* Takes the GIL. False if Python must not be called, since the thread has been interrupted. */
bool callback_begin(struct callback *callback);
void callback_end(struct callback *callback);

/*
 * Ends a validation in which such functions may have run. `error` is NULL if it has a verdict.
 * Returns true if there is nothing to raise.
 */
bool conclude(const voc_error *error);

/* --- values.c --- */

/* Lone surrogates pass, as they do in the library. */
PyObject *text_to_python(const char *text, size_t size);

/* What json.loads() would give, except that a number which no float equals is a Decimal. */
PyObject *value_to_python(const voc_value *value);

/* Compact JSON, as bytes. */
PyObject *value_to_json(const voc_value *value);

/* --- functions.c --- */

/* A Python function as a keyword, a format or a resolver. It belongs to a registry. */
struct function {
    struct function *next;
    PyObject *callable;
    PyObject *strings; /* a dict that keeps alive each str whose UTF-8 the library points to */
    const char *name;
    voc_keyword keyword;
    const voc_keyword *keywords[2];
    voc_vocabulary vocabulary;
    voc_format format;
    voc_resolver resolver;
};

/* The name under which a validator has its `struct worker` as host data. */
#define WORKER_DATA "python"

struct function *function_new(PyObject *name, PyObject *callable);
void function_free(struct function *function);

/* Each fills in one of the function's tables. */
bool function_be_keyword(struct function *function, PyObject *vocabulary_uri, unsigned types,
                         bool reads_ancestors);
void function_be_format(struct function *function, unsigned types);
void function_be_resolver(struct function *function, bool is_remote);

/* --- registry.c --- */

extern PyType_Spec registry_spec;

struct registry {
    PyObject ob_base;
    voc_registry *native;
    struct function *functions;
    bool judges_in_python; /* some of those are keywords or formats */
    bool is_busy;
};

/* Releases the GIL for a call of the library. Fails if the registry is in such a call already. */
bool registry_enter(struct registry *registry, PyThreadState **thread);

/* Takes the GIL again, and raises what a user's function has raised, or else the call's error. */
bool registry_leave(struct registry *registry, PyThreadState *thread, bool done,
                    const voc_error *error);

/* --- schema.c --- */

extern PyType_Spec schema_spec;

#endif
