/*
 * The engine for most patterns: a deterministic automaton, which reads each character once and
 * needs no memory. It serves those with no lookaround, backreference, \b or \p, if it stays small.
 */
#ifndef REGEX_AUTOMATON_H
#define REGEX_AUTOMATON_H

#include "regex/tree.h"

/*
 * Code points that the pattern cannot tell apart share a column of the table. A state is the index
 * of its row's first cell, which is STATE_ACCEPTED if the text may end there and otherwise
 * STATE_REJECTED; column 0 is that cell.
 */
struct automaton {
    uint8_t byte_columns[256]; /* 0 beyond ASCII */
    uint16_t start;
    size_t span_count;
    const uint32_t *span_starts; /* beyond ASCII: sorted, from 128 */
    const uint8_t *span_columns;
    uint16_t cells[];
};

/* The states that no further text can change. They have no rows. */
enum { STATE_REJECTED, STATE_ACCEPTED, FIRST_STATE };

/*
 * One block, which the caller frees. NULL if it would be too large, or after a failure of the tree.
 * The work done is added to `*steps`.
 */
struct automaton *automaton_build(struct tree *tree, uint64_t *steps);

/* The index of the last of the sorted `starts` that is not above `point`. The first is not. */
static inline size_t span_of(const uint32_t *starts, size_t count, uint32_t point)
{
    size_t low = 0;
    while (count > 1) {
        size_t half = count / 2;
        low += starts[low + half] <= point ? half : 0;
        count -= half;
    }
    return low;
}

/* In match.c. The text is valid UTF-8. */
bool automaton_match(const struct automaton *automaton, const char *text, size_t size);

#endif
