/*
 * Where values stand in the text. Reading keeps no positions, so the first question walks the text
 * again beside the values, and notes the span of each.
 */
#include "value/document.h"

#include "value/child.h"
#include "value/scan.h"

#include <stdlib.h>

/* A line and column are noted after every so many bytes. */
enum { CHECKPOINT_BYTES = 512 };

struct span {
    uint32_t offset;
    uint32_t size;
};

/* The children of one container. */
struct row {
    struct row *next;
    const voc_value *first;
    size_t length;
    struct span spans[];
};

struct places {
    struct span root;
    struct row *last_row;
    size_t row_count;
    struct row **rows; /* by address */
    struct line_and_column *checkpoints;
};

struct line_and_column advance(struct line_and_column from, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\n') {
            from = (struct line_and_column){from.line + 1, 1};
        } else {
            from.column += ((uint8_t)text[i] & 0xC0U) != 0x80U;
        }
    }
    return from;
}

/* The text has been read, so it is known to be well formed. */
static const char *skip_scalar(const voc_document *document, const char *at)
{
    if (*at == '"') {
        for (at++; *at != '"'; at++) {
            at += *at == '\\';
        }
        return at + 1;
    }
    while (at < document->end && !is_blank(*at) && *at != ',' && *at != ']' && *at != '}' &&
           *at != '/') {
        at++;
    }
    return at;
}

/* The next token that is no comma or colon. */
static const char *skip_separators(voc_document *document, const char *at)
{
    at = skip_blanks(document, at);
    return *at == ',' || *at == ':' ? skip_blanks(document, at + 1) : at;
}

static const char *skip_value(voc_document *document, const char *at)
{
    size_t depth = 0;
    do {
        at = skip_separators(document, at);
        bool opens = *at == '[' || *at == '{';
        bool closes = *at == ']' || *at == '}';
        depth = depth + opens - closes;
        at = opens || closes ? at + 1 : skip_scalar(document, at);
    } while (depth > 0);
    return at;
}

static const char *walk(voc_document *document, struct places *places, const char *at,
                        const voc_value *value, struct span *span);

static const char *walk_children(voc_document *document, struct places *places, const char *at,
                                 const voc_value *container)
{
    bool is_object = voc_kind_of(container) == VOC_OBJECT;
    size_t length = is_object ? 2 * voc_size(container) : voc_size(container);
    struct row *row = arena_alloc(&document->arena, sizeof *row + length * sizeof *row->spans);
    if (!row) {
        return NULL;
    }
    *row = (struct row){places->last_row, container->as.items, length};
    places->last_row = row;
    places->row_count++;
    for (size_t i = 0; at && i < length; i++) {
        const voc_value *child = &row->first[i];
        /* A name knows its place, which passes over members that a later one has replaced. */
        at = is_object && i % 2 == 0 ? string_start(document, child) - 1
                                     : skip_separators(document, at);
        at = walk(document, places, at, child, &row->spans[i]);
    }
    return at ? skip_separators(document, at) + 1 : NULL;
}

static const char *walk(voc_document *document, struct places *places, const char *at,
                        const voc_value *value, struct span *span)
{
    const char *end = voc_is(value, TYPE_CONTAINER) && voc_size(value) > 0
                          ? walk_children(document, places, at + 1, value)
                          : skip_value(document, at);
    *span = (struct span){(uint32_t)(at - document->text), end ? (uint32_t)(end - at) : 0};
    return end;
}

static int compare_rows(const void *left, const void *right)
{
    uintptr_t a = (uintptr_t)(*(const struct row *const *)left)->first;
    uintptr_t b = (uintptr_t)(*(const struct row *const *)right)->first;
    return (a > b) - (a < b);
}

static struct places *index_places(voc_document *document)
{
    struct arena *arena = &document->arena;
    struct places *places = arena_array(arena, 1, sizeof *places);
    if (!places || !walk(document, places, skip_blanks(document, document->text), &document->root,
                         &places->root)) {
        return NULL;
    }
    size_t count = (size_t)(document->end - document->text) / CHECKPOINT_BYTES + 1;
    places->checkpoints = arena_array(arena, count, sizeof *places->checkpoints);
    places->rows = arena_array(arena, places->row_count, sizeof *places->rows);
    if (!places->checkpoints || !places->rows) {
        return NULL;
    }
    places->checkpoints[0] = (struct line_and_column){1, 1};
    for (size_t i = 1; i < count; i++) {
        places->checkpoints[i] =
            advance(places->checkpoints[i - 1], document->text + (i - 1) * CHECKPOINT_BYTES,
                    CHECKPOINT_BYTES);
    }
    size_t filled = 0;
    for (struct row *row = places->last_row; row; row = row->next) {
        places->rows[filled++] = row;
    }
    qsort(places->rows, places->row_count, sizeof *places->rows, compare_rows);
    return places;
}

static int compare_with_row(const void *value, const void *element)
{
    const struct row *row = *(const struct row *const *)element;
    if ((uintptr_t)value < (uintptr_t)row->first) {
        return -1;
    }
    return (uintptr_t)value >= (uintptr_t)(row->first + row->length);
}

bool voc_document_locate(voc_document *document, const voc_value *value, voc_place *place)
{
    if (!document->places && document->text && document->has_root) {
        document->places = index_places(document);
    }
    const struct places *places = document->places;
    if (!places) {
        return false;
    }
    struct span span = places->root;
    if (value != &document->root) {
        struct row *const *row =
            bsearch(value, places->rows, places->row_count, sizeof *places->rows, compare_with_row);
        if (!row) {
            return false;
        }
        span = (*row)->spans[value - (*row)->first];
    }
    size_t rest = span.offset % CHECKPOINT_BYTES;
    struct line_and_column found = advance(places->checkpoints[span.offset / CHECKPOINT_BYTES],
                                           document->text + span.offset - rest, rest);
    *place = (voc_place){span.offset, span.size, found.line, found.column, {0}};
    return true;
}
