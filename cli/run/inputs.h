/* The files that the operands stand for. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "memory.h"

#include <vocable/vocable.h>

struct input {
    char *name;               /* its path, or "<stdin>" */
    const voc_syntax *syntax; /* of instances */
    bool is_standard;
    const voc_error *failure; /* why it cannot be read, if that is known already */
};

struct inputs {
    struct buffer storage;
    struct buffer failures; /* voc_error *: those that the inputs borrow */
    voc_registry
        *registry;      /* which has the syntaxes of instances; NULL if the inputs are schemas */
    const char *syntax; /* the name of every input's, or NULL to go by extension */
    /* Patterns for what is in folders. Each list ends with NULL, and may be empty. */
    const char *const *includes; /* the files to take, in place of the usual ones */
    const char *const *excludes; /* the files and folders to leave out */
    bool has_standard;
};

/* Adds a file, "-", or the files under a folder in bytewise order. */
void inputs_add(struct inputs *inputs, const char *operand);
void inputs_free(struct inputs *inputs);

/* Whether a pattern matches a file by its `path`, or by the part `inside` the given folder. */
bool inputs_include(const struct inputs *inputs, const char *path, const char *inside);
bool inputs_exclude(const struct inputs *inputs, const char *path, const char *inside,
                    bool is_folder);

static inline size_t inputs_count(const struct inputs *inputs)
{
    return inputs->storage.size / sizeof(struct input);
}

static inline struct input *inputs_at(const struct inputs *inputs, size_t index)
{
    return (struct input *)inputs->storage.text + index;
}

/* False for a folder that is empty or could not be listed, and if the syntax's plugin is missing.
 */
bool input_is_possible(const struct input *input, voc_error *error);

/* If the input is not possible, the only entry says why. */
void reader_open_input(voc_reader *reader, const struct input *input);

/* Fills in the error for an errno, and returns false. */
bool input_error(voc_error *error, int number);

#endif
