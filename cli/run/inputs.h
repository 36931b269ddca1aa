/* The files that the operands stand for, and reading them. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "../buffer.h"
#include "../syntax.h"

#include <sys/types.h>

struct input {
    char *name; /* its path, or "<stdin>" */
    enum syntax syntax;
    bool is_standard;
    bool is_empty_folder;
    int error; /* an errno, for a folder that could not be listed */
};

struct inputs {
    struct buffer storage;
    enum syntax syntax; /* of every input; SYNTAX_UNKNOWN goes by extension */
    bool are_schemas;   /* so folders yield no JSON Lines */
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
    return (struct input *)inputs->storage.bytes + index;
}

/* False for what stands for a folder that is empty, or that could not be listed. */
bool input_is_possible(const struct input *input, voc_error *error);

/* A file descriptor for input_close(), or -1. */
int input_open(const struct input *input, voc_error *error);
void input_close(const struct input *input, int file);

/* Like read(), but it waits even if the parent left the file non-blocking. */
ssize_t read_some(int file, char *bytes, size_t most);

/* Fills in the error for an errno, and returns false. */
bool input_error(voc_error *error, int number);

/* Replaces the buffer's bytes with all of the input, unless it has more than `most`. */
bool input_read(const struct input *input, uint64_t most, struct buffer *bytes, voc_error *error);

#endif
