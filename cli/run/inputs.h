/* The files that the operands stand for, and reading them. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "memory.h"

#include <sys/types.h>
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
    const char *const *includes; /* patterns for the files of folders, in place of the usual ones */
    size_t include_count;
};

/* Adds a file, "-", or the files under a folder in bytewise order. */
void inputs_add(struct inputs *inputs, const char *operand);
void inputs_free(struct inputs *inputs);

static inline size_t inputs_count(const struct inputs *inputs)
{
    return inputs->storage.size / sizeof(struct input);
}

static inline struct input *inputs_at(const struct inputs *inputs, size_t index)
{
    return (struct input *)inputs->storage.text + index;
}

/* Whether it is JSON Lines, which the command cuts into blocks for its threads. */
static inline bool input_has_lines(const struct input *input)
{
    return input->syntax && strcmp(input->syntax->name, "jsonl") == 0;
}

/* False for a folder that is empty or could not be listed, and if the syntax's plugin is missing.
 */
bool input_is_possible(const struct input *input, voc_error *error);

/* A file descriptor for input_close(), or -1. */
int input_open(const struct input *input, voc_error *error);
void input_close(const struct input *input, int file);

/* Like read(), but it waits even if the parent left the file non-blocking. */
ssize_t read_some(int file, char *bytes, size_t most);

/* A voc_read_fn whose state is the address of a file descriptor. */
bool input_read_more(void *file, char *bytes, size_t room, size_t *count, voc_error *error);

/* Fills in the error for an errno, and returns false. */
bool input_error(voc_error *error, int number);

/* Replaces the buffer's bytes with all of the input, unless it has more than `most`. */
bool input_read(const struct input *input, uint64_t most, struct buffer *bytes, voc_error *error);

#endif
