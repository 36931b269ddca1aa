/* A document's life, and the ways in to the reader. */
#include "value/document.h"

#include "support/error.h"
#include "support/file.h"

#include <stdlib.h>

/* Sizes and offsets are kept in 32 bits. */
#define LARGEST_TEXT (UINT32_MAX - 1)

voc_document *voc_document_new(voc_error *error)
{
    voc_document *document = calloc(1, sizeof *document);
    if (!document) {
        error_out_of_memory(error);
        return NULL;
    }
    document->most_nesting = voc_limit_default(VOC_LIMIT_NESTING);
    document->most_bytes = voc_limit_default(VOC_LIMIT_DOCUMENT_SIZE);
    return document;
}

void voc_document_free(voc_document *document)
{
    if (document) {
        arena_free(&document->arena);
        buffer_free(&document->file);
        buffer_free(&document->decoded);
        levels_free(&document->levels);
        builder_free(&document->builder);
        free(document->last_with_name);
        free(document);
    }
}

void voc_document_set_limit(voc_document *document, voc_limit limit, uint64_t value)
{
    if (limit == VOC_LIMIT_NESTING) {
        document->most_nesting = value;
    } else if (limit == VOC_LIMIT_DOCUMENT_SIZE) {
        document->most_bytes = value < LARGEST_TEXT ? value : LARGEST_TEXT;
        document->most_repeats = most_repeats_under(value);
    }
}

/* Replaces bytes in any encoding with UTF-8 that has no mark, which may be the document's own. */
static bool decode(voc_document *document, const char **text, size_t *size)
{
    size_t mark = 0;
    voc_encoding encoding = voc_detect_encoding(*text, *size, &mark);
    *text += mark;
    *size -= mark;
    if (encoding == VOC_UTF8) {
        return true;
    }
    struct buffer *decoded = &document->decoded;
    buffer_truncate(decoded, 0);
    decoded->failed = false;
    char *out = buffer_extend(decoded, 2 * *size + 1);
    if (!out) {
        return error_out_of_memory(document->error);
    }
    size_t used = 0;
    size_t written = voc_decode(encoding, *text, *size, &used, out);
    out[written] = '\xFF'; /* in place of a character that is cut off */
    *size = written + (used < *size);
    *text = out;
    return true;
}

bool document_renew_names(voc_document *document)
{
    free(document->last_with_name);
    document->last_with_name = calloc(NAME_BUCKETS, sizeof *document->last_with_name);
    document->object_count = 0;
    return document->last_with_name != NULL;
}

static bool read_text(voc_document *document, const char *text, size_t size, unsigned flags)
{
    const char *end = reader_start(document, text, size, flags) ? read_value(document, text) : NULL;
    if (end && end < document->end) {
        end = skip_blanks(document, end);
    }
    return end && (end == document->end || fail_expecting(document, end, "the end of the text"));
}

const voc_value *voc_document_read(voc_document *document, const char *text, size_t size,
                                   unsigned flags, voc_error *error)
{
    document_restart(document, error);
    text = size > 0 ? text : "";
    if (flags & VOC_READ_ANY_ENCODING && size <= document->most_bytes &&
        !decode(document, &text, &size)) {
        return NULL;
    }
    if (size > document->most_bytes) {
        error_limit(error, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes);
        return NULL;
    }
    document->has_root = read_text(document, text, size, flags);
    if (!document->is_reused) {
        document_compact(document);
    }
    return document->has_root ? &document->root : NULL;
}

const voc_value *voc_document_read_file(voc_document *document, const char *path, unsigned flags,
                                        voc_error *error)
{
    struct buffer *file = &document->file;
    document_restart(document, error);
    if (!file_read(path, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes, file, error)) {
        return NULL;
    }
    const voc_value *root = voc_document_read(document, buffer_text(file), file->size,
                                              flags | VOC_READ_ANY_ENCODING, error);
    if (!root) {
        error_place(error, path, "");
    }
    return root;
}

const char *voc_document_text(const voc_document *document, size_t *size)
{
    if (size) {
        *size = document->text ? (size_t)(document->end - document->text) : 0;
    }
    return document->text;
}
