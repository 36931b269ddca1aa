/* The parts from which the OpenAPI dialects are put together. */
#ifndef OPENAPI_OPENAPI_H
#define OPENAPI_OPENAPI_H

#include <vocable/plugin.h>

extern const voc_keyword discriminator_keyword;
extern const voc_keyword nullable_keyword;
extern const voc_keyword nullable_type_keyword;

extern const voc_format *const openapi_formats[];

extern const char base_meta_schema[];
extern const char schema_object_3_0_meta_schema[];

#endif
