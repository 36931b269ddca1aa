#include "stream/remains.h"

#include "support/error.h"
#include "text/excerpt.h"
#include "value/document.h"

/* What a cut keeps at each end. */
#define MARGIN ((size_t)EXCERPT_REACH)

void remains_free(struct remains *remains)
{
    buffer_free(&remains->text);
    buffer_free(&remains->cuts);
    buffer_free(&remains->holds);
    arena_free(&remains->arena);
}

static struct cut *cuts_of(const struct remains *remains)
{
    return (struct cut *)(void *)remains->cuts.text;
}

/* How many cuts start before the offset. Those after it are few, or else all are wanted. */
static size_t cuts_before(const struct remains *remains, size_t offset)
{
    size_t count = remains->cuts.size / sizeof(struct cut);
    while (count > 0 && cuts_of(remains)[count - 1].offset >= offset) {
        count--;
    }
    return count;
}

void remains_add_margins(struct remains *remains, const char *text, size_t size)
{
    size_t head = size > 2 * MARGIN ? MARGIN : size;
    size_t tail = size > 2 * MARGIN ? MARGIN : 0;
    buffer_append(&remains->text, text, head);
    buffer_append(&remains->text, text + size - tail, tail);
}

size_t remains_cut(struct remains *remains, size_t start, size_t line, size_t column)
{
    struct buffer *text = &remains->text;
    size_t count = cuts_before(remains, start);
    const struct cut *last = count > 0 ? &cuts_of(remains)[count - 1] : NULL;
    if (last && last->offset + last->size == start) {
        start = last->offset;
        count--;
    }
    if (text->size - start > 2 * MARGIN) {
        memmove(text->text + start + MARGIN, text->text + text->size - MARGIN, MARGIN);
        buffer_truncate(text, start + 2 * MARGIN);
    }
    const struct cut cut = {(uint32_t)start, (uint32_t)(text->size - start), line, column};
    buffer_truncate(&remains->cuts, count * sizeof cut);
    buffer_append(&remains->cuts, &cut, sizeof cut);
    return cut.size;
}

/* The reader must see white space in place of the cuts, and excerpts must see their text. */
const voc_value *remains_read(struct remains *remains, size_t start, size_t end,
                              const struct thinning *thinning, voc_document *document,
                              unsigned flags, voc_error *error)
{
    char *text = remains->text.text;
    const struct cut *cuts = cuts_of(remains);
    size_t first = cuts_before(remains, start);
    size_t count = cuts_before(remains, end);
    struct buffer saved = {0};
    for (size_t i = first; i < count; i++) {
        buffer_append(&saved, text + cuts[i].offset, cuts[i].size);
        memset(text + cuts[i].offset, ' ', cuts[i].size);
    }
    const voc_value *value = saved.failed
                                 ? NULL
                                 : voc_document_read(document, buffer_text(&remains->text) + start,
                                                     end - start, flags, error);
    for (size_t i = first, at = 0; i < count && !saved.failed; at += cuts[i++].size) {
        memcpy(text + cuts[i].offset, saved.text + at, cuts[i].size);
    }
    if (saved.failed || (value && !thinning_attach(document, thinning, text))) {
        document_restart(document, error);
        error_out_of_memory(error);
        value = NULL;
    }
    buffer_free(&saved);
    return value;
}
