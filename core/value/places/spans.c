/*
 * Where values stand in the text. A builder is told the span of each. Reading JSON keeps none, so
 * the first few are sought, and then the text is walked again beside the values to note them all.
 */
#include "support/error.h"
#include "value/child.h"
#include "value/places/skip.h"

#include <stdlib.h>

/* A search looks at every container at worst, which takes a tenth of the time of the walk. */
enum { MOST_SEARCHES = 10 };

/* The children of one container. */
struct row {
    struct row *next;
    const voc_value *first;
    size_t length;
    struct span spans[];
};

static struct row *add_row(voc_document *document, const voc_value *first, size_t length)
{
    struct places *places = &document->places;
    struct row *row = arena_alloc(&document->arena, sizeof *row + length * sizeof *row->spans);
    if (row) {
        *row = (struct row){places->last_row, first, length};
        places->last_row = row;
        places->row_count++;
    }
    return row;
}

bool places_add_row(voc_document *document, const voc_value *first, const struct span *spans,
                    size_t length)
{
    struct row *row = add_row(document, first, length);
    if (row) {
        memcpy(row->spans, spans, length * sizeof *spans);
    }
    return row != NULL;
}

static const char *walk(voc_document *document, const char *at, const voc_value *value,
                        struct span *span);

static const char *walk_children(voc_document *document, const char *at, const voc_value *container)
{
    bool is_object = voc_kind_of(container) == VOC_OBJECT;
    size_t length = row_length(container);
    struct row *row = add_row(document, container->as.items, length);
    if (!row) {
        return NULL;
    }
    for (size_t i = 0; at && i < length; i++) {
        const voc_value *child = &row->first[i];
        /* A name knows its place, which passes over members that a later one has replaced. */
        at = is_object && i % 2 == 0 ? string_start(document, child) - 1
                                     : skip_separators(document, at);
        at += !is_object && is_thinned(container) ? cut_before(container, i) : 0;
        at = walk(document, at, child, &row->spans[i]);
    }
    return at ? skip_separators(document, at) + 1 : NULL;
}

static const char *walk(voc_document *document, const char *at, const voc_value *value,
                        struct span *span)
{
    const char *end;
    if (voc_is(value, VOC_TYPE_STRING) && voc_text(value) == at + 1) {
        end = at + voc_size(value) + 2; /* It has no escapes, or it would be a copy. */
    } else if (voc_is(value, TYPE_CONTAINER) && voc_size(value) > 0) {
        end = walk_children(document, at + 1, value);
    } else {
        end = skip_value(document, at);
    }
    *span = (struct span){(uint32_t)(at - document->text), end ? (uint32_t)(end - at) : 0};
    return end;
}

static int compare_rows(const void *left, const void *right)
{
    uintptr_t a = (uintptr_t)(*(const struct row *const *)left)->first;
    uintptr_t b = (uintptr_t)(*(const struct row *const *)right)->first;
    return (a > b) - (a < b);
}

static bool sort_rows(voc_document *document)
{
    struct places *places = &document->places;
    places->rows = arena_array(&document->arena, places->row_count, sizeof *places->rows);
    if (!places->rows) {
        return false;
    }
    size_t filled = 0;
    for (struct row *row = places->last_row; row; row = row->next) {
        places->rows[filled++] = row;
    }
    qsort(places->rows, places->row_count, sizeof *places->rows, compare_rows);
    return true;
}

static bool index_rows(voc_document *document)
{
    struct places *places = &document->places;
    if (!document->is_built) {
        places->last_row = NULL;
        places->row_count = 0;
        if (!walk(document, skip_blanks(document, document->text), &document->root,
                  &places->root)) {
            return false;
        }
    }
    return sort_rows(document);
}

static int compare_with_row(const void *value, const void *element)
{
    const struct row *row = *(const struct row *const *)element;
    if ((uintptr_t)value < (uintptr_t)row->first) {
        return -1;
    }
    return (uintptr_t)value >= (uintptr_t)(row->first + row->length);
}

static bool look_up(voc_document *document, const voc_value *value, struct span *span)
{
    struct places *places = &document->places;
    if (!places->rows && !index_rows(document)) {
        places->lacks_memory = true;
        return false;
    }
    if (value == &document->root) {
        *span = places->root;
        return true;
    }
    struct row *const *row =
        bsearch(value, places->rows, places->row_count, sizeof *places->rows, compare_with_row);
    if (row) {
        *span = (*row)->spans[value - (*row)->first];
    }
    return row != NULL;
}

bool span_of_value(voc_document *document, const voc_value *value, struct span *span)
{
    struct places *places = &document->places;
    if (!value || !document->text || !document->has_root) {
        return false;
    }
    return !document->is_built && !places->rows && places->searches++ < MOST_SEARCHES
               ? seek_span(document, value, span)
               : look_up(document, value, span);
}

/* The copy and its members stand in one row, and each has the span of its original. */
const voc_value *voc_document_omit(voc_document *document, const voc_value *object,
                                   const char *name, voc_error *error)
{
    const voc_value *omitted = voc_get(object, name);
    if (!omitted) {
        return object;
    }
    struct span span = {0};
    bool has_places = document->text && document->has_root && look_up(document, object, &span);
    bool is_indexed = !document->text || !document->has_root || document->places.rows;
    size_t length = 2 * voc_size(object) - 1;
    voc_value *copy = is_indexed ? arena_array(&document->arena, length, sizeof *copy) : NULL;
    struct span *spans = copy ? arena_array(&document->arena, length, sizeof *spans) : NULL;
    if (!spans) {
        error_out_of_memory(error);
        return NULL;
    }
    copy[0] = voc_make_object((const voc_member *)(copy + 1), voc_size(object) - 1);
    spans[0] = span;
    for (size_t from = 0, to = 1; to < length; from++) {
        const voc_value *child = &object->as.items[from];
        if (child != omitted && child + 1 != omitted) {
            span_of_value(document, child, &spans[to]);
            copy[to++] = *child;
        }
    }
    if (has_places && !(places_add_row(document, copy, spans, length) && sort_rows(document))) {
        error_out_of_memory(error);
        return NULL;
    }
    return copy;
}
