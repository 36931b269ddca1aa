/*
 * Handing the column of verdicts to Arrow. A consumer may move a child out of its parent and
 * release the two apart, so each struct owns the memory that its children's structs stand in.
 */
#include "arrow.h"
#include "verdicts.h"

#include <stdlib.h>

enum { MOST_CHILDREN = 5 };

static const struct layout {
    const char *name;
    const char *format;
    int buffer_count;
    int child_count;
    enum field first_child;
} layouts[FIELD_COUNT] = {
    [FIELD_ROW] = {"", "+s", 1, 3, FIELD_VALID},
    [FIELD_VALID] = {"valid", "b", .buffer_count = 2},
    [FIELD_FAILURES] = {"failures", "+l", 2, 1, FIELD_FAILURE},
    [FIELD_ERROR] = {"error", "u", .buffer_count = 3},
    [FIELD_FAILURE] = {"element", "+s", 1, MOST_CHILDREN, FIELD_INSTANCE_LOCATION},
    [FIELD_INSTANCE_LOCATION] = {"instance_location", "u", .buffer_count = 3},
    [FIELD_KEYWORD] = {"keyword", "u", .buffer_count = 3},
    [FIELD_MESSAGE] = {"message", "u", .buffer_count = 3},
    [FIELD_PARAMS] = {"params", "u", .buffer_count = 3},
    [FIELD_SCHEMA_LOCATION] = {"schema_location", "u", .buffer_count = 3},
};

/* --- The type --- */

struct type_memory {
    struct ArrowSchema children[MOST_CHILDREN];
    struct ArrowSchema *pointers[MOST_CHILDREN];
};

static void release_type(struct ArrowSchema *type)
{
    for (int64_t i = 0; i < type->n_children; i++) {
        if (type->children[i]->release) {
            type->children[i]->release(type->children[i]);
        }
    }
    free(type->private_data);
    type->release = NULL;
}

/* `type` starts as zeros, and can be released even after a failure. */
static bool export_type(enum field field, struct ArrowSchema *type)
{
    const struct layout *layout = &layouts[field];
    struct type_memory *memory = calloc(1, sizeof *memory);
    if (!memory) {
        return false;
    }
    *type = (struct ArrowSchema){.format = layout->format,
                                 .name = layout->name,
                                 .flags = ARROW_FLAG_NULLABLE,
                                 .n_children = layout->child_count,
                                 .children = memory->pointers,
                                 .release = release_type,
                                 .private_data = memory};
    bool done = true;
    for (int i = 0; i < layout->child_count; i++) {
        memory->pointers[i] = &memory->children[i];
        done = done && export_type(layout->first_child + (enum field)i, &memory->children[i]);
    }
    return done;
}

static void destroy_type(PyObject *capsule)
{
    struct ArrowSchema *type = PyCapsule_GetPointer(capsule, "arrow_schema");
    if (type->release) {
        type->release(type);
    }
    free(type);
}

/* --- The arrays --- */

struct array_memory {
    struct verdicts *verdicts;
    const void *buffers[3];
    struct ArrowArray children[MOST_CHILDREN];
    struct ArrowArray *pointers[MOST_CHILDREN];
};

static void release_array(struct ArrowArray *array)
{
    struct array_memory *memory = array->private_data;
    for (int64_t i = 0; i < array->n_children; i++) {
        if (array->children[i]->release) {
            array->children[i]->release(array->children[i]);
        }
    }
    verdicts_release(memory->verdicts);
    free(memory);
    array->release = NULL;
}

static bool export_array(struct verdicts *verdicts, enum field field, struct ArrowArray *array)
{
    const struct layout *layout = &layouts[field];
    const struct array *own = &verdicts->arrays[field];
    struct array_memory *memory = calloc(1, sizeof *memory);
    if (!memory) {
        return false;
    }
    atomic_fetch_add(&verdicts->holders, 1);
    memory->verdicts = verdicts;
    for (int i = 0; i < layout->buffer_count; i++) {
        memory->buffers[i] = own->buffers[i].data;
    }
    *array = (struct ArrowArray){.length = (int64_t)own->length,
                                 .null_count = (int64_t)own->null_count,
                                 .n_buffers = layout->buffer_count,
                                 .n_children = layout->child_count,
                                 .buffers = memory->buffers,
                                 .children = memory->pointers,
                                 .release = release_array,
                                 .private_data = memory};
    bool done = true;
    for (int i = 0; i < layout->child_count; i++) {
        memory->pointers[i] = &memory->children[i];
        done = done &&
               export_array(verdicts, layout->first_child + (enum field)i, &memory->children[i]);
    }
    return done;
}

static void destroy_array(PyObject *capsule)
{
    struct ArrowArray *array = PyCapsule_GetPointer(capsule, "arrow_array");
    if (array->release) {
        array->release(array);
    }
    free(array);
}

/* --- Capsules --- */

#define VERDICTS_CAPSULE "vocable.verdicts"

/* A capsule that holds `size` bytes of zeros. */
static PyObject *new_capsule(size_t size, const char *name, PyCapsule_Destructor destroy)
{
    void *memory = calloc(1, size);
    PyObject *capsule = memory ? PyCapsule_New(memory, name, destroy) : PyErr_NoMemory();
    if (!capsule) {
        free(memory);
    }
    return capsule;
}

static PyObject *export(PyObject *holder, PyObject *unused)
{
    (void)unused;
    struct verdicts *verdicts = PyCapsule_GetPointer(holder, VERDICTS_CAPSULE);
    PyObject *type = new_capsule(sizeof(struct ArrowSchema), "arrow_schema", destroy_type);
    PyObject *array =
        type ? new_capsule(sizeof(struct ArrowArray), "arrow_array", destroy_array) : NULL;
    bool done = array && export_type(FIELD_ROW, PyCapsule_GetPointer(type, "arrow_schema")) &&
                export_array(verdicts, FIELD_ROW, PyCapsule_GetPointer(array, "arrow_array"));
    PyObject *pair = done ? PyTuple_Pack(2, type, array) : PyErr_NoMemory();
    Py_XDECREF(type);
    Py_XDECREF(array);
    return pair;
}

static void destroy_holder(PyObject *holder)
{
    verdicts_release(PyCapsule_GetPointer(holder, VERDICTS_CAPSULE));
}

PyObject *verdicts_exporter(struct verdicts *verdicts)
{
    static PyMethodDef definition = {"export", export, METH_NOARGS, NULL};
    PyObject *holder = PyCapsule_New(verdicts, VERDICTS_CAPSULE, destroy_holder);
    if (!holder) {
        verdicts_release(verdicts);
        return NULL;
    }
    PyObject *exporter = PyCFunction_NewEx(&definition, holder, NULL);
    Py_DECREF(holder);
    return exporter;
}
