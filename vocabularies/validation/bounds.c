/* minimum, maximum and their exclusive forms. The typed value is the JSON number itself. */
#include "keywords.h"

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_NUMBER) ? value : voc_parse_error(parser, "must be a number");
}

static bool fail(voc_context *context, const char *relation, const voc_value *bound,
                 const voc_value *instance)
{
    voc_parameter(context, "limit", bound);
    return voc_fail(context, "expected %s %s, found %s", relation, voc_show(context, bound),
                    voc_show(context, instance));
}

static bool is_at_least(voc_context *context, const voc_value *instance, const void *bound)
{
    return voc_number_compare(instance, bound) >= 0 || fail(context, "at least", bound, instance);
}

static bool is_at_most(voc_context *context, const voc_value *instance, const void *bound)
{
    return voc_number_compare(instance, bound) <= 0 || fail(context, "at most", bound, instance);
}

static bool is_above(voc_context *context, const voc_value *instance, const void *bound)
{
    return voc_number_compare(instance, bound) > 0 || fail(context, "more than", bound, instance);
}

static bool is_below(voc_context *context, const voc_value *instance, const void *bound)
{
    return voc_number_compare(instance, bound) < 0 || fail(context, "less than", bound, instance);
}

/* In draft 4, exclusiveMinimum and exclusiveMaximum are switches on their siblings. */

static const void *parse_switch(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_BOOLEAN) ? value : voc_parse_error(parser, "must be a boolean");
}

static const void *parse_switched(voc_parser *parser, const voc_value *value, const char *name,
                                  voc_validate_fn *exclusive)
{
    const voc_value *is_exclusive = voc_sibling(parser, name);
    if (is_exclusive && voc_is_true(is_exclusive)) {
        voc_use_validator(parser, exclusive);
    }
    return parse(parser, value);
}

static const void *parse_minimum_draft4(voc_parser *parser, const voc_value *value)
{
    return parse_switched(parser, value, "exclusiveMinimum", is_above);
}

static const void *parse_maximum_draft4(voc_parser *parser, const voc_value *value)
{
    return parse_switched(parser, value, "exclusiveMaximum", is_below);
}

#define BOUND(name, parser, validator)                                                             \
    VOC_KEYWORD(name, .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,                \
                .parse = (parser), .validate = (validator))

const voc_keyword minimum = BOUND("minimum", parse, is_at_least);
const voc_keyword maximum = BOUND("maximum", parse, is_at_most);
const voc_keyword exclusive_minimum = BOUND("exclusiveMinimum", parse, is_above);
const voc_keyword exclusive_maximum = BOUND("exclusiveMaximum", parse, is_below);

const voc_keyword minimum_draft4 = BOUND("minimum", parse_minimum_draft4, is_at_least);
const voc_keyword maximum_draft4 = BOUND("maximum", parse_maximum_draft4, is_at_most);
const voc_keyword exclusive_minimum_draft4 = BOUND("exclusiveMinimum", parse_switch, NULL);
const voc_keyword exclusive_maximum_draft4 = BOUND("exclusiveMaximum", parse_switch, NULL);
