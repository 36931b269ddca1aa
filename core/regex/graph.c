/* Thompson's construction, and the grouping of code points into columns. */
#include "regex/graph.h"

#include "regex/automaton.h"

#include <string.h>

enum { MAX_RANGES = 4096, MAX_SPANS = 512, VISITS_PER_VERTEX = 4 };

struct builder {
    struct tree *tree;
    struct graph *graph;
    const struct node *leading; /* a node before which the pattern has nothing */
    size_t max_vertices;
    bool is_simulated;
    bool gave_up;
};

/* --- Vertices. Each function is given where to go on to, and returns where to come in. --- */

static uint16_t connect_node(struct builder *builder, const struct node *node, uint16_t next);

static uint16_t add_vertex(struct builder *builder, struct vertex vertex)
{
    struct graph *graph = builder->graph;
    if (graph->count == graph->capacity) {
        size_t capacity = graph->capacity > 0 ? 4 * graph->capacity : 16;
        struct vertex *vertices = capacity <= builder->max_vertices
                                      ? tree_alloc(builder->tree, capacity, sizeof vertex)
                                      : NULL;
        if (!vertices) {
            builder->gave_up = true;
            return 0;
        }
        if (graph->count > 0) {
            memcpy(vertices, graph->vertices, graph->count * sizeof vertex);
        }
        graph->vertices = vertices;
        graph->capacity = capacity;
    }
    graph->vertices[graph->count] = vertex;
    return (uint16_t)graph->count++;
}

static uint16_t add_fork(struct builder *builder, uint16_t next, uint16_t other)
{
    return add_vertex(builder, (struct vertex){.kind = VERTEX_FORK, .next = next, .other = other});
}

static uint16_t add_assertion(struct builder *builder, enum vertex_kind kind, uint16_t next)
{
    return add_vertex(builder, (struct vertex){.kind = kind, .next = next});
}

/* The choice between going round a repeat and leaving it. */
static uint16_t add_repeat_fork(struct builder *builder, const struct node *node, uint16_t body,
                                uint16_t next)
{
    return node->lazy ? add_fork(builder, next, body) : add_fork(builder, body, next);
}

static uint16_t connect_repeat(struct builder *builder, const struct node *node, uint16_t next)
{
    uint16_t entry = next;
    uint32_t required = node->min;
    if (node->max == UNBOUNDED) {
        uint16_t fork = add_fork(builder, next, next);
        uint16_t body = connect_node(builder, node->child, fork);
        if (builder->gave_up) {
            return 0;
        }
        struct vertex *loop = &builder->graph->vertices[fork];
        *(node->lazy ? &loop->other : &loop->next) = body;
        entry = required > 0 ? body : fork;
        if (required == 0 && node->child->shortest == 0) {
            /* As (x+)?, or else a round that reads nothing would end at a fork already visited. */
            entry = add_repeat_fork(builder, node, body, next);
        }
        required -= required > 0;
    } else {
        for (uint32_t count = node->min; count < node->max && !builder->gave_up; count++) {
            entry = add_repeat_fork(builder, node, connect_node(builder, node->child, entry), next);
        }
    }
    for (; required > 0 && !builder->gave_up; required--) {
        entry = connect_node(builder, node->child, entry);
    }
    return entry;
}

static uint16_t connect_children(struct builder *builder, const struct node *node, uint16_t next)
{
    uint16_t entry = next;
    bool is_leading = builder->leading == node;
    for (size_t i = node->children.count; i-- > 0 && !builder->gave_up;) {
        const struct node *child = node->children.items[i];
        builder->leading = is_leading && (node->kind == NODE_CHOICE || i == 0) ? child : NULL;
        if (node->kind == NODE_SEQUENCE || i + 1 == node->children.count) {
            entry = connect_node(builder, child, entry);
        } else {
            entry = add_fork(builder, connect_node(builder, child, next), entry);
        }
    }
    return entry;
}

/*
 * A pattern is searched for, so a lookbehind at its very start may just as well read its text, and
 * so may a lookahead at its very end. That serves \Z, and ^ and $ under the flag m.
 */
