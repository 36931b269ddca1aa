/*
 * The engine for most patterns: a deterministic automaton, which reads each character once and
 * needs no memory. It serves those with no lookaround, backreference, \b or \p, if it stays small.
 */
#ifndef REGEX_AUTOMATON_H
#define REGEX_AUTOMATON_H

#include "regex/tree.h"
#include "regex/utf8.h"

/*
 * Code points that the pattern cannot tell apart share a column of the table. A state is the index
 * of its row's first cell, which says whether the text may end there; column 0 is that cell.
 */
struct automaton {
    uint8_t ascii_columns[128];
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

static inline size_t automaton_take_column(const struct automaton *automaton,
                                           const unsigned char **at, const unsigned char *end)
{
    if (**at < 0x80) {
        return automaton->ascii_columns[*(*at)++];
    }
    uint32_t point = utf8_take(at, end);
    return automaton->span_columns[span_of(automaton->span_starts, automaton->span_count, point)];
}

static inline bool automaton_match(const struct automaton *automaton, const char *text, size_t size)
{
    const unsigned char *at = (const unsigned char *)(size > 0 ? text : "");
    const unsigned char *end = at + size;
    size_t state = automaton->start;
    while (state >= FIRST_STATE) {
        /* While the state stays the same, no look-up has to wait for the one before it. */
        const uint16_t *row = &automaton->cells[state];
        size_t next;
        do {
            if (at == end) {
                return row[0];
            }
            next = row[automaton_take_column(automaton, &at, end)];
        } while (next == state);
        state = next;
    }
    return state == STATE_ACCEPTED;
}

#endif
