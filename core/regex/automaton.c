/* The subset construction: each state of the table is a set of the graph's vertices. */
#include "regex/automaton.h"

#include "regex/graph.h"
#include "support/table.h"

#include <stdlib.h>

/* These keep a table within 64 KiB, and its making within a millisecond or two. */
enum { MAX_CELLS = 32768, MAX_WORK = 400000, WORK_PER_STATE = 16 };

#define GAVE_UP SIZE_MAX

struct state {
    size_t index; /* of its row's first cell */
    const uint16_t *vertices;
    size_t count;
    uint16_t row[];
};

struct builder {
    struct tree *tree;
    struct graph graph;
    struct list states;
    struct table known; /* states by their vertices */

    /* The search for the vertices that can be reached without reading. */
    uint32_t search;
    uint32_t *last_search; /* that met each vertex */
    uint16_t *pending;
    size_t pending_count;
    uint16_t *found; /* those that wait for a character or for the end */
    size_t found_count;
};

static void begin_search(struct builder *builder)
{
    builder->search++;
    builder->pending_count = builder->found_count = 0;
}

static void reach(struct builder *builder, uint16_t vertex)
{
    if (builder->last_search[vertex] != builder->search) {
        builder->last_search[vertex] = builder->search;
        builder->pending[builder->pending_count++] = vertex;
    }
}

/* Whether the match can be reached. If not, `found` is complete. */
static bool finish_search(struct builder *builder, bool at_start, bool at_end)
{
    while (builder->pending_count > 0) {
        uint16_t index = builder->pending[--builder->pending_count];
        const struct vertex *vertex = &builder->graph.vertices[index];
        builder->graph.work++;
        if (vertex->kind == VERTEX_MATCH) {
            return true;
        }
        if (vertex->kind == VERTEX_FORK) {
            reach(builder, vertex->next);
            reach(builder, vertex->other);
        } else if (vertex->kind == VERTEX_AT_START) {
            if (at_start) {
                reach(builder, vertex->next);
            }
        } else if (vertex->kind == VERTEX_AT_END && at_end) {
            reach(builder, vertex->next);
        } else {
            builder->found[builder->found_count++] = index;
        }
    }
    return false;
}

static int compare_vertices(const void *a, const void *b)
{
    return *(const uint16_t *)a - *(const uint16_t *)b;
}

static struct state *add_state(struct builder *builder)
{
    struct tree *tree = builder->tree;
    size_t width = builder->graph.column_count;
    size_t index = FIRST_STATE + builder->states.count * width;
    if (index + width > MAX_CELLS) {
        return NULL;
    }
    struct state *state = tree_alloc(tree, 1, sizeof *state + width * sizeof *state->row);
    const uint16_t *vertices =
        arena_copy(&tree->arena, builder->found, builder->found_count * sizeof *vertices);
    if (!vertices || !state || !tree_push(tree, &builder->states, state)) {
        return tree_out_of_memory(tree);
    }
    state->index = index;
    state->vertices = vertices;
    state->count = builder->found_count;
    return state;
}

/* Ends the search in a state. The first is never shared, since only there does ^ hold. */
static size_t settle(struct builder *builder, bool at_start)
{
    /* The pattern is searched for, so a match may begin anywhere. */
    reach(builder, builder->graph.entry);
    if (finish_search(builder, at_start, false)) {
        return STATE_ACCEPTED;
    }
    if (builder->found_count == 0) {
        return STATE_REJECTED;
    }
    builder->graph.work += WORK_PER_STATE + 4 * builder->found_count;
    qsort(builder->found, builder->found_count, sizeof *builder->found, compare_vertices);
    size_t size = builder->found_count * sizeof *builder->found;
    const struct state *state = table_find(&builder->known, (const char *)builder->found, size);
    if (!state) {
        state = add_state(builder);
        if (state && !at_start &&
            !table_insert(&builder->known, (const char *)state->vertices, size, state)) {
            state = tree_out_of_memory(builder->tree);
        }
    }
    return state ? state->index : GAVE_UP;
}

