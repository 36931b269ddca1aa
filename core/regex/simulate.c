/*
 * Pike's simulation of a graph. It reads the text once, and keeps a list of the ways that are still
 * open, in the order in which a backtracking engine would try them. Of two ways that meet at a
 * vertex only the first goes on, so a character costs at most one visit to each vertex.
 */
#include "regex/simulate.h"

#include "regex/utf8.h"

#include <stdlib.h>

enum { STEPS_PER_PAYMENT = 4096, BYTES_PER_STEP = 2 };

struct way {
    const struct vertex *vertex; /* where it waits: one that reads, or the match */
    size_t start;                /* of its match in the text */
};

/* One block of memory, with room for a graph of `capacity` vertices. */
struct simulation {
    size_t capacity;
    uint64_t round;        /* counts positions over all texts, so that nothing need be cleared */
    uint64_t *last_rounds; /* that visited each vertex */
    uint16_t *pending;     /* the second choices of forks */
    struct way ways[];     /* two lists */
};

struct run {
    struct simulation *memory;
    const struct vertex *vertices;
    const unsigned char *text;
    size_t size;
    size_t at;
    struct way *ways; /* those that have read the text up to `at` */
    size_t count;
    struct way *spare; /* room for the next list */
    uint64_t steps;
};

static bool make_room(struct regex_matcher *matcher, size_t capacity)
{
    if (matcher->simulation && matcher->simulation->capacity >= capacity) {
        return true;
    }
    free(matcher->simulation);
    size_t each = 2 * sizeof(struct way) + sizeof(uint64_t) + sizeof(uint16_t);
    struct simulation *memory = calloc(1, sizeof *memory + capacity * each);
    if (memory) {
        memory->capacity = capacity;
        memory->last_rounds = (void *)(memory->ways + 2 * capacity);
        memory->pending = (void *)(memory->last_rounds + capacity);
    }
    matcher->simulation = memory;
    return memory;
}

/* Words are ASCII, so one byte tells. */
static bool is_word(int byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || byte == '_';
}

static bool assertion_holds(const struct run *run, enum vertex_kind kind)
{
    int before = run->at > 0 ? run->text[run->at - 1] : -1;
    int after = run->at < run->size ? run->text[run->at] : -1;
    switch (kind) {
    case VERTEX_AT_START:
        return before < 0;
    case VERTEX_AT_END:
        return after < 0;
    case VERTEX_AT_LINE_START:
        return before < 0 || before == '\n';
    case VERTEX_AT_LINE_END:
        return after < 0 || after == '\n';
    default:
        return (is_word(before) != is_word(after)) == (kind == VERTEX_AT_BOUNDARY);
    }
}

/* Adds the ways that lead on from a vertex without reading, first choices first. */
static inline void add_ways(struct run *run, uint16_t index, size_t start)
{
    struct simulation *memory = run->memory;
    for (size_t pending_count = 0;;) {
        const struct vertex *vertex = &run->vertices[index];
        bool goes_on = memory->last_rounds[index] != memory->round;
        memory->last_rounds[index] = memory->round;
        run->steps++;
        if (goes_on && vertex->kind == VERTEX_FORK) {
            memory->pending[pending_count++] = vertex->other;
        } else if (goes_on && (vertex->kind == VERTEX_READ || vertex->kind == VERTEX_MATCH)) {
            run->ways[run->count++] = (struct way){vertex, start};
            goes_on = false;
        } else if (goes_on) {
            goes_on = assertion_holds(run, vertex->kind);
        }
        if (!goes_on && pending_count == 0) {
            return;
        }
        index = goes_on ? vertex->next : memory->pending[--pending_count];
    }
}

/*
 * Moves the ways over the next character; at the end of the text, none is left. True if one had
 * matched before it. Those after that one are dropped, while those before may yet do better.
 */
static bool advance(struct run *run, struct regex_span *span)
{
    struct way *ways = run->ways;
    size_t count = run->count;
    size_t before = run->at;
    uint32_t point = LAST_CODE_POINT + 1;
    if (before < run->size) {
        const unsigned char *at = run->text + before;
        point = utf8_take(&at, run->text + run->size);
        run->at = (size_t)(at - run->text);
    }
    run->ways = run->spare;
    run->spare = ways;
    run->count = 0;
    run->memory->round++;
    run->steps += count;
    for (const struct way *way = ways; way < ways + count; way++) {
        if (way->vertex->kind == VERTEX_MATCH) {
            *span = (struct regex_span){way->start, before};
            return true;
        }
        const struct charset *set = way->vertex->set;
        if (ranges_overlap(set->ranges, set->count, point, point)) {
            add_ways(run, way->vertex->next, way->start);
        }
    }
    return false;
}

/* While no way is open, the bytes that cannot start a match need no more than a look. */
static void skip_to_start(struct run *run, const bool *first_bytes)
{
    size_t at = run->at;
    while (at < run->size && !first_bytes[run->text[at]]) {
        at++;
    }
    run->steps += (at - run->at) / BYTES_PER_STEP;
    run->at = at;
    run->memory->round++;
}

enum regex_outcome simulate(struct regex_matcher *matcher, const struct graph *graph,
                            const char *text, size_t size, size_t from, struct regex_span *span)
{
    if (!make_room(matcher, graph->capacity)) {
        return REGEX_OUT_OF_MEMORY;
    }
    struct simulation *memory = matcher->simulation;
    struct run run = {.memory = memory,
                      .vertices = graph->vertices,
                      .text = (const unsigned char *)text,
                      .size = size,
                      .at = from,
                      .ways = memory->ways,
                      .spare = memory->ways + memory->capacity};
    bool is_anchored = graph->vertices[graph->entry].kind == VERTEX_AT_START;
    struct regex_span unwanted;
    bool has_matched = false;
    uint64_t paid = 0;
    memory->round++;
    for (bool is_over = false; !is_over;) {
        bool may_start = !has_matched && (!is_anchored || run.at == 0);
        if (may_start && !is_anchored && run.count == 0 && graph->first_bytes) {
            skip_to_start(&run, graph->first_bytes);
        }
        if (may_start) {
            add_ways(&run, graph->entry, run.at);
        }
        is_over = run.at == size || (run.count == 0 && !may_start);
        has_matched |= advance(&run, span ? span : &unwanted);
        is_over |= has_matched && !span;
        if (is_over || run.steps - paid >= STEPS_PER_PAYMENT) {
            if (matcher->spend ? !matcher->spend(matcher->context, 1 + run.steps - paid)
                               : run.steps > matcher->limit) {
                return REGEX_LIMIT;
            }
            paid = run.steps;
        }
    }
    return has_matched ? REGEX_YES : REGEX_NO;
}
