/* The parts from which the OpenAPI dialects are put together. */
#ifndef OPENAPI_OPENAPI_H
#define OPENAPI_OPENAPI_H

#include <vocable/plugin.h>

#define DIALECT_3_1 "https://spec.openapis.org/oas/3.1/dialect/base"
#define META_3_1 "https://spec.openapis.org/oas/3.1/meta/base"
#define META_3_2 "https://spec.openapis.org/oas/3.2/meta/2025-09-17"
#define META_DIRECTION "urn:vocable:openapi:direction:meta"

extern const voc_keyword discriminator_keyword;
extern const voc_keyword discriminator_3_2_keyword;
extern const voc_keyword swagger_discriminator_keyword;
extern const voc_keyword swagger_enum_keyword;
extern const voc_keyword swagger_type_keyword;
extern const voc_keyword nullable_keyword;
extern const voc_keyword nullable_type_keyword;
extern const voc_keyword read_only_keyword;
extern const voc_keyword write_only_keyword;
extern const voc_keyword required_keyword;

/* Refuses a setting "openapi-direction" that names no direction. */
bool check_direction(voc_parser *parser, const voc_value *schema);

extern const voc_format *const openapi_formats[];
extern const voc_container *const openapi_descriptions[];

extern const char base_3_1_meta_schema[];
extern const char base_3_2_meta_schema[];
extern const char direction_meta_schema[];
extern const char schema_object_3_0_meta_schema[];

#endif
