#include "input/syntax.h"

#include "input/lines.h"
#include "value/document.h"
#include "value/utf8.h"

#include <string.h>

const voc_syntax syntax_json = {
    .size = sizeof(voc_syntax),
    .name = "json",
    .extensions = VOC_LIST(char, ".json"),
    .media_types = VOC_LIST(char, "application/json"),
};

const voc_syntax syntax_jsonc = {
    .size = sizeof(voc_syntax),
    .name = "jsonc",
    .extensions = VOC_LIST(char, ".jsonc"),
    .media_types = VOC_LIST(char, "application/jsonc"),
};

const voc_syntax syntax_jsonl = {
    .size = sizeof(voc_syntax),
    .name = "jsonl",
    .extensions = VOC_LIST(char, ".jsonl", ".ndjson"),
    .media_types = VOC_LIST(char, "application/jsonl", "application/x-ndjson"),
    .split = lines_split,
    .flags = VOC_SYNTAX_NOT_IN_FOLDERS,
};

voc_encoding syntax_encoding(const voc_syntax *syntax, const char *bytes, size_t size,
                             size_t *mark_size)
{
    voc_encoding encoding = voc_detect_encoding(bytes, size, mark_size);
    if (encoding != VOC_UTF8 && syntax->flags & VOC_SYNTAX_UTF8_ONLY) {
        *mark_size = 0;
        return VOC_UTF8;
    }
    return encoding;
}

size_t syntax_count_lines(const voc_syntax *syntax, const char *text, size_t size)
{
    const char *end = text + size;
    size_t count = 0;
    for (const char *at = text; (at = memchr(at, '\n', (size_t)(end - at))); at++) {
        count++;
    }
    /* Outside JSON, a carriage return that stands alone ends a line too. */
    for (const char *at = text; syntax->parse && (at = memchr(at, '\r', (size_t)(end - at)));
         at++) {
        count += at + 1 == end || at[1] != '\n';
    }
    return count;
}

void syntax_place_piece(voc_document *document, const struct piece *piece, voc_error *error)
{
    document->lines_before = piece->lines_before;
    if (error && error->line > 0) {
        error->line += piece->lines_before;
    }
}

static const voc_value *read_json(const voc_syntax *syntax, voc_document *document,
                                  const struct piece *piece, unsigned flags, voc_error *error)
{
    flags |= syntax == &syntax_jsonc ? VOC_READ_COMMENTS : 0;
    const voc_value *value = voc_document_read(document, piece->text, piece->size, flags, error);
    syntax_place_piece(document, piece, value ? NULL : error);
    return value;
}

static void require_utf8(voc_builder *builder, const char *text, size_t size)
{
    for (size_t at = 0, step = 0; at < size; at += step) {
        step = (int8_t)text[at] >= 0 ? 1 : utf8_sequence(text + at, text + size);
        if (step == 0) {
            voc_build_at(builder, at, 1);
            voc_build_fail(builder, VOC_ERROR_SYNTAX,
                           "the text is not UTF-8 (byte 0x%02X); save the file as UTF-8",
                           (unsigned)(uint8_t)text[at]);
            return;
        }
    }
}

const voc_value *syntax_read_piece(const voc_syntax *syntax, voc_document *document,
                                   const struct piece *piece, unsigned flags, voc_error *error)
{
    if (syntax_is_built_in(syntax)) {
        return read_json(syntax, document, piece, flags, error);
    }
    if (!syntax->parse) {
        document_restart(document, error);
        voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                      syntax->plugin ? "the plugin for this syntax has not been loaded"
                                     : "this syntax can read only schemas");
        return NULL;
    }
    voc_builder *builder = voc_document_build(document, piece->text, piece->size, flags, error);
    document->lines_before = piece->lines_before;
    bool shares_repeats = document->most_repeats == 0;
    if (shares_repeats) {
        builder->repeats_left = *piece->repeats_left;
    }
    if (syntax->flags & VOC_SYNTAX_UTF8_ONLY) {
        require_utf8(builder, piece->text, piece->size);
    }
    if (!builder->has_failed) {
        syntax->parse(builder, piece->text, piece->size);
    }
    if (shares_repeats) {
        *piece->repeats_left = builder->repeats_left;
    }
    return voc_build_finish(builder);
}
