/* Giving threads the stack that the limits allow the library to use. */
#ifndef CLI_STACK_H
#define CLI_STACK_H

#include <vocable/vocable.h>

/* In bytes, for a thread that validates. */
size_t stack_needed(const voc_registry *registry);

/* Lets the main thread's stack grow that far; where it may not, lowers the library's limit. */
void stack_prepare_main(voc_registry *registry);

#endif
