#include "report/places.h"

#include "text/escape.h"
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
