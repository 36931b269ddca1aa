#include "value/document.h"

#include "value/child.h"

#include <stdlib.h>

/* Beside a longer text, the room that reading leaves unused does not matter. */
enum { LONGEST_COMPACTED = 64 * 1024 };

static size_t row_size(const voc_value *container)
{
    return voc_size(container) * (voc_is(container, VOC_TYPE_OBJECT) ? 2 : 1) * sizeof(voc_value);
}

/* A string that had escapes has its own text, and its place in the document's just before that. */
static size_t own_text_size(const voc_document *document, const voc_value *value)
{
    bool has_own =
        voc_is(value, VOC_TYPE_STRING) && string_start(document, value) != voc_text(value);
    return has_own ? sizeof(char *) + voc_size(value) : 0;
}

static size_t rounded(size_t size)
{
    return (size + ARENA_ALIGNMENT - 1) & ~(ARENA_ALIGNMENT - 1);
}

static size_t size_inside(const voc_document *document, const voc_value *value)
{
    if (!voc_is(value, TYPE_CONTAINER)) {
        return rounded(own_text_size(document, value));
    }
    size_t size = row_size(value);
    for (size_t i = 0; i < row_size(value) / sizeof *value; i++) {
        size += size_inside(document, &value->as.items[i]);
    }
    return size;
}

/* Each row comes just before those of its children, which is the order of validating them. */
static char *move_inside(const voc_document *document, voc_value *value, char *to)
{
    if (!voc_is(value, TYPE_CONTAINER)) {
        size_t size = own_text_size(document, value);
        if (size > 0) {
            memcpy(to, voc_text(value) - sizeof(char *), size);
            value->as.text = to + sizeof(char *);
        }
        return to + rounded(size);
    }
    voc_value *row = memcpy(to, value->as.items, row_size(value));
    value->as.items = row;
    to += row_size(value);
    for (size_t i = 0; i < row_size(value) / sizeof *row; i++) {
        to = move_inside(document, &row[i], to);
    }
    return to;
}

/* Without memory for the copy, the value stays where it is. */
static void move_value(voc_document *document)
{
    struct arena tight = {0};
    char *block = arena_alloc_exactly(&tight, size_inside(document, &document->root));
    if (block) {
        move_inside(document, &document->root, block);
        arena_free(&document->arena);
        levels_free(&document->levels);
        document->arena = tight;
    }
}

void document_compact(voc_document *document)
{
    document->is_reused = true;
    free(document->last_with_name);
    document->last_with_name = NULL;
    if (document->has_root && !document->is_built &&
        document->end - document->text <= LONGEST_COMPACTED) {
        move_value(document);
    }
}
