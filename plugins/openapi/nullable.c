/* OpenAPI 3.0's `type`, which names one type and never null, and `nullable`, which adds null. */
#include "openapi.h"

static const struct {
    const char *name;
    unsigned types;
} type_names[] = {
    {"array", VOC_TYPE_ARRAY},   {"boolean", VOC_TYPE_BOOLEAN}, {"integer", VOC_TYPE_INTEGER},
    {"number", VOC_TYPE_NUMBER}, {"object", VOC_TYPE_OBJECT},   {"string", VOC_TYPE_STRING},
};

static const voc_type types_type = {.size = sizeof(voc_type), .name = "OpenAPI 3.0 type"};

static unsigned types_named(const voc_value *name)
{
    for (size_t i = 0; i < sizeof type_names / sizeof *type_names; i++) {
        if (voc_is_text(name, type_names[i].name)) {
            return type_names[i].types;
        }
    }
    return 0;
}

static const void *parse_type(voc_parser *parser, const voc_value *value)
{
    unsigned named = types_named(value);
    if (named == 0) {
        return voc_parse_error(parser, "must be one of \"array\", \"boolean\", \"integer\", "
                                       "\"number\", \"object\" and \"string\"; OpenAPI 3.0 allows "
                                       "null with \"nullable\": true");
    }
    unsigned *types = voc_parse_alloc(parser, 1, sizeof *types);
    if (types) {
        const voc_value *nullable = voc_sibling(parser, "nullable");
        *types = nullable && voc_is_true(nullable) ? named | VOC_TYPE_NULL : named;
        voc_state_types(parser, *types);
        voc_state_complete(parser);
    }
    return types;
}

static bool validate_type(voc_context *context, const voc_value *instance, const void *data)
{
    const unsigned *types = data;
    return voc_is(instance, *types) ||
           voc_fail(context, "expected %s, found %s", voc_show_types(context, *types),
                    voc_type_name(instance));
}

const voc_keyword nullable_type_keyword =
    VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &types_type, .parse = parse_type,
                .validate = validate_type);

/* As OpenAPI 3.0.3 settled, it widens the `type` beside it and overrides nothing else. */
static const void *parse_nullable(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_BOOLEAN)) {
        return voc_parse_error(parser, "must be true or false");
    }
    if (voc_is_true(value) && !voc_sibling(parser, "type")) {
        voc_parse_warning(parser, "\"nullable\" has no effect without a \"type\" beside it");
    }
    return value;
}

const voc_keyword nullable_keyword =
    VOC_KEYWORD("nullable", .priority = VOC_PRIORITY_ANNOTATION, .parse = parse_nullable,
                .annotate = voc_annotate_with_value);
