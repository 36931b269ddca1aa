/*
 * The command's memory. It compiles the library's buffer and its advice on huge pages into itself,
 * since those know nothing of schemas. Here a lack of memory ends the command, except in
 * buffer_reserve(): a file that is too large must not keep the others from being judged.
 */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include "../../core/support/buffer.h"
#include "../../core/support/pages.h"

_Noreturn void exit_for_lack_of_memory(void);

/* For a call that can fail only for lack of memory. */
static inline void exit_unless(bool done)
{
    if (!done) {
        exit_for_lack_of_memory();
    }
}

/* Returns `memory`, unless it is NULL. */
static inline void *or_exit(void *memory)
{
    exit_unless(memory != NULL);
    return memory;
}

/* A short run spends most of its time being handed fresh pages, so this asks for huge ones. */
void heap_prepare(void);

#endif
