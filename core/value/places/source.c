#include "value/places/source.h"

#include "support/error.h"
#include "support/password.h"
#include "value/child.h"
#include "value/document.h"

#include <string.h>

static bool fail(struct source *source, const char *name, voc_error *error)
{
    source_free(source);
    return error_place(error, name, "");
}

static bool keep(struct source *source, const char *name, const voc_value *value, voc_error *error)
{
    source->name = shown_copy(&source->arena, name);
    return (source->name && tree_flatten(&source->tree, value, &source->arena)) ||
           error_out_of_memory(error);
}

static voc_document *new_document(uint64_t nesting, voc_error *error)
{
    voc_document *document = voc_document_new(error);
    if (document) {
        document->is_reused = true; /* its value is copied at once, so a tight one is no gain */
        voc_document_set_limit(document, VOC_LIMIT_NESTING, nesting);
        voc_document_set_limit(document, VOC_LIMIT_DOCUMENT_SIZE, UINT64_MAX);
    }
    return document;
}

static bool fits(uint64_t size, const struct limits *limits, voc_error *error)
{
    uint64_t most = limits->of[VOC_LIMIT_SCHEMA_SIZE];
    return size <= most || error_limit(error, VOC_LIMIT_SCHEMA_SIZE, most);
}

voc_document *source_document(size_t size, const struct limits *limits, voc_error *error)
{
    voc_document *document =
        fits(size, limits, error) ? new_document(limits->of[VOC_LIMIT_NESTING], error) : NULL;
    if (document) {
        document->most_repeats = most_repeats_under(limits->of[VOC_LIMIT_DOCUMENT_SIZE]);
    }
    return document;
}

/* Notes the span of a value and of all inside it, under their copies. */
static bool keep_spans(struct source *source, voc_document *document, const voc_value *value,
                       const voc_value *copy)
{
    bool done = span_of_value(document, value, &source->spans[source_index(source, copy)]);
    for (size_t i = 0; done && i < row_length(value); i++) {
        done = keep_spans(source, document, &value->as.items[i], &copy->as.items[i]);
    }
    return done;
}

bool source_keep(struct source *source, const char *name, voc_document *document,
                 const voc_value *root, voc_error *error)
{
    if (!root || !keep(source, name, root, error)) {
        return fail(source, name, error);
    }
    const char *text = voc_document_text(document, &source->size);
    source->text = arena_copy(&source->arena, text, source->size);
    source->lines_before = document->lines_before;
    bool done = source->text != NULL;
    if (done && document->is_built) {
        source->spans = arena_array(&source->arena, source->tree.count, sizeof *source->spans);
        done = source->spans && keep_spans(source, document, root, source_root(source));
    }
    return done || error_out_of_memory(error) || fail(source, name, error);
}

bool source_read(struct source *source, const char *name, const char *text, size_t size,
                 unsigned flags, const struct limits *limits, voc_error *error)
{
    voc_document *document = source_document(size, limits, error);
    flags |= VOC_READ_ANY_ENCODING;
    const voc_value *root = document ? voc_document_read(document, text, size, flags, error) : NULL;
    bool done = source_keep(source, name, document, root, error);
    voc_document_free(document);
    return done;
}

bool source_copy(struct source *source, const char *name, const voc_value *value,
                 const struct limits *limits, voc_error *error)
{
    return (fits(voc_print(value, NULL, 0), limits, error) && keep(source, name, value, error)) ||
           fail(source, name, error);
}

bool source_read_json(struct source *source, const char *name, struct json_object *json,
                      const struct limits *limits, voc_error *error)
{
    voc_document *document = new_document(limits->of[VOC_LIMIT_NESTING], error);
    const voc_value *root = document ? voc_document_read_json(document, json, error) : NULL;
    bool done = root ? source_copy(source, name, root, limits, error) : fail(source, name, error);
    voc_document_free(document);
    return done;
}

void source_free(struct source *source)
{
    arena_free(&source->arena);
    *source = (struct source){0};
}

bool source_is_inside(const struct source *source, const voc_value *value, const voc_value *outer)
{
    if (!source_has(source, value)) {
        return false;
    }
    while (value && value != outer) {
        value = source_parent(source, value);
    }
    return value != NULL;
}

void source_pointer(const struct source *source, const voc_value *outer, const voc_value *value,
                    struct buffer *pointer)
{
    if (value != outer) {
        const voc_value *parent = source_parent(source, value);
        source_pointer(source, outer, parent, pointer);
        child_step(parent, value, pointer);
    }
}

