#include "memory.h"

#include "status.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { FIRST_HEAP = 8 * HUGE_PAGE };

void exit_for_lack_of_memory(void)
{
    fputs("vocable: error: out of memory\n", stderr);
    _Exit(STATUS_UNJUDGED);
}

void *or_exit(void *memory)
{
    exit_unless(memory != NULL);
    return memory;
}

void heap_prepare(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, FIRST_HEAP + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * FIRST_HEAP);
    char *heap = malloc(FIRST_HEAP);
    if (heap) {
        size_t skipped = to_next_huge_page(heap);
        prefer_huge_pages(heap, FIRST_HEAP);
        free(heap);
        /* The part of the heap before the first huge page stays taken, and untouched. */
        static void *volatile filler;
        filler = malloc(skipped + 1);
        (void)filler;
    }
#endif
}
