/* json-everything's vocabulary for arrays, and its dialect. */
#include "array-ext.h"

#define VOCABULARY "https://docs.json-everything.net/schema/vocabs/array-ext"
#define META_SCHEMA "https://json-everything.net/meta/vocab/array-ext"

static const char meta_schema[] =
    "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
    " \"$id\": \"" META_SCHEMA "\","
    " \"$dynamicAnchor\": \"meta\","
    " \"title\": \"Array extensions vocabulary meta-schema\","
    " \"type\": [\"object\", \"boolean\"],"
    " \"properties\": {"
    "  \"uniqueKeys\": {\"type\": \"array\", \"minItems\": 1, \"items\": {\"type\": \"string\"}},"
    "  \"ordering\": {\"type\": \"array\", \"minItems\": 1, \"items\": {"
    "   \"type\": \"object\","
    "   \"required\": [\"by\"],"
    "   \"properties\": {"
    "    \"by\": {\"type\": \"string\"},"
    "    \"direction\": {\"enum\": [\"asc\", \"desc\"]},"
    "    \"culture\": {\"type\": \"string\"},"
    "    \"ignoreCase\": {\"type\": \"boolean\"}}}}}}";

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = VOCABULARY,
    .keywords = VOC_LIST(voc_keyword, &ordering_keyword, &unique_keys_keyword),
    .meta_schema_uri = META_SCHEMA,
    .meta_schema = meta_schema,
};

static const voc_dialect dialect = {
    .size = sizeof(voc_dialect),
    .name = "array-ext",
    .uri = "https://json-everything.net/meta/array-ext",
    .extends = "2020-12",
    .vocabularies = VOC_LIST(char, VOCABULARY),
};

VOC_PLUGIN(.name = "array-ext", .description = "Unique keys and the order of items",
           .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary),
           .dialects = VOC_LIST(voc_dialect, &dialect));
