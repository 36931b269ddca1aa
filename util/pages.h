/* Filling megabytes of fresh memory takes longer than reading JSON, unless the pages are huge. */
#ifndef UTIL_PAGES_H
#define UTIL_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

static inline size_t to_next_huge_page(const char *memory)
{
    return -(uintptr_t)memory % HUGE_PAGE;
}

/* Only advice, for the huge pages that lie wholly inside the memory. */
static inline void prefer_huge_pages(char *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t first = to_next_huge_page(memory);
    if (size >= first + HUGE_PAGE) {
        madvise(memory + first, (size - first) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#else
    (void)memory, (void)size;
#endif
}

#endif
