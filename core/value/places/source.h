/* JSON that is kept, such as a schema, with what it takes to say where each value stands. */
#ifndef VALUE_PLACES_SOURCE_H
#define VALUE_PLACES_SOURCE_H

#include "support/arena.h"
#include "support/limits.h"
#include "value/tree.h"

/* How a source that nobody wrote was made from a keyword's value, as an expansion is. */
struct derivation {
    const struct source *from;
    const voc_value *place;      /* in that: where the keyword stands */
    const voc_value **originals; /* by index: the value in that which one is a copy of, or NULL */
    const char *keyword;
};

/* All zeros is an empty source. */
struct source {
    struct arena arena;
    struct flat_tree tree;
    const char *name; /* a path or URI, for messages */
    const char *text; /* NULL if it did not come from text */
    size_t size;
    struct span *spans;  /* of each value in the tree, if the text is not JSON; otherwise NULL */
    size_t lines_before; /* the text, in its file */
    const struct derivation *derivation; /* NULL for most */
};

/* Each fills an empty source with a copy, and on failure names it in the error. */
bool source_read(struct source *source, const char *name, const char *text, size_t size,
                 unsigned flags, const struct limits *limits, voc_error *error);
bool source_read_json(struct source *source, const char *name, struct json_object *json,
                      const struct limits *limits, voc_error *error);
bool source_copy(struct source *source, const char *name, const voc_value *value,
                 const struct limits *limits, voc_error *error);

/* A document for reading a source of `size` bytes, which the caller frees. */
voc_document *source_document(size_t size, const struct limits *limits, voc_error *error);

/* Copies a document's value, text and places. `root` may be the NULL of a read that failed. */
bool source_keep(struct source *source, const char *name, voc_document *document,
                 const voc_value *root, voc_error *error);

void source_free(struct source *source);

static inline const voc_value *source_root(const struct source *source)
{
    return source->tree.values;
}

static inline bool source_has(const struct source *source, const voc_value *value)
{
    return (uintptr_t)value - (uintptr_t)source->tree.values < source->tree.count * sizeof *value;
}

static inline size_t source_index(const struct source *source, const voc_value *value)
{
    return (size_t)(value - source->tree.values);
}

/* The value that this one is a copy of, in the source that its own is derived from; or NULL. */
static inline const voc_value *source_original(const struct source *source, const voc_value *value)
{
    return source->derivation && source_has(source, value)
               ? source->derivation->originals[source_index(source, value)]
               : NULL;
}

/*
 * Moves to the source that somebody wrote, and to the value there that stands for this one. Returns
 * the keyword there that it is derived from, or NULL if nothing moved.
 */
const char *source_trace(const struct source **source, const voc_value **value);

/* NULL for the root. */
static inline const voc_value *source_parent(const struct source *source, const voc_value *value)
{
    size_t index = source_index(source, value);
    return index == 0 ? NULL : &source->tree.values[source->tree.parents[index]];
}

/* Whether `value` is `outer` or stands inside it. */
bool source_is_inside(const struct source *source, const voc_value *value, const voc_value *outer);

/* Appends the JSON Pointer that leads from `outer` to a value inside it. */
void source_pointer(const struct source *source, const voc_value *outer, const voc_value *value,
                    struct buffer *pointer);

/* Finds lines and columns, for which it reads JSON again. All zeros is a new one. */
struct locator {
    const struct source *source;
    voc_document *document;
    const voc_value *root;
};

/* Line and column are 0 if they are not to be had. */
voc_place locator_find(struct locator *locator, const struct source *source,
                       const voc_value *value);
void locator_free(struct locator *locator);

/* Places an error that is already set at a value or member name. Returns false. */
bool source_blame(const struct source *source, const voc_value *value, voc_error *error);

/* Moves an error that has been so placed at a string to the byte `offset` of its text. */
void source_blame_inside(const struct source *source, const voc_value *string, size_t offset,
                         voc_error *error);

#endif
