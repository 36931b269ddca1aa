/* The lines and columns of places in the text. */
#include "value/document.h"

#include "support/ascii.h"
#include "support/error.h"
#include "value/places/thinning.h"

enum {
    CHECKPOINT_BYTES = 512,                /* a line and column are noted after every so many */
    LONGEST_COUNTED = 4 * CHECKPOINT_BYTES /* a place before this is not worth those notes */
};

struct line_and_column {
    uint32_t line;
    uint32_t column;
};

/* Outside JSON, a carriage return that stands alone ends a line too. */
static struct line_and_column advance(const voc_document *document, struct line_and_column from,
                                      size_t offset, size_t size)
{
    const char *text = document->text + offset;
    const char *end = text + size;
    size_t plain = count_printable(text, size);
    from.column += (uint32_t)plain;
    if (plain == size) {
        return from;
    }
    text += plain;
    for (const char *at; !document->is_built && (at = memchr(text, '\n', (size_t)(end - text)));
         text = at + 1) {
        from = (struct line_and_column){from.line + 1, 1};
    }
    plain = count_printable(text, (size_t)(end - text));
    from.column += (uint32_t)plain;
    for (const char *at = text + plain; at < end; at++) {
        if (*at == '\n' ||
            (*at == '\r' && document->is_built && (at + 1 == document->end || at[1] != '\n'))) {
            from = (struct line_and_column){from.line + 1, 1};
        } else {
            from.column += ((uint8_t)*at & 0xC0U) != 0x80U;
        }
    }
    return from;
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
    if (span.offset >= LONGEST_COUNTED && !document->places.checkpoints && !index_lines(document)) {
        document->places.lacks_memory = true;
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
