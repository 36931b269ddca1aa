/* allOf, anyOf, oneOf and not. */
#include "keywords.h"

struct branches {
    const voc_subschema *const *each;
    size_t count;
};

struct negation {
    const voc_subschema *subschema;
    const voc_value *source;
};

static const voc_type branches_type = {.size = sizeof branches_type, .name = "subschemas"};
static const voc_type negation_type = {.size = sizeof negation_type, .name = "negation"};

static const struct branches *parse_branches(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_ARRAY) || voc_size(value) == 0) {
        return voc_parse_error(parser, "must be an array of one or more schemas");
    }
    struct branches *branches = voc_parse_alloc(parser, 1, sizeof *branches);
    if (!branches || !(branches->each = voc_parse_subschemas(parser, value))) {
        return NULL;
    }
    branches->count = voc_size(value);
    voc_state_complete(parser);
    return branches;
}

static const void *parse_all(voc_parser *parser, const voc_value *value)
{
    const struct branches *branches = parse_branches(parser, value);
    for (size_t i = 0; branches && i < branches->count; i++) {
        voc_state_in_place(parser, branches->each[i]);
    }
    return branches;
}

static const void *parse_choice(voc_parser *parser, const voc_value *value, bool exactly_one)
{
    const struct branches *branches = parse_branches(parser, value);
    if (branches) {
        voc_state_choice(parser, branches->each, branches->count, exactly_one);
    }
    return branches;
}

static const void *parse_any(voc_parser *parser, const voc_value *value)
{
    return parse_choice(parser, value, false);
}

static const void *parse_one(voc_parser *parser, const voc_value *value)
{
    return parse_choice(parser, value, true);
}

static const void *parse_not(voc_parser *parser, const voc_value *value)
{
    struct negation *negated = voc_parse_alloc(parser, 1, sizeof *negated);
    if (negated) {
        *negated = (struct negation){voc_parse_subschema(parser, value), value};
        voc_state_not(parser, negated->subschema);
        voc_state_complete(parser);
    }
    return negated;
}

static bool validate_all(voc_context *context, const voc_value *instance, const void *data)
{
    const struct branches *branches = data;
    bool valid = true;
    for (size_t i = 0; i < branches->count && voc_proceed(context, valid); i++) {
        valid &= voc_apply(context, branches->each[i], instance);
    }
    return valid;
}

static bool validate_any(voc_context *context, const voc_value *instance, const void *data)
{
    const struct branches *branches = data;
    bool valid = false;
    for (size_t i = 0; i < branches->count && (!valid || voc_exhaustive(context)); i++) {
        valid |= voc_try(context, branches->each[i], instance);
    }
    return valid;
}

static bool validate_one(voc_context *context, const voc_value *instance, const void *data)
{
    const struct branches *branches = data;
    size_t fitting = VOC_NOT_FOUND;
    for (size_t i = 0; i < branches->count; i++) {
        if (!voc_try(context, branches->each[i], instance)) {
            continue;
        }
        if (fitting != VOC_NOT_FOUND) {
            return voc_fail(
                context,
                "expected exactly one choice to fit, but %s fits those at index %zu and %zu",
                voc_show(context, instance), fitting, i);
        }
        fitting = i;
    }
    return fitting != VOC_NOT_FOUND;
}

static bool validate_not(voc_context *context, const voc_value *instance, const void *data)
{
    const struct negation *negated = data;
    return !voc_test(context, negated->subschema, instance) ||
           voc_fail(context, "expected a value that does not fit %s, found %s",
                    voc_show(context, negated->source), voc_show(context, instance));
}

#define LOGIC(name, shape, value_type, parser, validator)                                          \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_IN_PLACE, .flags = VOC_KEYWORD_IN_PLACE,            \
                .subschemas = (shape), .type = (value_type), .parse = (parser),                    \
                .validate = (validator))

const voc_keyword all_of =
    LOGIC("allOf", VOC_SUBSCHEMA_ARRAY, &branches_type, parse_all, validate_all);
const voc_keyword any_of =
    LOGIC("anyOf", VOC_SUBSCHEMA_ARRAY, &branches_type, parse_any, validate_any);
const voc_keyword one_of =
    LOGIC("oneOf", VOC_SUBSCHEMA_ARRAY, &branches_type, parse_one, validate_one);
const voc_keyword negation = LOGIC("not", VOC_SUBSCHEMA, &negation_type, parse_not, validate_not);
