/* The memory and the numbers of an object reader. */
#include "objects.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 256 };

/* Both readers recurse, and a level takes a few hundred bytes of stack. */
enum { DEEPEST = 8192 };

void object_reader_init(struct object_reader *reader, const uint64_t limits[],
                        voc_document *document)
{
    memset(reader, 0, offsetof(struct object_reader, error));
    uint64_t nesting = limits ? limits[VOC_LIMIT_NESTING] : voc_limit_default(VOC_LIMIT_NESTING);
    uint64_t size =
        limits ? limits[VOC_LIMIT_DOCUMENT_SIZE] : voc_limit_default(VOC_LIMIT_DOCUMENT_SIZE);
    reader->most_nesting = nesting < DEEPEST ? nesting : DEEPEST;
    reader->most_values = (size < UINT32_MAX ? size : UINT32_MAX) / sizeof(voc_value);
    reader->document = document;
}

static void free_blocks(struct block *block)
{
    while (block) {
        struct block *previous = block->previous;
        free(block);
        block = previous;
    }
}

void object_reader_free(struct object_reader *reader)
{
    Py_CLEAR(reader->held);
    free_blocks(reader->block);
    free(reader->waiting);
    if (reader->owns_document) {
        voc_document_free(reader->document);
    }
}

/* The largest block stays, so that the next value of this size soon needs no other. */
void object_reader_let_go(struct object_reader *reader)
{
    Py_CLEAR(reader->held);
    if (reader->block) {
        free_blocks(reader->block->previous);
        reader->block->previous = NULL;
    }
}

static bool lack_memory(struct object_reader *reader)
{
    return voc_error_set(&reader->error, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
}

voc_value *take_row_slowly(struct object_reader *reader, size_t count)
{
    uint64_t room = reader->most_values;
    for (const struct block *block = reader->block; block; block = block->previous) {
        room -= block->capacity;
    }
    if (count > room) {
        voc_error_set(&reader->error, VOC_ERROR_LIMIT_EXCEEDED,
                      "limit exceeded: the object has too many values; \"%s\" sets the bound",
                      voc_limit_name(VOC_LIMIT_DOCUMENT_SIZE));
        reader->error.has_limit = true;
        reader->error.limit = VOC_LIMIT_DOCUMENT_SIZE;
        return NULL;
    }
    size_t capacity = count + (reader->block ? 2 * reader->block->capacity : FIRST_CAPACITY);
    capacity = capacity < room ? capacity : (size_t)room;
    struct block *block = malloc(sizeof *block + capacity * (sizeof(voc_value) + sizeof(void *)));
    if (!block) {
        lack_memory(reader);
        return NULL;
    }
    block->previous = reader->block;
    block->capacity = capacity;
    block->origins = (PyObject **)(block->values + capacity);
    reader->block = block;
    reader->next = block->values + count;
    reader->end = block->values + capacity;
    return block->values;
}

PyObject **origin_of(const struct object_reader *reader, const voc_value *value)
{
    for (struct block *block = reader->block; block; block = block->previous) {
        size_t index = ((uintptr_t)value - (uintptr_t)block->values) / sizeof *value;
        if (index < block->capacity) {
            return &block->origins[index];
        }
    }
    return NULL;
}

/* Notes where the number that the builder gets next belongs. */
static bool await_number(struct object_reader *reader, voc_value *value)
{
    if (!reader->document) {
        reader->owns_document = true;
        reader->document = voc_document_new(&reader->error);
    }
    if (!reader->document) {
        return false;
    }
    if (!reader->builder) {
        reader->builder = voc_document_build(reader->document, NULL, 0, 0, &reader->error);
        reader->waiting_count = 0;
        voc_build_array(reader->builder);
    }
    if (reader->waiting_count == reader->waiting_capacity) {
        size_t capacity = 2 * reader->waiting_capacity + FIRST_CAPACITY;
        voc_value **waiting = realloc(reader->waiting, capacity * sizeof *waiting);
        if (!waiting) {
            return lack_memory(reader);
        }
        reader->waiting = waiting;
        reader->waiting_capacity = capacity;
    }
    reader->waiting[reader->waiting_count++] = value;
    return true;
}

bool defer_number(struct object_reader *reader, const char *text, size_t size, voc_value *value)
{
    return await_number(reader, value) && voc_build_number(reader->builder, text, size);
}

/* The builder is the quicker with a float of moderate size, and Python's repr() with the others. */
bool defer_float(struct object_reader *reader, double real, voc_value *value)
{
    if (!isfinite(real) || real == 0 || (fabs(real) > 1e-5 && fabs(real) < 1e15)) {
        return await_number(reader, value) && voc_build_double(reader->builder, real);
    }
    char *text = PyOS_double_to_string(real, 'r', 0, Py_DTSF_ADD_DOT_0, NULL);
    if (!text) {
        PyErr_Clear();
        return lack_memory(reader);
    }
    bool done = defer_number(reader, text, strlen(text), value);
    PyMem_Free(text);
    return done;
}

bool finish_numbers(struct object_reader *reader)
{
    if (!reader->builder) {
        return true;
    }
    voc_build_end(reader->builder);
    const voc_value *numbers = voc_build_finish(reader->builder);
    for (size_t i = 0; numbers && i < reader->waiting_count; i++) {
        *reader->waiting[i] = *voc_item_at(numbers, i);
    }
    return numbers != NULL;
}
