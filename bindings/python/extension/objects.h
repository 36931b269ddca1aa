/*
 * From Python objects to the library's values, with no JSON text between.
 *
 * Strings are not copied: a value points at the UTF-8 inside its str. That is safe only while the
 * str lives, and any Python code could drop it from its container. So there are two readers:
 *
 * - The quick one takes only the exact built-in types, and runs no Python code. Its values may be
 *   used until some does. It gives up on all else, errors included.
 * - The careful one holds a copy of each container, takes subclasses and Decimal, and says what is
 *   wrong and where. It also notes which object each value was made from.
 */
#ifndef PYTHON_OBJECTS_H
#define PYTHON_OBJECTS_H

#include "extension.h"

/* Values never move, so memory is added in blocks, each at least twice as large as the last. */
struct block {
    struct block *previous;
    size_t capacity;
    PyObject **origins; /* the object of each value; only the careful reader fills these in */
    voc_value values[];
};

struct object_reader {
    struct block *block;
    voc_value *next; /* the unused part of that block */
    voc_value *end;
    uint64_t most_nesting;
    uint64_t most_values; /* containers can be shared, so a small object can stand for a huge one */

    /* Only a builder makes fractions and large numbers. They wait in an array until the end. */
    voc_document *document;
    bool owns_document;
    voc_builder *builder; /* NULL until there is such a number */
    voc_value **waiting;  /* where each belongs */
    size_t waiting_count;
    size_t waiting_capacity;

    PyObject *held; /* a list of what the careful reader's values point into; otherwise NULL */
    voc_error error;
};

/* --- objects.c --- */

/* `limits` are by voc_limit, or NULL for the defaults. With no document, it makes one. */
void object_reader_init(struct object_reader *reader, const uint64_t limits[],
                        voc_document *document);
void object_reader_free(struct object_reader *reader);

/* The slow half of object_reader_reset(). */
void object_reader_let_go(struct object_reader *reader);

/* Ends the life of the last value. Call it between any two reads. */
static inline void object_reader_reset(struct object_reader *reader)
{
    if (reader->held || (reader->block && reader->block->previous)) {
        object_reader_let_go(reader);
    }
    reader->next = reader->block ? reader->block->values : NULL;
    reader->builder = NULL;
}

/* The functions up to finish_numbers() fail with `reader->error`, and with no exception. */

voc_value *take_row_slowly(struct object_reader *reader, size_t count);

/* Room for `count` values. */
static inline voc_value *take_row(struct object_reader *reader, size_t count)
{
    voc_value *row = reader->next;
    if (!row || count > (size_t)(reader->end - row)) {
        return take_row_slowly(reader, count);
    }
    reader->next += count;
    return row;
}

/* These have `*value` filled in by finish_numbers(). */
bool defer_float(struct object_reader *reader, double real, voc_value *value);
bool defer_number(struct object_reader *reader, const char *text, size_t size, voc_value *value);

bool finish_numbers(struct object_reader *reader);

/* Where the origin of a value is noted, or NULL if the value is not this reader's. */
PyObject **origin_of(const struct object_reader *reader, const voc_value *value);

/* --- quick.c --- */

/* NULL, with no exception, if it gives up. */
const voc_value *read_quickly(struct object_reader *reader, PyObject *object);

/* --- careful.c --- */

const voc_value *read_carefully(struct object_reader *reader, PyObject *object);

#endif
