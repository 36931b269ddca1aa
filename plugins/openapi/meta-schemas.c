/* What a Schema Object may hold in each version of OpenAPI. */
#include "openapi.h"

/* Each of the last three arguments is empty, or ends in a comma. */
#define BASE_META_SCHEMA(version, uri, discriminator_members, xml_members, xml_rules)              \
    "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","                              \
    " \"$id\": \"" uri "\","                                                                       \
    " \"$dynamicAnchor\": \"meta\","                                                               \
    " \"title\": \"OpenAPI " version " base vocabulary meta-schema\","                             \
    " \"type\": [\"object\", \"boolean\"],"                                                        \
    " \"properties\": {"                                                                           \
    "  \"example\": true,"                                                                         \
    "  \"discriminator\": {\"$ref\": \"#/$defs/extensible\","                                      \
    "   \"required\": [\"propertyName\"],"                                                         \
    "   \"properties\": {"                                                                         \
    "    \"propertyName\": {\"type\": \"string\"}," discriminator_members                          \
    "    \"mapping\": {\"type\": \"object\", \"additionalProperties\": {\"type\": \"string\"}}},"  \
    "   \"unevaluatedProperties\": false},"                                                        \
    "  \"externalDocs\": {\"$ref\": \"#/$defs/extensible\","                                       \
    "   \"required\": [\"url\"],"                                                                  \
    "   \"properties\": {\"url\": {\"type\": \"string\"}, \"description\": {\"type\": "            \
    "\"string\"}},"                                                                                \
    "   \"unevaluatedProperties\": false},"                                                        \
    "  \"xml\": {\"$ref\": \"#/$defs/extensible\"," xml_rules "   \"properties\": {" xml_members   \
    "    \"name\": {\"type\": \"string\"},"                                                        \
    "    \"namespace\": {\"type\": \"string\"},"                                                   \
    "    \"prefix\": {\"type\": \"string\"},"                                                      \
    "    \"attribute\": {\"type\": \"boolean\"},"                                                  \
    "    \"wrapped\": {\"type\": \"boolean\"}},"                                                   \
    "   \"unevaluatedProperties\": false}},"                                                       \
    " \"$defs\": {\"extensible\": {\"type\": \"object\", \"patternProperties\": {\"^x-\": "        \
    "true}}}}"

const char base_3_1_meta_schema[] = BASE_META_SCHEMA("3.1", META_3_1, "", "", "");

const char base_3_2_meta_schema[] = BASE_META_SCHEMA(
    "3.2", META_3_2, "\"defaultMapping\": {\"type\": \"string\"},",
    "\"nodeType\": {\"enum\": [\"element\", \"attribute\", \"text\", \"cdata\", \"none\"]},",
    "\"dependentSchemas\": {\"nodeType\":"
    " {\"properties\": {\"attribute\": false, \"wrapped\": false}}},");

/* Its keywords replace standard ones, and take the same values. */
const char direction_meta_schema[] =
    "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
    " \"$id\": \"" META_DIRECTION "\","
    " \"$dynamicAnchor\": \"meta\","
    " \"properties\": {"
    "  \"readOnly\": {\"type\": \"boolean\"},"
    "  \"writeOnly\": {\"type\": \"boolean\"},"
    "  \"required\": {\"type\": \"array\", \"items\": {\"type\": \"string\"},"
    "   \"uniqueItems\": true}}}";

/* Unknown members pass, because the root of a whole OpenAPI description is checked as a schema. */
const char schema_object_3_0_meta_schema[] =
    "{\"$schema\": \"http://json-schema.org/draft-04/schema#\","
    " \"id\": \"https://spec.openapis.org/oas/3.0/dialect\","
    " \"title\": \"OpenAPI 3.0 Schema Object\","
    " \"type\": \"object\","
    " \"properties\": {"
    "  \"$ref\": {\"type\": \"string\"},"
    "  \"type\": {\"enum\": [\"array\", \"boolean\", \"integer\", \"number\", \"object\", "
    "\"string\"]},"
    "  \"nullable\": {\"type\": \"boolean\"},"
    "  \"enum\": {\"type\": \"array\", \"minItems\": 1},"
    "  \"multipleOf\": {\"type\": \"number\", \"minimum\": 0, \"exclusiveMinimum\": true},"
    "  \"minimum\": {\"type\": \"number\"},"
    "  \"maximum\": {\"type\": \"number\"},"
    "  \"exclusiveMinimum\": {\"type\": \"boolean\"},"
    "  \"exclusiveMaximum\": {\"type\": \"boolean\"},"
    "  \"minLength\": {\"$ref\": \"#/definitions/count\"},"
    "  \"maxLength\": {\"$ref\": \"#/definitions/count\"},"
    "  \"minItems\": {\"$ref\": \"#/definitions/count\"},"
    "  \"maxItems\": {\"$ref\": \"#/definitions/count\"},"
    "  \"minProperties\": {\"$ref\": \"#/definitions/count\"},"
    "  \"maxProperties\": {\"$ref\": \"#/definitions/count\"},"
    "  \"pattern\": {\"type\": \"string\"},"
    "  \"format\": {\"type\": \"string\"},"
    "  \"uniqueItems\": {\"type\": \"boolean\"},"
    "  \"required\": {\"type\": \"array\", \"items\": {\"type\": \"string\"}, \"uniqueItems\": "
    "true},"
    "  \"allOf\": {\"$ref\": \"#/definitions/schemas\"},"
    "  \"anyOf\": {\"$ref\": \"#/definitions/schemas\"},"
    "  \"oneOf\": {\"$ref\": \"#/definitions/schemas\"},"
    "  \"not\": {\"$ref\": \"#\"},"
    "  \"items\": {\"$ref\": \"#\"},"
    "  \"properties\": {\"type\": \"object\", \"additionalProperties\": {\"$ref\": \"#\"}},"
    "  \"additionalProperties\": {\"anyOf\": [{\"type\": \"boolean\"}, {\"$ref\": \"#\"}]},"
    "  \"title\": {\"type\": \"string\"},"
    "  \"description\": {\"type\": \"string\"},"
    "  \"readOnly\": {\"type\": \"boolean\"},"
    "  \"writeOnly\": {\"type\": \"boolean\"},"
    "  \"deprecated\": {\"type\": \"boolean\"},"
    "  \"discriminator\": {\"type\": \"object\", \"required\": [\"propertyName\"]},"
    "  \"externalDocs\": {\"type\": \"object\", \"required\": [\"url\"]},"
    "  \"xml\": {\"type\": \"object\"}},"
    " \"definitions\": {"
    "  \"count\": {\"type\": \"integer\", \"minimum\": 0},"
    "  \"schemas\": {\"type\": \"array\", \"minItems\": 1, \"items\": {\"$ref\": \"#\"}}}}";
