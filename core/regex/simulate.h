/* The engine for any pattern of RE2's: it follows all ways through the graph at once. */
#ifndef REGEX_SIMULATE_H
#define REGEX_SIMULATE_H

#include "regex/graph.h"
#include "regex/regex.h"

/*
 * Finds the leftmost match from the character at byte `from`, which is at most `size`. With no
 * `span` to fill in, it stops at the first match of any kind.
 */
enum regex_outcome simulate(struct regex_matcher *matcher, const struct graph *graph,
                            const char *text, size_t size, size_t from, struct regex_span *span);

#endif
