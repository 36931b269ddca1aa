/* A run can spend most of its time being handed fresh pages, so the command asks for huge ones. */
#ifndef CLI_HEAP_H
#define CLI_HEAP_H

#include <stddef.h>

/* Both are only advice, and do nothing where the system has no such pages. */

/* For the first megabytes of the heap. */
void heap_prepare(void);

/* For memory that is about to be filled. */
void heap_advise(char *memory, size_t size);

#endif
