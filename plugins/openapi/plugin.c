/*
 * The dialects of OpenAPI's Schema Object: 3.1 and 3.2 extend 2020-12, while 3.0 and Swagger 2.0
 * reshape draft 4.
 */
#include "openapi.h"

#define BASE_3_2 "https://spec.openapis.org/oas/3.2/vocab/base"
#define BASE_3_1 "https://spec.openapis.org/oas/3.1/vocab/base"
#define BASE_3_0 "urn:vocable:openapi-3.0:base"
#define BASE_2_0 "urn:vocable:swagger-2.0:base"
#define DIRECTION "urn:vocable:openapi:direction"
#define DESCRIPTION "urn:vocable:openapi:description"

#define ANNOTATION(name)                                                                           \
    (&(const voc_keyword)VOC_KEYWORD(name, .priority = VOC_PRIORITY_ANNOTATION,                    \
                                     .annotate = voc_annotate_with_value))

static const voc_vocabulary base_3_1 = {
    .size = sizeof(voc_vocabulary),
    .uri = BASE_3_1,
    .flags = VOC_VOCABULARY_OPTIONAL,
    .keywords = VOC_LIST(voc_keyword, &discriminator_keyword, ANNOTATION("example"),
                         ANNOTATION("externalDocs"), ANNOTATION("xml")),
    .meta_schema_uri = META_3_1,
    .meta_schema = base_3_1_meta_schema,
};

static const voc_vocabulary base_3_2 = {
    .size = sizeof(voc_vocabulary),
    .uri = BASE_3_2,
    .flags = VOC_VOCABULARY_OPTIONAL | VOC_VOCABULARY_GIVES_WAY, /* as its dialect does */
    .keywords = VOC_LIST(voc_keyword, &discriminator_3_2_keyword, ANNOTATION("example"),
                         ANNOTATION("externalDocs"), ANNOTATION("xml")),
    .meta_schema_uri = META_3_2,
    .meta_schema = base_3_2_meta_schema,
};

/* Before 3.1 there are no identifiers, so this takes the place of draft 4's `id` and does nothing.
 */
static const voc_keyword inert_id = VOC_KEYWORD("id", .priority = VOC_PRIORITY_ANNOTATION);

/* It warns as the standard keyword does. */
static const void *parse_deprecated(voc_parser *parser, const voc_value *value)
{
    const voc_keyword *standard =
        voc_find_keyword(parser, "urn:vocable:draft4:meta-data", "deprecated");
    voc_state_inner(parser, voc_parse_inner(parser, standard, value));
    voc_state_complete(parser);
    return value;
}

static const voc_keyword deprecated =
    VOC_KEYWORD("deprecated", .priority = VOC_PRIORITY_ANNOTATION, .parse = parse_deprecated,
                .annotate = voc_annotate_with_value);

static const voc_vocabulary base_3_0 = {
    .size = sizeof(voc_vocabulary),
    .uri = BASE_3_0,
    .keywords =
        VOC_LIST(voc_keyword, &nullable_type_keyword, &nullable_keyword, &inert_id,
                 &discriminator_keyword, ANNOTATION("example"), ANNOTATION("externalDocs"),
                 ANNOTATION("xml"), ANNOTATION("readOnly"), ANNOTATION("writeOnly"), &deprecated),
    .supersedes = VOC_LIST(char, "urn:vocable:draft4:core", "urn:vocable:draft4:validation"),
};

static const voc_vocabulary base_2_0 = {
    .size = sizeof(voc_vocabulary),
    .uri = BASE_2_0,
    .keywords = VOC_LIST(voc_keyword, &swagger_type_keyword, &swagger_enum_keyword, &inert_id,
                         &swagger_discriminator_keyword, ANNOTATION("x-nullable"),
                         ANNOTATION("example"), ANNOTATION("externalDocs"), ANNOTATION("xml")),
    .supersedes = VOC_LIST(char, "urn:vocable:draft4:core", "urn:vocable:draft4:validation"),
};

/* Says where a description keeps its schemas even if the user, and not it, chose the dialect. */
static const voc_keyword components =
    VOC_KEYWORD("components", .priority = VOC_PRIORITY_ANNOTATION, .subschemas = "#/schemas/{}");

static const voc_vocabulary description = {
    .size = sizeof(voc_vocabulary),
    .uri = DESCRIPTION,
    .flags = VOC_VOCABULARY_OPTIONAL,
    .keywords = VOC_LIST(voc_keyword, &components),
};

static const voc_vocabulary direction = {
    .size = sizeof(voc_vocabulary),
    .uri = DIRECTION,
    .flags = VOC_VOCABULARY_OPTIONAL,
    .keywords = VOC_LIST(voc_keyword, &read_only_keyword, &write_only_keyword, &required_keyword),
    .supersedes = VOC_LIST(char, BASE_3_0, "urn:vocable:draft4:validation",
                           "https://json-schema.org/draft/2020-12/vocab/meta-data",
                           "https://json-schema.org/draft/2020-12/vocab/validation"),
    .meta_schema_uri = META_DIRECTION,
    .meta_schema = direction_meta_schema,
    .check = check_direction,
};

static const voc_dialect dialect_3_1 = {
    .size = sizeof(voc_dialect),
    .name = "openapi-3.1",
    .uri = DIALECT_3_1,
    .extends = "2020-12",
    .vocabularies = VOC_LIST(char, BASE_3_1, DESCRIPTION, DIRECTION),
    .aliases = VOC_LIST(char, "https://spec.openapis.org/oas/3.1/dialect/2024-10-25",
                        "https://spec.openapis.org/oas/3.1/dialect/2024-11-10"),
};

static const voc_dialect dialect_3_2 = {
    .size = sizeof(voc_dialect),
    .name = "openapi-3.2",
    .uri = "https://spec.openapis.org/oas/3.2/dialect/2025-09-17",
    .extends = "2020-12",
    .vocabularies = VOC_LIST(char, BASE_3_2, DESCRIPTION, DIRECTION),
    .aliases = VOC_LIST(char, "https://spec.openapis.org/oas/3.2/dialect/2026-02-26"),
    .flags = VOC_DIALECT_GIVES_WAY, /* to a user's own, from before this plugin had one */
};

static const voc_dialect dialect_3_0 = {
    .size = sizeof(voc_dialect),
    .name = "openapi-3.0",
    .uri = "https://spec.openapis.org/oas/3.0/dialect",
    .extends = "draft4",
    .vocabularies = VOC_LIST(char, BASE_3_0, DESCRIPTION, DIRECTION),
    .meta_schema = schema_object_3_0_meta_schema,
};

static const voc_dialect dialect_2_0 = {
    .size = sizeof(voc_dialect),
    .name = "swagger-2.0",
    .uri = "https://spec.openapis.org/oas/2.0/dialect",
    .extends = "draft4",
    .vocabularies = VOC_LIST(char, BASE_2_0, DESCRIPTION, DIRECTION),
    .flags = VOC_DIALECT_GIVES_WAY, /* to a user's own, as 3.2 does */
};

VOC_PLUGIN(.name = "openapi",
           .description = "The Schema Object of OpenAPI 3.0, 3.1 and 3.2, and of Swagger 2.0",
           .vocabularies = VOC_LIST(voc_vocabulary, &base_3_1, &base_3_0, &description, &base_3_2,
                                    &direction, &base_2_0),
           .dialects = VOC_LIST(voc_dialect, &dialect_3_1, &dialect_3_0, &dialect_3_2,
                                &dialect_2_0),
           .formats = openapi_formats, .containers = openapi_descriptions);
