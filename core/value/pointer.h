/* Writing JSON Pointers (RFC 6901). */
#ifndef VALUE_POINTER_H
#define VALUE_POINTER_H

#include "support/arena.h"

/* Appends a '/' and the escaped name. */
void pointer_append(struct buffer *pointer, const char *name, size_t size);

#endif
