/* A regular pattern as a nondeterministic automaton over columns: the step before a table. */
#ifndef REGEX_GRAPH_H
#define REGEX_GRAPH_H

#include "regex/tree.h"

enum { MAX_VERTICES = 4096, MAX_COLUMNS = 128 };

enum vertex_kind { VERTEX_MATCH, VERTEX_READ, VERTEX_FORK, VERTEX_AT_START, VERTEX_AT_END };

struct vertex {
    enum vertex_kind kind;
    uint16_t next;
    uint16_t other;            /* a fork's second way */
    const struct charset *set; /* what it reads... */
    const bool *columns;       /* ...and the same by column */
};

struct graph {
    struct vertex *vertices; /* the first is the match */
    size_t count;
    size_t capacity;
    uint16_t entry;

    /* The code points, cut wherever a set begins or ends, and at 128. */
    uint32_t *span_starts;
    uint8_t *span_columns; /* from 1 */
    size_t span_count;
    size_t column_count; /* with the unused column 0 */

    uint64_t work;
};

/* False if it would be too large, or after a failure of the tree, whose arena it is in. */
bool graph_build(struct graph *graph, struct tree *tree);

#endif
