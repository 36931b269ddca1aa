/* minimum, maximum and their exclusive forms. The typed value is the JSON number itself. */
#include "keywords.h"

static const void *parse(voc_parser *parser, const voc_value *value, unsigned flags)
{
    if (!voc_is(value, VOC_TYPE_NUMBER)) {
        return voc_parse_error(parser, "must be a number");
    }
    voc_state_bound(parser, value, flags);
    voc_state_complete(parser);
    return value;
}

static const void *parse_at_least(voc_parser *parser, const voc_value *value)
{
    return parse(parser, value, 0);
}

static const void *parse_at_most(voc_parser *parser, const voc_value *value)
{
    return parse(parser, value, VOC_BOUND_UPPER);
}

static const void *parse_above(voc_parser *parser, const voc_value *value)
{
    return parse(parser, value, VOC_BOUND_EXCLUSIVE);
}

static const void *parse_below(voc_parser *parser, const voc_value *value)
{
    return parse(parser, value, VOC_BOUND_UPPER | VOC_BOUND_EXCLUSIVE);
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

static bool is_switched_on(voc_parser *parser, const char *name)
{
    const voc_value *value = voc_sibling(parser, name);
    return value && voc_is_true(value);
}

static const void *parse_minimum_draft4(voc_parser *parser, const voc_value *value)
{
    if (!is_switched_on(parser, "exclusiveMinimum")) {
        return parse_at_least(parser, value);
    }
    voc_use_validator(parser, is_above);
    return parse_above(parser, value);
}

static const void *parse_maximum_draft4(voc_parser *parser, const voc_value *value)
{
    if (!is_switched_on(parser, "exclusiveMaximum")) {
        return parse_at_most(parser, value);
    }
    voc_use_validator(parser, is_below);
    return parse_below(parser, value);
}

#define BOUND(name, parser, validator)                                                             \
    VOC_KEYWORD(name, .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,                \
                .parse = (parser), .validate = (validator))

const voc_keyword minimum = BOUND("minimum", parse_at_least, is_at_least);
const voc_keyword maximum = BOUND("maximum", parse_at_most, is_at_most);
const voc_keyword exclusive_minimum = BOUND("exclusiveMinimum", parse_above, is_above);
const voc_keyword exclusive_maximum = BOUND("exclusiveMaximum", parse_below, is_below);

const voc_keyword minimum_draft4 = BOUND("minimum", parse_minimum_draft4, is_at_least);
const voc_keyword maximum_draft4 = BOUND("maximum", parse_maximum_draft4, is_at_most);
const voc_keyword exclusive_minimum_draft4 = BOUND("exclusiveMinimum", parse_switch, NULL);
const voc_keyword exclusive_maximum_draft4 = BOUND("exclusiveMaximum", parse_switch, NULL);
