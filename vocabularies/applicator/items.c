/* prefixItems, items and additionalItems: subschemas for the first items, or one for the rest. */
#include "../common/parameters.h"
#include "keywords.h"

struct items {
    const voc_subschema *const *prefix; /* NULL if `rest` applies */
    const voc_subschema *rest;
    size_t first;
    size_t end;
    bool refuses_rest; /* `rest` is false, so `first` is a limit on the size */
};

static const voc_type items_type = {.size = sizeof items_type, .name = "subschemas for items"};

static const void *parse_prefix(voc_parser *parser, const voc_value *value)
{
    struct items *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (!parsed || !voc_is(value, VOC_TYPE_ARRAY)) {
        return voc_parse_error(parser, "must be an array of schemas");
    }
    parsed->prefix = voc_parse_subschemas(parser, value);
    parsed->end = voc_size(value);
    voc_state_prefix_items(parser, parsed->prefix, parsed->end);
    voc_state_complete(parser);
    return parsed;
}

/* For the items after those of `prefix`, which may be NULL. */
static const void *parse_rest(voc_parser *parser, const voc_value *value, const voc_value *prefix)
{
    struct items *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (parsed) {
        parsed->rest = voc_parse_subschema(parser, value);
        parsed->first = prefix && voc_is(prefix, VOC_TYPE_ARRAY) ? voc_size(prefix) : 0;
        parsed->end = SIZE_MAX;
        parsed->refuses_rest = voc_is(value, VOC_TYPE_BOOLEAN) && !voc_is_true(value);
        voc_state_items(parser, parsed->rest, parsed->first);
        voc_state_complete(parser);
    }
    return parsed;
}

static const void *parse_items(voc_parser *parser, const voc_value *value)
{
    if (voc_is(value, VOC_TYPE_ARRAY)) {
        return voc_parse_error(parser, "must be one schema in this dialect; an array of them is "
                                       "\"prefixItems\", or needs the $schema of an older draft");
    }
    return parse_rest(parser, value, voc_sibling(parser, "prefixItems"));
}

static const void *parse_items_2019(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_ARRAY) ? parse_prefix(parser, value)
                                         : parse_rest(parser, value, NULL);
}

/* It has an effect only beside an array of "items". */
static const void *parse_additional(voc_parser *parser, const voc_value *value)
{
    static const struct items none = {0};
    const voc_value *prefix = voc_sibling(parser, "items");
    if (prefix && voc_is(prefix, VOC_TYPE_ARRAY)) {
        return parse_rest(parser, value, prefix);
    }
    voc_use_validator(parser, NULL);
    return &none;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct items *parsed = data;
    size_t end = voc_size(instance) < parsed->end ? voc_size(instance) : parsed->end;
    bool valid = true;
    for (size_t i = parsed->first; i < end && voc_proceed(context, valid); i++) {
        if (parsed->refuses_rest) {
            give_count(context, "limit", parsed->first);
        }
        valid &= voc_apply(context, parsed->prefix ? parsed->prefix[i] : parsed->rest,
                           voc_item_at(instance, i));
    }
    return valid;
}

/* The last index that it applied to, or true if that was the last of all. */
static void annotate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct items *parsed = data;
    if (parsed->first < parsed->end && parsed->first < voc_size(instance)) {
        voc_value reach = voc_size(instance) <= parsed->end
                              ? voc_make_boolean(true)
                              : voc_make_integer((int64_t)parsed->end - 1);
        voc_annotate(context, &reach);
    }
}

#define ITEMS(name, shape, parser)                                                                 \
    VOC_KEYWORD(name, .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_APPLICATOR,                \
                .flags = VOC_KEYWORD_MARKS, .subschemas = (shape), .type = &items_type,            \
                .parse = (parser), .validate = validate, .annotate = annotate)

const voc_keyword prefix_items = ITEMS("prefixItems", VOC_SUBSCHEMA_ARRAY, parse_prefix);
const voc_keyword items = ITEMS("items", VOC_SUBSCHEMA, parse_items);
const voc_keyword items_2019 =
    ITEMS("items", VOC_SUBSCHEMA " " VOC_SUBSCHEMA_ARRAY, parse_items_2019);
const voc_keyword additional_items = ITEMS("additionalItems", VOC_SUBSCHEMA, parse_additional);