/* The same value in the locator's fresh reading of the text. */
static const voc_value *counterpart(const struct locator *locator, const voc_value *value)
{
    const voc_value *parent = source_parent(locator->source, value);
    if (!parent) {
        return locator->root;
    }
    const voc_value *container = counterpart(locator, parent);
    const voc_value *child = child_at(container, child_index(parent, value));
    return value == child_name(parent, value) ? child_name(container, child) : child;
}

voc_place locator_find(struct locator *locator, const struct source *source, const voc_value *value)
{
    if (locator->source != source) {
        locator_free(locator);
        locator->source = source;
        locator->document = source->text ? new_document(UINT64_MAX, NULL) : NULL;
        if (locator->document && source->spans) {
            voc_document_build(locator->document, source->text, source->size, 0, NULL);
            locator->document->lines_before = source->lines_before;
        } else if (locator->document) {
            locator->root = voc_document_read(locator->document, source->text, source->size,
                                              VOC_READ_COMMENTS, NULL);
        }
    }
    voc_place place = {0};
    if (locator->root) {
        voc_document_locate(locator->document, counterpart(locator, value), &place);
    } else if (locator->document && source->spans) {
        place_of_span(locator->document, source->spans[source_index(source, value)], &place);
    }
    return place;
}

void locator_free(struct locator *locator)
{
    voc_document_free(locator->document);
    *locator = (struct locator){0};
}

const char *source_trace(const struct source **source, const voc_value **value)
{
    const char *keyword = NULL;
    for (const struct derivation *derivation; (derivation = (*source)->derivation);) {
        const voc_value *original = source_original(*source, *value);
        *value = original ? original : derivation->place;
        *source = derivation->from;
        keyword = derivation->keyword;
    }
    return keyword;
}

bool source_blame(const struct source *source, const voc_value *value, voc_error *error)
{
    if (!error || error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    const char *keyword = source_trace(&source, &value);
    if (keyword) {
        error_prefix(error, "in the expansion of \"%s\": ", keyword);
    }
    struct buffer pointer = {0};
    source_pointer(source, source_root(source), value, &pointer);
    if (pointer.failed) {
        buffer_free(&pointer);
        return error_out_of_memory(error); /* An empty pointer would blame the root. */
    }
    error_place(error, source->name, buffer_text(&pointer));
    buffer_free(&pointer);

    struct locator locator = {0};
    voc_place place = locator_find(&locator, source, value);
    locator_free(&locator);
    error->line = place.line;
    error->column = place.column;
    return false;
}

/*
 * Where the byte `offset` of a string is written, among the bytes that stand for all of it. Each
 * syntax has quotes and folded lines of its own, so this goes by the text alone: it passes over
 * whatever is not the next character, and takes an escape for whichever character is due.
 */
static const char *find_written(const char *at, const char *end, const voc_value *string,
                                size_t offset)
{
    const char *text = voc_text(string);
    bool has_escapes = *at == '"';
    at += *at == '"' || *at == '\'';
    for (size_t done = 0; at < end;) {
        bool is_escape = has_escapes && *at == '\\' && at + 1 < end && at[1] != '\n';
        bool is_due = done == voc_size(string) || is_escape || *at == text[done] ||
                      (*at == '\n' && text[done] == ' ');
        if (is_due && done >= offset) {
            break;
        }
        if (is_escape) {
            size_t length = 1;
            while (done + length < voc_size(string) && (text[done + length] & 0xC0) == 0x80) {
                length++;
            }
            /* JSON writes a character of four bytes as two escapes. */
            size_t digits = at[1] == 'u'   ? length == 4 ? 10 : 4
                            : at[1] == 'U' ? 8
                            : at[1] == 'x' ? 2
                                           : 0;
            at += (size_t)(end - at) > 2 + digits ? 2 + digits : (size_t)(end - at);
            done += length;
        } else {
            at++;
            done += is_due;
        }
    }
    return at;
}

void source_blame_inside(const struct source *source, const voc_value *string, size_t offset,
                         voc_error *error)
{
    struct locator locator = {0};
    source_trace(&source, &string);
    voc_place place = locator_find(&locator, source, string);
    if (place.size > 0 && voc_is(string, VOC_TYPE_STRING) && error->line > 0) {
        const char *start = source->text + place.offset;
        const char *at = find_written(start, start + place.size, string, offset);
        if (place_of_span(locator.document, (struct span){(uint32_t)(at - source->text), 0},
                          &place)) {
            error->line = place.line;
            error->column = place.column;
        }
    }
    locator_free(&locator);
}
