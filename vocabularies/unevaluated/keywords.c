/* unevaluatedItems and unevaluatedProperties. The typed value is the subschema. */
#include "keywords.h"
#include "../common/parameters.h"

static const voc_type subschema_type = {.size = sizeof subschema_type, .name = "subschema"};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return voc_parse_subschema(parser, value);
}

static bool validate(voc_context *context, const voc_value *instance, const void *subschema)
{
    bool is_array = voc_is(instance, VOC_TYPE_ARRAY);
    bool valid = true;
    bool has_applied = false;
    for (size_t i = voc_next_unevaluated(context, 0);
         i < voc_size(instance) && voc_proceed(context, valid);
         i = voc_next_unevaluated(context, i + 1)) {
        if (is_array) {
            give_count(context, "limit", i);
        } else {
            voc_parameter(context, "unevaluatedProperty", &voc_member_at(instance, i)->name);
        }
        valid &=
            voc_apply(context, subschema,
                      is_array ? voc_item_at(instance, i) : &voc_member_at(instance, i)->value);
        has_applied = true;
    }
    if (is_array && has_applied) {
        voc_value all = voc_make_boolean(true);
        voc_annotate(context, &all);
    }
    return valid;
}

const voc_keyword unevaluated_items =
    VOC_KEYWORD("unevaluatedItems", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_UNEVALUATED,
                .flags = VOC_KEYWORD_READS_MARKS | VOC_KEYWORD_SHALLOW, .subschemas = VOC_SUBSCHEMA,
                .type = &subschema_type, .parse = parse, .validate = validate);

const voc_keyword unevaluated_properties = VOC_KEYWORD(
    "unevaluatedProperties", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_UNEVALUATED,
    .flags = VOC_KEYWORD_READS_MARKS | VOC_KEYWORD_SHALLOW, .subschemas = VOC_SUBSCHEMA,
    .type = &subschema_type, .parse = parse, .validate = validate,
    .annotate = voc_annotate_with_children);
