/* Stands in for malloc() in the whole process, the libraries included, to count and to refuse. */
#ifndef HARDENING_ALLOCATOR_H
#define HARDENING_ALLOCATOR_H

#include <stdbool.h>
#include <stddef.h>

struct allocator {
    size_t calls;
    size_t failing_call; /* counted from 1; 0 for none */
    bool keeps_failing;  /* from that call on */
    long live;           /* blocks */
    void (*watch)(void); /* optional: told of each call, once it is counted; must not allocate */
};

extern struct allocator allocator;

/* For `watch`: stores the return addresses on the stack, the innermost first, and counts them. */
int allocator_callers(void **addresses, int most);

/* Under a sanitizer some blocks are made unseen, so `live` is no use; its own check finds leaks. */
bool allocator_sees_all(void);

#endif