static uint16_t connect_lookaround(struct builder *builder, const struct node *node, uint16_t next)
{
    if (builder->is_simulated) {
        /* A match's ends matter here. RE2 has no lookaround but those two anchors. */
        bool is_start = node->kind == NODE_LOOKBEHIND;
        return add_assertion(builder, is_start ? VERTEX_AT_LINE_START : VERTEX_AT_LINE_END, next);
    }
    bool is_at_edge = node->kind == NODE_LOOKBEHIND ? builder->leading == node : next == 0;
    builder->gave_up |= node->negated || !is_at_edge;
    return connect_node(builder, node->child, next);
}

static uint16_t connect_node(struct builder *builder, const struct node *node, uint16_t next)
{
    /* An empty group adds no vertex, however often it is repeated. */
    builder->gave_up |= ++builder->graph->work > VISITS_PER_VERTEX * builder->max_vertices;
    switch (node->kind) {
    case NODE_SET:
        return add_vertex(builder,
                          (struct vertex){.kind = VERTEX_READ, .next = next, .set = node->set});
    case NODE_START:
        return add_assertion(builder, VERTEX_AT_START, next);
    case NODE_END:
        return add_assertion(builder, VERTEX_AT_END, next);
    case NODE_WORD_BOUNDARY:
        return add_assertion(builder, node->negated ? VERTEX_OFF_BOUNDARY : VERTEX_AT_BOUNDARY,
                             next);
    case NODE_LOOKAHEAD:
    case NODE_LOOKBEHIND:
        return connect_lookaround(builder, node, next);
    case NODE_GROUP:
        builder->leading = builder->leading == node ? node->child : NULL;
        return connect_node(builder, node->child, next);
    case NODE_REPEAT:
        return connect_repeat(builder, node, next);
    default:
        return connect_children(builder, node, next);
    }
}

static bool connect_root(struct graph *graph, struct tree *tree, bool is_simulated)
{
    struct builder builder = {.tree = tree,
                              .graph = graph,
                              .leading = tree->root,
                              .max_vertices =
                                  is_simulated ? MAX_SIMULATED_VERTICES : MAX_TABLE_VERTICES,
                              .is_simulated = is_simulated};
    uint16_t match = add_vertex(&builder, (struct vertex){.kind = VERTEX_MATCH});
    graph->entry = connect_node(&builder, tree->root, match);
    return !builder.gave_up;
}

/* Marks the bytes that the node may read first. Beyond ASCII, it marks all that lead a character.
 */
static void mark_first_bytes(const struct node *node, bool *bytes)
{
    if (node->kind == NODE_SET) {
        for (uint32_t byte = 0; byte < 0x80; byte++) {
            bytes[byte] |= ranges_overlap(node->set->ranges, node->set->count, byte, byte);
        }
        if (ranges_overlap(node->set->ranges, node->set->count, 0x80, LAST_CODE_POINT)) {
            memset(bytes + 0xC0, true, 0x40);
        }
    } else if (node->kind == NODE_GROUP || node->kind == NODE_REPEAT) {
        mark_first_bytes(node->child, bytes);
    } else if (node->kind == NODE_SEQUENCE || node->kind == NODE_CHOICE) {
        for (size_t i = 0; i < node->children.count; i++) {
            const struct node *child = node->children.items[i];
            mark_first_bytes(child, bytes);
            if (node->kind == NODE_SEQUENCE && child->shortest > 0) {
                break;
            }
        }
    }
}

bool graph_build_to_simulate(struct graph *graph, struct tree *tree)
{
    bool *first_bytes = tree->root->shortest > 0 ? tree_alloc(tree, 256, sizeof(bool)) : NULL;
    if (first_bytes) {
        mark_first_bytes(tree->root, first_bytes);
    }
    graph->first_bytes = first_bytes;
    return connect_root(graph, tree, true) && !tree->failure;
}

/* --- Columns --- */

