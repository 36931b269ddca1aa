/* enum and const. The typed value is a set. */
#include "keywords.h"

static const voc_type set_type = {.size = sizeof set_type, .name = "constants"};

static const void *allow_only(voc_parser *parser, const voc_value *values, size_t count)
{
    const voc_set *set = voc_parse_set(parser, values, count);
    voc_state_constants(parser, set);
    voc_state_complete(parser);
    return set;
}

static const void *parse_enum(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_ARRAY)) {
        return voc_parse_error(parser, "must be an array");
    }
    return allow_only(parser, voc_item_at(value, 0), voc_size(value));
}

static const void *parse_const(voc_parser *parser, const voc_value *value)
{
    return allow_only(parser, value, 1);
}

static bool fail(voc_context *context, const voc_value *instance, const voc_set *set)
{
    return voc_fail(context, "expected %s, found %s%s", voc_show_set(context, set),
                    voc_show(context, instance),
                    voc_set_size(set) > 1 ? voc_suggest(context, set, instance)
                                          : voc_show_difference(context, set, instance));
}

static bool validate_enum(voc_context *context, const voc_value *instance, const void *set)
{
    if (voc_set_find(set, instance) != VOC_NOT_FOUND) {
        return true;
    }
    voc_value all =
        voc_make_array(voc_set_size(set) ? voc_set_at(set, 0) : NULL, voc_set_size(set));
    voc_parameter(context, "allowedValues", &all);
    return fail(context, instance, set);
}

static bool validate_const(voc_context *context, const voc_value *instance, const void *set)
{
    if (voc_set_find(set, instance) != VOC_NOT_FOUND) {
        return true;
    }
    voc_parameter(context, "allowedValue", voc_set_at(set, 0));
    return fail(context, instance, set);
}

const voc_keyword enumeration =
    VOC_KEYWORD("enum", .priority = VOC_PRIORITY_TYPE, .type = &set_type, .parse = parse_enum,
                .validate = validate_enum);
const voc_keyword constant = VOC_KEYWORD("const", .priority = VOC_PRIORITY_TYPE, .type = &set_type,
                                         .parse = parse_const, .validate = validate_const);
