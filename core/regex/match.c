/* The hot loop that runs an automaton over a text. */
#include "regex/automaton.h"

#include "regex/utf8.h"

static inline bool accepts_at_end(const struct automaton *automaton, size_t state)
{
    return (state >= FIRST_STATE ? automaton->cells[state] : state) == STATE_ACCEPTED;
}

/* The general way, for the rest of a text once it has left ASCII. */
__attribute__((noinline)) static bool match_rest(const struct automaton *automaton, size_t state,
                                                 const unsigned char *at, const unsigned char *end)
{
    while (state >= FIRST_STATE && at < end) {
        size_t column = automaton->byte_columns[*at];
        if (column != 0) {
            at++;
        } else {
            uint32_t point = utf8_take(&at, end);
            column =
                automaton
                    ->span_columns[span_of(automaton->span_starts, automaton->span_count, point)];
        }
        state = automaton->cells[state + column];
    }
    return accepts_at_end(automaton, state);
}

/*
 * A byte beyond ASCII has column 0, which leads to a final state. So the loop needs no test for
 * one. While the state stays the same, no look-up has to wait for the one before it.
 */
bool automaton_match(const struct automaton *automaton, const char *text, size_t size)
{
    size_t state = automaton->start;
    if (state < FIRST_STATE || size == 0) {
        return accepts_at_end(automaton, state);
    }
    const unsigned char *end = (const unsigned char *)text + size;
    for (ptrdiff_t at = -(ptrdiff_t)size;;) {
        const uint16_t *row = &automaton->cells[state];
        size_t next = 0;
        while ((next = row[automaton->byte_columns[end[at]]]) == state) {
            if (++at == 0) {
                return row[0] == STATE_ACCEPTED;
            }
        }
        if (next < FIRST_STATE) {
            return end[at] < 0x80 ? next == STATE_ACCEPTED
                                  : match_rest(automaton, state, end + at, end);
        }
        state = next;
        if (++at == 0) {
            return automaton->cells[state] == STATE_ACCEPTED;
        }
    }
}
