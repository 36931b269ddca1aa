/*
 * The command's memory. Here a lack of it ends the command, except in buffer_reserve(): a file that
 * is too large must not keep the others from being judged.
 */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

/* The makefile gives buffer.c the same definition. */
#define BUFFER_LAST_RESORT exit_for_lack_of_memory

#include "../../util/buffer.h"
#include "../../util/pages.h"

/* For a call that can fail only for lack of memory. */
static inline void exit_unless(bool done)
{
    if (!done) {
        exit_for_lack_of_memory();
    }
}

/* Returns `memory`, unless it is NULL. */
void *or_exit(void *memory);

/* A short run spends most of its time being handed fresh pages, so this asks for huge ones. */
void heap_prepare(void);

#endif