/* Makes a span start at the point. False if there are too many. */
static bool cut_at(struct graph *graph, uint32_t point)
{
    size_t index = span_of(graph->span_starts, graph->span_count, point);
    if (graph->span_starts[index] == point || point > LAST_CODE_POINT) {
        return true;
    }
    if (graph->span_count == MAX_SPANS) {
        return false;
    }
    uint32_t *slot = &graph->span_starts[index + 1];
    memmove(slot + 1, slot, (graph->span_count++ - index - 1) * sizeof *slot);
    *slot = point;
    return true;
}

/* The vertex's set, unless it has none or is a repeat's copy of the one before. */
static const struct charset *new_set_at(const struct graph *graph, size_t index)
{
    const struct charset *set = graph->vertices[index].set;
    bool is_copy = set == graph->vertices[index - 1].set ||
                   (index > 1 && set == graph->vertices[index - 2].set);
    return is_copy ? NULL : set;
}

static bool cut_spans(struct graph *graph)
{
    graph->span_count = 1;
    cut_at(graph, 0x80);
    size_t ranges = 0;
    for (size_t i = 1; i < graph->count; i++) {
        const struct charset *set = new_set_at(graph, i);
        for (size_t j = 0; set && j < set->count; j++) {
            if (++ranges > MAX_RANGES || !cut_at(graph, set->ranges[j].first) ||
                !cut_at(graph, set->ranges[j].last + 1)) {
                return false;
            }
        }
    }
    return true;
}

static void mark_spans(struct graph *graph, const struct charset *set, bool *inside)
{
    memset(inside, false, graph->span_count);
    for (size_t i = 0; i < set->count; i++) {
        size_t first = span_of(graph->span_starts, graph->span_count, set->ranges[i].first);
        size_t last = span_of(graph->span_starts, graph->span_count, set->ranges[i].last);
        memset(inside + first, true, last - first + 1);
    }
    graph->work += graph->span_count;
}

/* Splits each column into the spans that are in the set and those that are not. */
static bool split_columns(struct graph *graph, const struct charset *set)
{
    bool inside[MAX_SPANS];
    uint8_t renumbered[MAX_COLUMNS][2] = {{0}};
    mark_spans(graph, set, inside);
    graph->column_count = 1;
    for (size_t span = 0; span < graph->span_count; span++) {
        uint8_t *column = &renumbered[graph->span_columns[span]][inside[span]];
        if (*column == 0) {
            if (graph->column_count == MAX_COLUMNS) {
                return false;
            }
            *column = (uint8_t)graph->column_count++;
        }
        graph->span_columns[span] = *column;
    }
    return true;
}

static const bool *columns_of(struct graph *graph, struct tree *tree, const struct charset *set)
{
    bool inside[MAX_SPANS];
    mark_spans(graph, set, inside);
    bool *columns = tree_alloc(tree, graph->column_count, sizeof *columns);
    for (size_t span = 0; columns && span < graph->span_count; span++) {
        columns[graph->span_columns[span]] = inside[span];
    }
    return columns;
}

static bool assign_columns(struct graph *graph, struct tree *tree)
{
    memset(graph->span_columns, 1, graph->span_count);
    graph->column_count = 2;
    for (size_t i = 1; i < graph->count; i++) {
        const struct charset *set = new_set_at(graph, i);
        if (set && !split_columns(graph, set)) {
            return false;
        }
    }
    for (size_t i = 1; i < graph->count; i++) {
        struct vertex *vertex = &graph->vertices[i];
        if (new_set_at(graph, i)) {
            vertex->columns = columns_of(graph, tree, vertex->set);
        } else if (vertex->set) {
            vertex->columns = vertex[vertex[-1].set == vertex->set ? -1 : -2].columns;
        }
    }
    return !tree->failure;
}

bool graph_build(struct graph *graph, struct tree *tree)
{
    bool fits = connect_root(graph, tree, false);
    graph->span_starts = tree_alloc(tree, MAX_SPANS, sizeof *graph->span_starts);
    graph->span_columns = tree_alloc(tree, MAX_SPANS, sizeof *graph->span_columns);
    return fits && !tree->failure && cut_spans(graph) && assign_columns(graph, tree);
}
