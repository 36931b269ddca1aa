/* Finding the word that a misspelt one was meant to be. */
#ifndef SUPPORT_SPELLING_H
#define SUPPORT_SPELLING_H

#include <vocable/base.h>

/* Start with `word` and `size` set and the rest zero, and offer each candidate. */
struct spelling {
    const char *word;
    size_t size;
    const void *nearest; /* what was offered with the best candidate so far, or NULL */
    size_t distance;
};

void spelling_offer(struct spelling *spelling, const char *candidate, size_t size,
                    const void *owner);

#endif
