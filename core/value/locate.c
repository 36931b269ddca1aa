/*
 * Where values stand in the text. A builder is told the span of each. Reading JSON keeps none, so
 * the first question walks the text again beside the values, and notes them.
 */
#include "value/document.h"

#include "support/ascii.h"
#include "support/error.h"
#include "value/child.h"
#include "value/scan.h"

#include <stdlib.h>

/* A line and column are noted after every so many bytes. */
enum { CHECKPOINT_BYTES = 512 };

struct line_and_column {
    uint32_t line;
    uint32_t column;
};

/* The children of one container. */
struct row {
    struct row *next;
    const voc_value *first;
    size_t length;
    struct span spans[];
};

/* Outside JSON, a carriage return that stands alone ends a line too. */
static struct line_and_column advance(const voc_document *document, struct line_and_column from,
                                      size_t offset, size_t size)
{
    const char *text = document->text + offset;
    size_t plain = skip_printable(text, size);
    from.column += (uint32_t)plain;
    for (const char *at = text + plain; at < text + size; at++) {
        if (*at == '\n' ||
            (*at == '\r' && document->is_built && (at + 1 == document->end || at[1] != '\n'))) {
            from = (struct line_and_column){from.line + 1, 1};
        } else {
            from.column += ((uint8_t)*at & 0xC0U) != 0x80U;
        }
    }
    return from;
}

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
    while (*at == ',' || *at == ':' || is_blank(*at) || *at == '/') {
        at = *at == '/' ? skip_blanks(document, at) : at + 1;
    }
    return at;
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

static const char *walk(voc_document *document, const char *at, const voc_value *value,
                        struct span *span);

static const char *walk_children(voc_document *document, const char *at, const voc_value *container)
{
    bool is_object = voc_kind_of(container) == VOC_OBJECT;
    size_t length = is_object ? 2 * voc_size(container) : voc_size(container);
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

bool span_of_value(voc_document *document, const voc_value *value, struct span *span)
{
    const struct places *places = &document->places;
    if (!value || !document->text || !document->has_root ||
        !(places->rows || index_rows(document))) {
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

/* The copy and its members stand in one row, and each has the span of its original. */
const voc_value *voc_document_omit(voc_document *document, const voc_value *object,
                                   const char *name, voc_error *error)
{
    const voc_value *omitted = voc_get(object, name);
    if (!omitted) {
        return object;
    }
    struct span span = {0};
    bool has_places = span_of_value(document, object, &span);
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

static bool index_lines(voc_document *document)
{
    size_t count = (size_t)(document->end - document->text) / CHECKPOINT_BYTES + 1;
    struct line_and_column *checkpoints = arena_array(&document->arena, count, sizeof *checkpoints);
    if (!checkpoints) {
        return false;
    }
    checkpoints[0] = (struct line_and_column){1, 1};
    for (size_t i = 1; i < count; i++) {
        checkpoints[i] =
            advance(document, checkpoints[i - 1], (i - 1) * CHECKPOINT_BYTES, CHECKPOINT_BYTES);
    }
    document->places.checkpoints = checkpoints;
    return true;
}

/* In the text as it is. It uses the index of lines if there is one. */
static struct line_and_column count_up_to(const voc_document *document, size_t offset)
{
    const struct line_and_column *checkpoints = document->places.checkpoints;
    if (!checkpoints) {
        return advance(document, (struct line_and_column){1, 1}, 0, offset);
    }
    size_t rest = offset % CHECKPOINT_BYTES;
    return advance(document, checkpoints[offset / CHECKPOINT_BYTES], offset - rest, rest);
}

/* The last cut that starts before the offset, or NULL. */
static const struct cut *last_cut(const struct places *places, size_t offset)
{
    size_t low = 0;
    for (size_t high = places->cut_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (places->cuts[middle].offset < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? &places->cuts[low - 1] : NULL;
}

/* After a cut, lines and columns count on from where that ended in the whole text. */
static voc_place place_at(const voc_document *document, size_t offset, size_t size)
{
    struct line_and_column found = count_up_to(document, offset);
    voc_place place = {offset, size, document->lines_before + found.line, found.column, {0}};
    const struct cut *cut = last_cut(&document->places, offset);
    if (cut) {
        struct line_and_column from = count_up_to(document, cut->offset + cut->size);
        place.line = cut->line + (found.line - from.line);
        place.column =
            found.line > from.line ? found.column : cut->column + (found.column - from.column);
    }
    return place;
}

void places_note_cuts(voc_document *document, const struct cut *cuts, size_t count)
{
    document->places.cuts = cuts;
    document->places.cut_count = count;
    if (document->has_fault && count > 0) {
        place_error(document, document->fault);
    }
}

bool place_of_span(voc_document *document, struct span span, voc_place *place)
{
    if (!document->places.checkpoints && !index_lines(document)) {
        return false;
    }
    *place = place_at(document, span.offset, span.size);
    return true;
}

bool voc_document_locate(voc_document *document, const voc_value *value, voc_place *place)
{
    struct span span;
    return span_of_value(document, value, &span) && place_of_span(document, span, place);
}

voc_place place_slowly(const voc_document *document, size_t offset)
{
    size_t all = (size_t)(document->end - document->text);
    return place_at(document, offset < all ? offset : all, 0);
}

void place_error(voc_document *document, struct span span)
{
    document->has_fault = true;
    document->fault = span;
    if (document->error) {
        voc_place place = place_slowly(document, span.offset);
        document->error->line = place.line;
        document->error->column = place.column;
    }
}

bool voc_document_locate_error(voc_document *document, voc_place *place)
{
    if (!document->has_fault || !document->text) {
        return false;
    }
    *place = place_slowly(document, document->fault.offset);
    place->size = document->fault.size;
    return true;
}
