#include "report/places.h"

#include "text/escape.h"
#include "value/child.h"
#include "value/document.h"

const voc_value *subject_root(const voc_subject *subject)
{
    return subject->document && subject->document->has_root ? &subject->document->root : NULL;
}

static struct passage passage_at(const voc_subject *subject, const voc_place *place)
{
    struct passage passage = {.line = subject->lines_before + place->line,
                              .column = place->column,
                              .offset = place->offset,
                              .size = place->size};
    passage.text = voc_document_text(subject->document, &passage.text_size);
    return passage;
}

static bool find_end(const voc_subject *subject, struct passage *passage)
{
    voc_place end;
    const struct span span = {(uint32_t)(passage->offset + passage->size), 0};
    if (!place_of_span(subject->document, span, &end)) {
        return false;
    }
    passage->end_line = subject->lines_before + end.line;
    passage->end_column = end.column;
    return true;
}

bool find_value(const voc_subject *subject, const voc_value *value, struct passage *passage)
{
    voc_document *document = subject->document;
    *passage = (struct passage){.line = subject->line};
    if (!value || !subject_root(subject) || !voc_document_text(document, NULL)) {
        return true;
    }
    voc_place place;
    if (voc_document_locate(document, value, &place)) {
        *passage = passage_at(subject, &place);
        return document->places.cut_count == 0 || find_end(subject, passage);
    }
    /* The value is from elsewhere, unless there was no memory to index the text. */
    return !document->places.lacks_memory;
}

struct passage find_character(const voc_subject *subject, size_t line, size_t column)
{
    voc_document *document = subject->document;
    size_t size = 0;
    const char *text = document ? voc_document_text(document, &size) : NULL;
    if (!text || line <= document->lines_before) {
        return (struct passage){.line = subject->lines_before + line, .column = column};
    }
    voc_place place;
    if (!voc_document_locate_error(document, &place) || place.line != line ||
        place.column != column) {
        size_t at = 0;
        for (size_t passed = document->lines_before + 1; passed < line && at < size; passed++) {
            const char *newline = memchr(text + at, '\n', size - at);
            at = newline ? (size_t)(newline + 1 - text) : size;
        }
        size_t characters = column > 0 ? column - 1 : 0;
        place = (voc_place){
            .offset = skip_characters(text, at, size, &characters), .line = line, .column = column};
    }
    size_t left = size - place.offset;
    place.size = place.size > 0 ? place.size : left > 0 && text[place.offset] != '\n';
    place.size = place.size < left ? place.size : left;
    return passage_at(subject, &place);
}

struct passage passage_end(const struct passage *passage)
{
    if (passage->end_line > 0) {
        return (struct passage){.line = passage->end_line, .column = passage->end_column};
    }
    struct passage after = {.line = passage->line, .column = passage->column};
    const char *at = passage->text + passage->offset;
    const char *end = at + passage->size;
    for (const char *newline; (newline = memchr(at, '\n', (size_t)(end - at))); at = newline + 1) {
        after.line++;
        after.column = 1;
    }
    for (; at < end; at++) {
        after.column += !is_continuation(*at);
    }
    return after;
}

struct passage first_line_end(const struct passage *passage)
{
    struct passage line = *passage;
    const char *start = passage->text + passage->offset;
    line.size = line.end_line = 0;
    while (line.size < passage->size && start[line.size] != '\n' && start[line.size] != '\r') {
        line.size++;
    }
    return passage_end(&line);
}

bool has_whole_file(const voc_subject *subject, const struct passage *passage)
{
    return passage->text && subject->line == 0 && subject->document->places.cut_count == 0;
}

/* --- Secrets --- */

struct secret_search {
    const struct secrets *secrets;
    voc_document *document;
    struct buffer *found; /* of struct passage */
};

/*
 * A syntax may write the names of outer objects again before a member's own, as in `a.b.c = 1`, and
 * tells no place for those. If a dot stands before the span, this extends it to the line's start.
 */
static struct span with_outer_names(const char *text, struct span name)
{
    uint32_t start = name.offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        start--;
    }
    if (start == 0 || text[start - 1] != '.') {
        return name;
    }
    while (start > 0 && text[start - 1] != '\n' && name.offset - start < EXCERPT_REACH) {
        start--;
    }
    return (struct span){start, name.size + (name.offset - start)};
}

/*
 * Notes where each secret in `value` is written. Outside JSON, the children of a container may be
 * written anywhere: under a table's header in TOML, or at an anchor in YAML. So every one of them
 * counts for itself.
 */
static void find_secret_spans(const struct secret_search *search, const voc_value *value,
                              const voc_value *given, bool is_under_secret_name)
{
    voc_document *document = search->document;
    struct span span;
    bool is_hidden = is_secret(search->secrets, value);
    if ((is_hidden || is_under_secret_name) && span_of_value(document, given, &span)) {
        const struct span wide =
            is_under_secret_name ? with_outer_names(document->text, span) : span;
        const struct passage passage = {.text = document->text,
                                        .offset = wide.offset,
                                        .size = is_hidden ? wide.size : wide.size - span.size};
        buffer_append(search->found, &passage, sizeof passage);
    }
    if (is_hidden && !document->is_built) {
        return;
    }
    for (size_t i = 0; i < row_length(given); i++) {
        const voc_value *child = &value->as.items[i];
        bool is_member_value = voc_is(given, VOC_TYPE_OBJECT) && i % 2 == 1;
        find_secret_spans(search, child, &given->as.items[i],
                          is_under_secret_name || (document->is_built && is_member_value &&
                                                   is_secret(search->secrets, child - 1)));
    }
}

bool find_secret_passages(const voc_subject *subject, const struct secrets *secrets,
                          const voc_value *instance, const voc_value *given, struct buffer *found)
{
    const struct secret_search search = {secrets, subject->document, found};
    find_secret_spans(&search, instance, given, false);
    return !found->failed && !subject->document->places.lacks_memory;
}
