/* json-everything's vocabulary for values that come from the instance, and its dialect. */
#include "data.h"

#define VOCABULARY "https://docs.json-everything.net/schema/vocabs/data-2023"
#define META_SCHEMA "https://json-everything.net/meta/vocab/data-2023"

static const char meta_schema[] =
    "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
    " \"$id\": \"" META_SCHEMA "\","
    " \"$dynamicAnchor\": \"meta\","
    " \"title\": \"Data vocabulary meta-schema\","
    " \"type\": [\"object\", \"boolean\"],"
    " \"properties\": {"
    "  \"data\": {\"$ref\": \"#/$defs/references\"},"
    "  \"optionalData\": {\"$ref\": \"#/$defs/references\"}},"
    " \"$defs\": {"
    "  \"references\": {\"type\": \"object\", \"additionalProperties\": {\"type\": \"string\"}}}}";

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = VOCABULARY,
    .keywords = VOC_LIST(voc_keyword, &data_keyword, &optional_data_keyword),
    .meta_schema_uri = META_SCHEMA,
    .meta_schema = meta_schema,
};

static const voc_dialect dialect = {
    .size = sizeof(voc_dialect),
    .name = "data-2023",
    .uri = "https://json-everything.net/meta/data-2023",
    .extends = "2020-12",
    .vocabularies = VOC_LIST(char, VOCABULARY),
};

VOC_PLUGIN(.name = "data", .description = "Keywords whose values come from the instance",
           .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary),
           .dialects = VOC_LIST(voc_dialect, &dialect));
