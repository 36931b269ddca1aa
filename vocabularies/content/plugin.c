/*
 * contentEncoding, contentMediaType and contentSchema. They annotate strings, and with
 * VOC_OPTION_ASSERT_CONTENT they also check them. Each reports only its own layer's mistake.
 */
#include "../common/parameters.h"
#include "content.h"

#include <stdlib.h>

/* Decoding and reading this many bytes is one step of work. */
enum { BYTES_PER_STEP = 16 };

struct content {
    const voc_value *annotation; /* NULL if the keyword is to be ignored */
    const struct encoding *encoding;
    const voc_subschema *schema;
};

static bool equal_contents(const void *a, const void *b)
{
    const voc_value *left = ((const struct content *)a)->annotation;
    const voc_value *right = ((const struct content *)b)->annotation;
    return left && right ? voc_equal(left, right) : left == right;
}

static const voc_type content_type = {
    .size = sizeof(voc_type), .name = "content", .equal = equal_contents};

/* --- Parsers --- */

/* With no `encoding`, or no wish to assert, there is nothing to check. */
static struct content *new_content(voc_parser *parser, const voc_value *annotation,
                                   const struct encoding *encoding)
{
    struct content *content = voc_parse_alloc(parser, 1, sizeof *content);
    if (!content) {
        return NULL;
    }
    content->annotation = annotation;
    content->encoding = voc_parse_option(parser, VOC_OPTION_ASSERT_CONTENT) ? encoding : NULL;
    if (!content->encoding) {
        voc_use_validator(parser, NULL);
    }
    return content;
}

/* How to get JSON text from the string, or NULL if it holds none or that is not known. */
static const struct encoding *encoding_of_json(voc_parser *parser, const voc_value *media_type)
{
    bool is_json = media_type && is_json_media_type(media_type);
    return is_json ? find_encoding(voc_sibling(parser, "contentEncoding")) : NULL;
}

static const void *parse_encoding(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must be a string");
    }
    const struct encoding *encoding = find_encoding(value);
    return new_content(parser, value, encoding && encoding->decode ? encoding : NULL);
}

static const void *parse_media_type(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must be a string");
    }
    return new_content(parser, value, encoding_of_json(parser, value));
}

static const void *parse_schema(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN)) {
        return voc_parse_error(parser, "must be a schema: an object or a boolean");
    }
    /* Without a media type it is ignored (Validation 2020-12, 8.5). */
    const voc_value *media_type = voc_sibling(parser, "contentMediaType");
    struct content *content =
        new_content(parser, media_type ? value : NULL, encoding_of_json(parser, media_type));
    if (content && content->encoding) {
        content->schema = voc_parse_subschema(parser, value);
    }
    return content;
}

/* --- Validators --- */

static bool out_of_memory(voc_context *context)
{
    return voc_give_up(context, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
}

static bool validate_encoding(voc_context *context, const voc_value *instance, const void *data)
{
    const struct encoding *encoding = ((const struct content *)data)->encoding;
    size_t size = voc_size(instance);
    char *bytes = voc_scratch(context, size + 1, 1);
    if (!bytes || encoding->decode(encoding, voc_text(instance), &size, bytes)) {
        return bytes != NULL;
    }
    give_text(context, "encoding", encoding->name);
    return voc_fail(context, "expected text in %s, found %s", encoding->name,
                    voc_show(context, instance));
}

static bool validate_json_text(voc_context *context, const struct content *content,
                               const char *text, size_t size)
{
    voc_error error;
    voc_document *document = voc_document_new(&error);
    const voc_value *value = document ? voc_document_read(document, text, size, 0, &error) : NULL;
    bool valid;
    if (value) {
        valid = !content->schema || voc_apply(context, content->schema, value);
    } else if (error.code != VOC_ERROR_SYNTAX) {
        valid = voc_give_up(context, error.code, "%s", error.message);
    } else {
        voc_parameter(context, "mediaType", content->annotation);
        /* The reader's own message may quote the text, which could be sensitive. */
        valid = content->schema ||
                voc_fail(context,
                         "expected the string to hold JSON, found a mistake at its line %zu, "
                         "column %zu",
                         error.line, error.column);
    }
    voc_document_free(document);
    return valid;
}

static bool validate_json(voc_context *context, const voc_value *instance, const void *data)
{
    const struct content *content = data;
    const struct encoding *encoding = content->encoding;
    size_t size = voc_size(instance);
    if (!voc_spend(context, size / BYTES_PER_STEP)) {
        return false;
    }
    if (!encoding->decode) {
        return validate_json_text(context, content, voc_text(instance), size);
    }
    /* Scratch memory would not last while the subschema is applied. */
    char *bytes = malloc(size + 1);
    if (!bytes) {
        return out_of_memory(context);
    }
    bool valid = !encoding->decode(encoding, voc_text(instance), &size, bytes) ||
                 validate_json_text(context, content, bytes, size);
    free(bytes);
    return valid;
}

static void annotate_content(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    const struct content *content = data;
    if (content->annotation) {
        voc_annotate(context, content->annotation);
    }
}

/* --- Tables --- */

#define CONTENT_KEYWORD(name, ...)                                                                 \
    VOC_KEYWORD(name, .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ANNOTATION,               \
                .type = &content_type, .annotate = annotate_content, __VA_ARGS__)

static const voc_keyword content_encoding =
    CONTENT_KEYWORD("contentEncoding", .parse = parse_encoding, .validate = validate_encoding);

static const voc_keyword content_media_type =
    CONTENT_KEYWORD("contentMediaType", .parse = parse_media_type, .validate = validate_json);

static const voc_keyword content_schema = CONTENT_KEYWORD(
    "contentSchema", .subschemas = VOC_SUBSCHEMA, .parse = parse_schema, .validate = validate_json);

static const voc_vocabulary content_2020 = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://json-schema.org/draft/2020-12/vocab/content",
    .keywords = VOC_LIST(voc_keyword, &content_encoding, &content_media_type, &content_schema),
    .meta_schema_uri = "https://json-schema.org/draft/2020-12/meta/content",
};

static const voc_vocabulary content_2019 = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://json-schema.org/draft/2019-09/vocab/content",
    .keywords = VOC_LIST(voc_keyword, &content_encoding, &content_media_type, &content_schema),
    .meta_schema_uri = "https://json-schema.org/draft/2019-09/meta/content",
};

static const voc_vocabulary content_draft7 = {
    .size = sizeof(voc_vocabulary),
    .uri = "urn:vocable:draft7:content",
    .keywords = VOC_LIST(voc_keyword, &content_encoding, &content_media_type),
};

VOC_PLUGIN(.name = "content", .description = "Strings that hold encoded data or documents",
           .vocabularies = VOC_LIST(voc_vocabulary, &content_2020, &content_2019, &content_draft7));
