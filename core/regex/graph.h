/* A regular pattern as a nondeterministic automaton, which is made into a table or simulated. */
#ifndef REGEX_GRAPH_H
#define REGEX_GRAPH_H

#include "regex/tree.h"

enum { MAX_TABLE_VERTICES = 4096, MAX_SIMULATED_VERTICES = 65536, MAX_COLUMNS = 128 };

enum vertex_kind {
    VERTEX_MATCH,
    VERTEX_READ,
    VERTEX_FORK,
    VERTEX_AT_START,
    VERTEX_AT_END,
    VERTEX_AT_LINE_START, /* this and the rest are only in a graph that is simulated */
    VERTEX_AT_LINE_END,
    VERTEX_AT_BOUNDARY,
    VERTEX_OFF_BOUNDARY
};

struct vertex {
    enum vertex_kind kind;
    uint16_t next;
    uint16_t other;            /* a fork's second choice */
    const struct charset *set; /* what it reads... */
    const bool *columns;       /* ...and the same by column */
};

struct graph {
    struct vertex *vertices; /* the first is the match */
    size_t count;
    size_t capacity;
    uint16_t entry;
    const bool
        *first_bytes; /* to simulate: whether a match may start with each; NULL if not known */

    /* The code points, cut wherever a set begins or ends, and at 128. */
    uint32_t *span_starts;
    uint8_t *span_columns; /* from 1 */
    size_t span_count;
    size_t column_count; /* with the unused column 0 */

    uint64_t work;
};

/* For a table. False if it would be too large, or after a failure of the tree, whose arena it is
 * in. */
bool graph_build(struct graph *graph, struct tree *tree);

/* Likewise for the simulation of a pattern of RE2's, which needs no spans or columns. */
bool graph_build_to_simulate(struct graph *graph, struct tree *tree);

#endif
