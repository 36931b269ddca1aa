/*
 * Cutting a YAML stream into documents. A marker at the start of a line is never content (YAML 1.2,
 * section 9.1.4), so each document gets a parser of its own, and a bad one hides no other.
 */
#include "converter.h"

#include "tree.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DEEPEST = 10000, /* whatever the limit, as writing recurses and libyaml slows with depth */
    FREE_EXPANSION = 8 << 20,
    EXPANSION_PER_BYTE = 16
};

struct converter {
    struct tree tree;
    uint64_t most_expansion;
    struct buffer decoded;
    const char *text;
    size_t size;
    struct span piece; /* the next document */
    size_t at;         /* where the search for the one after it goes on */
    size_t line;
    bool has_next;
};

bool tree_refuse(struct tree *tree, struct span span, const char *format, ...)
{
    voc_error_set(tree->error, VOC_ERROR_SYNTAX, "%s", "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(tree->error->message, sizeof tree->error->message, format, arguments);
    va_end(arguments);
    tree->error->line = span.line;
    tree->error->column = span.column;
    *tree->error_span = span;
    return false;
}

bool tree_refuse_nesting(struct tree *tree, struct span span)
{
    tree_refuse(tree, span, "limit exceeded: \"%s\" allows %" PRIu64 " levels%s",
                voc_limit_name(VOC_LIMIT_NESTING), tree->most_nesting,
                tree->most_nesting == DEEPEST ? " at most in YAML" : "");
    tree->error->code = VOC_ERROR_LIMIT_EXCEEDED;
    tree->error->has_limit = true;
    tree->error->limit = VOC_LIMIT_NESTING;
    return false;
}

struct converter *converter_new(uint64_t most_nesting, uint64_t most_expansion)
{
    struct converter *converter = or_exit(calloc(1, sizeof *converter));
    converter->tree.most_nesting = most_nesting < DEEPEST ? most_nesting : DEEPEST;
    converter->most_expansion = most_expansion;
    return converter;
}

void converter_free(struct converter *converter)
{
    if (converter) {
        buffer_free(&converter->tree.nodes);
        buffer_free(&converter->tree.scalars);
        buffer_free(&converter->tree.json);
        buffer_free(&converter->tree.origins);
        buffer_free(&converter->decoded);
        free(converter);
    }
}

enum line_kind { LINE_BLANK, LINE_DIRECTIVE, LINE_START, LINE_END, LINE_CONTENT };

static bool is_space(char byte)
{
    return byte == ' ' || byte == '\t';
}

static bool is_marker(const char *line, size_t size, const char *marker)
{
    return size >= 3 && memcmp(line, marker, 3) == 0 && (size == 3 || is_space(line[3]));
}

static enum line_kind kind_of_line(const char *line, size_t size)
{
    if (is_marker(line, size, "---")) {
        return LINE_START;
    }
    if (is_marker(line, size, "...")) {
        return LINE_END;
    }
    size_t at = 0;
    while (at < size && is_space(line[at])) {
        at++;
    }
    if (at == size || line[at] == '#') {
        return LINE_BLANK;
    }
    return *line == '%' ? LINE_DIRECTIVE : LINE_CONTENT;
}

/* Tells the kind of the line at `at`, and where the next one starts. */
static enum line_kind peek_line(const struct converter *converter, size_t *next)
{
    const char *text = converter->text;
    size_t end = converter->at;
    while (end < converter->size && text[end] != '\n' && text[end] != '\r') {
        end++;
    }
    bool is_pair = end + 1 < converter->size && text[end] == '\r' && text[end + 1] == '\n';
    *next = end == converter->size ? end : end + (is_pair ? 2 : 1);
    return kind_of_line(text + converter->at, end - converter->at);
}

/* A document may start with a byte-order mark, and does where files were joined. */
static bool is_at_mark(const struct converter *converter)
{
    return converter->size - converter->at >= 3 &&
           memcmp(converter->text + converter->at, "\xEF\xBB\xBF", 3) == 0;
}

static void find_next(struct converter *converter)
{
    struct span piece = {.offset = converter->at, .line = converter->line, .column = 1};
    bool has_directive = false;
    bool has_begun = false;
    while (converter->at < converter->size) {
        if (is_at_mark(converter) && !has_begun && !has_directive) {
            converter->at += 3;
            piece = (struct span){.offset = converter->at, .line = converter->line, .column = 1};
        }
        size_t next;
        enum line_kind kind = peek_line(converter, &next);
        if (has_begun && (kind == LINE_START || is_at_mark(converter))) {
            break;
        }
        converter->at = next;
        converter->line++;
        if (kind == LINE_END && (has_begun || has_directive)) {
            break;
        }
        has_directive |= kind == LINE_DIRECTIVE;
        has_begun |= kind == LINE_START || kind == LINE_CONTENT;
        if (kind == LINE_END) {
            piece = (struct span){.offset = next, .line = converter->line, .column = 1};
        }
    }
    piece.size = converter->at - piece.offset;
    converter->piece = piece;
    converter->has_next = has_begun || has_directive;
}

static void decode(struct converter *converter, const char *bytes, size_t size)
{
    size_t mark_size = 0;
    voc_encoding encoding = voc_detect_encoding(bytes, size, &mark_size);
    converter->text = bytes + mark_size;
    converter->size = size - mark_size;
    if (encoding != VOC_UTF8) {
        struct buffer *decoded = &converter->decoded;
        size_t used = 0;
        decoded->size = 0;
        buffer_reserve(decoded, 2 * size);
        decoded->size =
            voc_decode(encoding, converter->text, converter->size, &used, decoded->bytes);
        if (used < converter->size) {
            buffer_put(decoded, '\xFF'); /* half a character, which is refused in its place */
        }
        converter->text = decoded->bytes;
        converter->size = decoded->size;
    }
}

void converter_start(struct converter *converter, const char *bytes, size_t size)
{
    decode(converter, size > 0 ? bytes : "", size);
    converter->tree.budget = converter->most_expansion > 0
                                 ? converter->most_expansion
                                 : FREE_EXPANSION + (uint64_t)EXPANSION_PER_BYTE * converter->size;
    converter->at = 0;
    converter->line = 1;
    find_next(converter);
    converter->has_next = true;
}

struct quotable converter_source(const struct converter *converter)
{
    return (struct quotable){.text = converter->text, .size = converter->size};
}

bool converter_has_next(const struct converter *converter)
{
    return converter->has_next;
}

const struct buffer *converter_next(struct converter *converter, size_t *line, voc_error *error,
                                    struct span *error_span)
{
    struct tree *tree = &converter->tree;
    struct span piece = converter->piece;
    find_next(converter);
    *line = piece.line;
    tree->error = error;
    tree->error_span = error_span;
    return tree_compose(tree, converter->text, piece) && tree_write(tree) ? &tree->json : NULL;
}

struct span converter_span(const struct converter *converter, size_t json_offset)
{
    const struct origin *origins = (const struct origin *)converter->tree.origins.bytes;
    size_t low = 0;
    size_t high = converter->tree.origins.size / sizeof *origins;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (origins[middle].json_offset <= json_offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return node_at(&converter->tree, origins[low].node)->span;
}
