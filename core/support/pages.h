/* Filling megabytes of fresh memory takes longer than reading JSON, unless the pages are huge. */
#ifndef SUPPORT_PAGES_H
#define SUPPORT_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* Only advice, for the huge pages that lie wholly inside the memory. */
static inline void prefer_huge_pages(char *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    size_t first = -(uintptr_t)memory % page;
    if (size >= first + page) {
        madvise(memory + first, (size - first) & ~(page - 1), MADV_HUGEPAGE);
    }
#else
    (void)memory, (void)size;
#endif
}

#endif
