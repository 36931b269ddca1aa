#include "heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { HUGE_PAGE = 2 << 20, FIRST_HEAP = 8 * HUGE_PAGE };

static size_t to_next_page(const char *memory)
{
    return -(uintptr_t)memory % HUGE_PAGE;
}

void heap_advise(char *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = to_next_page(memory);
    if (size >= skipped + HUGE_PAGE) {
        madvise(memory + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#else
    (void)memory, (void)size;
#endif
}

void heap_prepare(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, FIRST_HEAP + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * FIRST_HEAP);
    char *heap = malloc(FIRST_HEAP);
    if (heap) {
        size_t skipped = to_next_page(heap);
        heap_advise(heap, FIRST_HEAP);
        free(heap);
        /* The part of the heap before the first huge page stays taken, and untouched. */
        static void *volatile filler;
        filler = malloc(skipped + 1);
        (void)filler;
    }
#endif
}
