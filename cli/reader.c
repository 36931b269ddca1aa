/* Reading JSON, JSONC, JSON Lines and YAML alike. */
#include "reader.h"

#include "yaml/converter.h"

void reader_init(struct reader *reader, const voc_registry *registry)
{
    *reader = (struct reader){
        .document = or_exit(voc_document_new(NULL)),
        .most_nesting = voc_registry_limit(registry, VOC_LIMIT_NESTING),
        .most_bytes = voc_registry_limit(registry, VOC_LIMIT_DOCUMENT_SIZE),
    };
    voc_document_set_limit(reader->document, VOC_LIMIT_NESTING, reader->most_nesting);
    voc_document_set_limit(reader->document, VOC_LIMIT_DOCUMENT_SIZE, reader->most_bytes);
}

void reader_free(struct reader *reader)
{
    voc_document_free(reader->document);
    converter_free(reader->converter);
}

void reader_start(struct reader *reader, enum syntax syntax, const char *bytes, size_t size)
{
    reader->syntax = syntax;
    reader->bytes = bytes;
    reader->size = size;
    reader->has_next = true;
    reader->line = 0;
    if (syntax != SYNTAX_YAML) {
        return;
    }
    if (!reader->converter) {
        bool is_chosen = reader->most_bytes != voc_limit_default(VOC_LIMIT_DOCUMENT_SIZE);
        reader->converter = converter_new(reader->most_nesting, is_chosen ? reader->most_bytes : 0);
    }
    converter_start(reader->converter, bytes, size);
}

static const voc_value *next_of_yaml(struct reader *reader)
{
    bool is_first = reader->line == 0;
    size_t line = 0;
    const struct buffer *json =
        converter_next(reader->converter, &line, &reader->error, &reader->error_span);
    reader->has_next = converter_has_next(reader->converter);
    reader->line = is_first && !reader->has_next ? 0 : line;
    if (!json) {
        return NULL;
    }
    const voc_value *value =
        voc_document_read(reader->document, json->bytes, json->size, 0, &reader->error);
    if (!value) {
        struct span at = span_at(json->bytes, json->size, 1, reader->error.column);
        reader->error_span = converter_span(reader->converter, at.offset);
    }
    return value;
}

const voc_value *reader_next(struct reader *reader)
{
    if (reader->syntax == SYNTAX_YAML) {
        return next_of_yaml(reader);
    }
    unsigned comments = reader->syntax == SYNTAX_JSONC ? VOC_READ_COMMENTS : 0;
    reader->has_next = false;
    return voc_document_read(reader->document, reader->bytes, reader->size,
                             VOC_READ_ANY_ENCODING | comments, &reader->error);
}

struct quotable reader_source(const struct reader *reader)
{
    if (reader->syntax == SYNTAX_YAML) {
        return converter_source(reader->converter);
    }
    struct quotable source = {0};
    source.text = voc_document_text(reader->document, &source.size);
    return source;
}

struct span reader_locate(struct reader *reader, const voc_value *value)
{
    voc_place place;
    if (!value || !voc_document_locate(reader->document, value, &place)) {
        return (struct span){.line = reader->line};
    }
    if (reader->syntax == SYNTAX_YAML) {
        return converter_span(reader->converter, place.offset);
    }
    size_t line = reader->syntax == SYNTAX_JSONL ? reader->line : place.line;
    return (struct span){place.offset, place.size, line, place.column};
}

struct span reader_error_span(const struct reader *reader)
{
    if (reader->syntax == SYNTAX_YAML) {
        return reader->error_span;
    }
    struct quotable source = reader_source(reader);
    struct span span = span_at(source.text, source.size, reader->error.line, reader->error.column);
    span.line = reader->syntax == SYNTAX_JSONL ? reader->line : span.line;
    return span;
}
