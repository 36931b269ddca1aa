/* The bounds on how many characters, items and members there are. */
#include "../common/count.h"
#include "keywords.h"

struct bound {
    size_t count;
    const voc_value *value;
};

static const voc_type bound_type = {.size = sizeof bound_type, .name = "count"};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    struct bound *bound = voc_parse_alloc(parser, 1, sizeof *bound);
    if (!bound || !read_count(value, &bound->count)) {
        return voc_parse_error(parser, "must be an integer of 0 or more");
    }
    bound->value = value;
    return bound;
}

static const void *parse_least(voc_parser *parser, const voc_value *value)
{
    const struct bound *bound = parse(parser, value);
    if (bound && bound->count == 0) {
        voc_use_validator(parser, NULL);
    } else if (bound) {
        voc_state_size(parser, bound->count, SIZE_MAX);
        voc_state_complete(parser);
    }
    return bound;
}

static const void *parse_most(voc_parser *parser, const voc_value *value)
{
    const struct bound *bound = parse(parser, value);
    if (bound) {
        voc_state_size(parser, 0, bound->count);
        voc_state_complete(parser);
    }
    return bound;
}

static bool fail(voc_context *context, const char *relation, const struct bound *bound,
                 const voc_value *instance)
{
    if (!voc_explaining(context)) {
        return false;
    }
    bool is_string = voc_is(instance, VOC_TYPE_STRING);
    const char *noun = is_string                          ? "character"
                       : voc_is(instance, VOC_TYPE_ARRAY) ? "item"
                                                          : "member";
    voc_parameter(context, "limit", bound->value);
    return voc_fail(context, "expected %s %s %s%s, found %zu", relation,
                    voc_show(context, bound->value), noun, bound->count == 1 ? "" : "s",
                    is_string ? voc_length(instance) : voc_size(instance));
}

static bool has_at_least(voc_context *context, const voc_value *instance, const void *data)
{
    const struct bound *bound = data;
    return voc_size(instance) >= bound->count || fail(context, "at least", bound, instance);
}

static bool has_at_most(voc_context *context, const voc_value *instance, const void *data)
{
    const struct bound *bound = data;
    return voc_size(instance) <= bound->count || fail(context, "at most", bound, instance);
}

/* A character takes one to four bytes, so the size often settles it with no counting. */

static bool is_long_enough(voc_context *context, const voc_value *instance, const void *data)
{
    const struct bound *bound = data;
    return (voc_size(instance) + 3) / 4 >= bound->count || voc_length(instance) >= bound->count ||
           fail(context, "at least", bound, instance);
}

static bool is_short_enough(voc_context *context, const voc_value *instance, const void *data)
{
    const struct bound *bound = data;
    return voc_size(instance) <= bound->count || voc_length(instance) <= bound->count ||
           fail(context, "at most", bound, instance);
}

#define SIZE(name, types, parser, validator)                                                       \
    VOC_KEYWORD(name, .scope = (types), .priority = VOC_PRIORITY_ASSERTION, .type = &bound_type,   \
                .parse = (parser), .validate = (validator))

const voc_keyword min_length = SIZE("minLength", VOC_TYPE_STRING, parse_least, is_long_enough);
const voc_keyword max_length = SIZE("maxLength", VOC_TYPE_STRING, parse_most, is_short_enough);
const voc_keyword min_items = SIZE("minItems", VOC_TYPE_ARRAY, parse_least, has_at_least);
const voc_keyword max_items = SIZE("maxItems", VOC_TYPE_ARRAY, parse_most, has_at_most);
const voc_keyword min_properties =
    SIZE("minProperties", VOC_TYPE_OBJECT, parse_least, has_at_least);
const voc_keyword max_properties = SIZE("maxProperties", VOC_TYPE_OBJECT, parse_most, has_at_most);

/* "contains" reads these two, since it does the counting. */
const voc_keyword min_contains = SIZE("minContains", VOC_TYPE_ARRAY, parse, NULL);
const voc_keyword max_contains = SIZE("maxContains", VOC_TYPE_ARRAY, parse, NULL);
