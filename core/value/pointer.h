/* Writing and reading JSON Pointers (RFC 6901). */
#ifndef VALUE_POINTER_H
#define VALUE_POINTER_H

#include "support/arena.h"

/* Appends a '/' and the escaped name. */
void pointer_append(struct buffer *pointer, const char *name, size_t size);

/* Takes one byte of the name that a step stands for, and moves `*at` past it or its escape. */
static inline char pointer_take_byte(const char *step, size_t size, size_t *at)
{
    char byte = step[(*at)++];
    if (byte == '~' && *at < size && (step[*at] == '0' || step[*at] == '1')) {
        return step[(*at)++] == '0' ? '~' : '/';
    }
    return byte;
}

#endif
