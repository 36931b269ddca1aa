/* $ref, $dynamicRef and $recursiveRef. The typed value is the subschema that they lead to. */
#include "keywords.h"

static const voc_type target_type = {.size = sizeof target_type, .name = "reference"};

static const void *apply_in_place(voc_parser *parser, const voc_subschema *target)
{
    voc_state_in_place(parser, target);
    voc_state_complete(parser);
    return target;
}

static const void *parse_static(voc_parser *parser, const voc_value *value)
{
    return apply_in_place(parser, voc_parse_reference(parser, value));
}

static const void *parse_dynamic(voc_parser *parser, const voc_value *value)
{
    return apply_in_place(parser, voc_parse_dynamic_reference(parser, value));
}

static bool validate(voc_context *context, const voc_value *instance, const void *target)
{
    return voc_apply(context, target, instance);
}

#define REFERENCE(name, parser, more_flags)                                                        \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_REFERENCE,                                          \
                .flags = VOC_KEYWORD_REFERENCE | VOC_KEYWORD_IN_PLACE | (more_flags),              \
                .type = &target_type, .parse = (parser), .validate = validate)

const voc_keyword ref = REFERENCE("$ref", parse_static, 0);
const voc_keyword ref_draft7 = REFERENCE("$ref", parse_static, VOC_KEYWORD_HIDES_SIBLINGS);
const voc_keyword dynamic_ref = REFERENCE("$dynamicRef", parse_dynamic, 0);
const voc_keyword recursive_ref = REFERENCE("$recursiveRef", parse_dynamic, 0);