static size_t follow(struct builder *builder, const struct state *state, size_t column)
{
    begin_search(builder);
    for (size_t i = 0; i < state->count; i++) {
        const struct vertex *vertex = &builder->graph.vertices[state->vertices[i]];
        if (vertex->kind == VERTEX_READ && vertex->columns[column]) {
            reach(builder, vertex->next);
        }
    }
    builder->graph.work += state->count;
    return settle(builder, false);
}

/* Whether each of the state's vertices reads both columns or neither. */
static bool treats_alike(const struct graph *graph, const struct state *state, size_t a, size_t b)
{
    for (size_t i = 0; i < state->count; i++) {
        const bool *columns = graph->vertices[state->vertices[i]].columns;
        if (columns && columns[a] != columns[b]) {
            return false;
        }
    }
    return true;
}

static bool fill_row(struct builder *builder, struct state *state)
{
    struct graph *graph = &builder->graph;
    begin_search(builder);
    for (size_t i = 0; i < state->count; i++) {
        reach(builder, state->vertices[i]);
    }
    state->row[0] = finish_search(builder, state->index == FIRST_STATE, true);

    for (size_t column = 1; column < graph->column_count; column++) {
        bool is_repeat = column > 1 && treats_alike(graph, state, column - 1, column);
        size_t next = is_repeat ? state->row[column - 1] : follow(builder, state, column);
        if (next == GAVE_UP || ++graph->work > MAX_WORK) {
            return false;
        }
        state->row[column] = (uint16_t)next;
    }
    return true;
}

/* Copies the rows and the columns out of the arena. */
static struct automaton *pack(const struct builder *builder, size_t start)
{
    const struct graph *graph = &builder->graph;
    size_t first_span = span_of(graph->span_starts, graph->span_count, 0x80);
    size_t spans = graph->span_count - first_span;
    size_t cells = FIRST_STATE + builder->states.count * graph->column_count;
    cells += cells % 2; /* to align what follows */
    struct automaton *automaton = malloc(sizeof *automaton + cells * sizeof(uint16_t) +
                                         spans * (sizeof(uint32_t) + sizeof(uint8_t)));
    if (!automaton) {
        return tree_out_of_memory(builder->tree);
    }
    for (size_t i = 0; i < builder->states.count; i++) {
        const struct state *state = builder->states.items[i];
        memcpy(&automaton->cells[state->index], state->row, graph->column_count * sizeof(uint16_t));
    }
    for (size_t span = 0; span < first_span; span++) {
        memset(&automaton->byte_columns[graph->span_starts[span]], graph->span_columns[span],
               graph->span_starts[span + 1] - graph->span_starts[span]);
    }
    memset(&automaton->byte_columns[0x80], 0, 0x80);
    uint32_t *starts = (void *)&automaton->cells[cells];
    automaton->start = (uint16_t)start;
    automaton->span_count = spans;
    automaton->span_starts =
        memcpy(starts, graph->span_starts + first_span, spans * sizeof *starts);
    automaton->span_columns = memcpy(starts + spans, graph->span_columns + first_span, spans);
    return automaton;
}

static struct automaton *determinise(struct builder *builder)
{
    size_t count = builder->graph.count;
    builder->last_search = tree_alloc(builder->tree, count, sizeof *builder->last_search);
    builder->pending = tree_alloc(builder->tree, count, sizeof *builder->pending);
    builder->found = tree_alloc(builder->tree, count, sizeof *builder->found);
    if (!builder->last_search || !builder->pending || !builder->found) {
        return NULL;
    }
    begin_search(builder);
    size_t start = settle(builder, true);
    for (size_t i = 0; i < builder->states.count; i++) {
        if (!fill_row(builder, builder->states.items[i])) {
            return NULL;
        }
    }
    return start == GAVE_UP ? NULL : pack(builder, start);
}

struct automaton *automaton_build(struct tree *tree, uint64_t *steps)
{
    struct builder builder = {.tree = tree};
    struct automaton *automaton = graph_build(&builder.graph, tree) ? determinise(&builder) : NULL;
    table_free(&builder.known);
    *steps += builder.graph.work;
    return automaton;
}
