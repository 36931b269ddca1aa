/* A compiled schema, and the workers that run it. */
#ifndef PYTHON_SCHEMA_H
#define PYTHON_SCHEMA_H

#include "objects.h"

/* All that one validation needs. A call takes one for itself, so calls may overlap and nest. */
struct worker {
    struct worker *next;
    voc_validator *validator;
    PyObject *root;  /* of a text, once a keyword has asked for it; otherwise NULL */
    bool has_raised; /* so that a column need not take the GIL after each row to ask */
    struct object_reader reader;
};

struct schema {
    PyObject ob_base;
    voc_schema *native;
    PyObject *registry;  /* which owns the functions */
    struct worker *idle; /* the GIL guards this list */
    bool judges_in_python;
    uint64_t limits[VOC_LIMIT_DOCUMENT_SIZE + 1];
};

/* --- workers.c --- */

struct worker *worker_new(struct schema *schema);
void worker_free(struct worker *worker);

static inline struct worker *take_worker(struct schema *schema)
{
    struct worker *worker = schema->idle;
    if (!worker) {
        return worker_new(schema);
    }
    schema->idle = worker->next;
    return worker;
}

/* A worker keeps its memory, so one that has judged more bytes than this is not kept itself. */
enum { LARGEST_KEPT = 16 << 20 };

/* `size` is that of the largest text that it was given, or 0. */
static inline void return_worker(struct schema *schema, struct worker *worker, size_t size)
{
    const struct block *block = worker->reader.block;
    if (size > LARGEST_KEPT || (block && block->capacity > LARGEST_KEPT / sizeof(voc_value))) {
        worker_free(worker);
        return;
    }
    Py_CLEAR(worker->root);
    object_reader_reset(&worker->reader);
    worker->next = schema->idle;
    schema->idle = worker;
}

/* --- judge.c: methods of a schema --- */

PyObject *schema_is_valid(PyObject *self, PyObject *instance);
PyObject *schema_is_valid_json(PyObject *self, PyObject *text);
PyObject *schema_failures(PyObject *self, PyObject *instance);
PyObject *schema_failures_json(PyObject *self, PyObject *text);

/* --- column.c: likewise --- */

PyObject *schema_judge_array(PyObject *self, PyObject *capsules);
PyObject *schema_judge_stream(PyObject *self, PyObject *capsule);

#endif
