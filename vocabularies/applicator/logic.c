/* allOf, anyOf, oneOf and not. */
#include "keywords.h"

/* The most names that a message lists. */
enum { FEW_NAMES = 8 };

struct branches {
    const voc_subschema *const *each;
    size_t count;
    const voc_value *source;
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
    branches->source = value;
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

/* The names, if the schema says nothing but that the object has them, and it does; else NULL. */
static const voc_value *names_demanded(voc_context *context, const voc_value *schema,
                                       const voc_value *object)
{
    const voc_value *names = voc_get(schema, "required");
    if (!names || voc_size(schema) != 1 || !voc_is(names, VOC_TYPE_ARRAY) ||
        !voc_is(object, VOC_TYPE_OBJECT) || voc_size(names) == 0 || voc_size(names) > FEW_NAMES ||
        !voc_spend(context, voc_size(object))) {
        return NULL;
    }
    for (size_t i = 0; i < voc_size(names); i++) {
        const voc_value *name = voc_item_at(names, i);
        if (!voc_is(name, VOC_TYPE_STRING) || !voc_find(object, name)) {
            return NULL;
        }
    }
    return names;
}

static bool fail_for_both(voc_context *context, const voc_value *instance,
                          const struct branches *branches, size_t first, size_t second)
{
    if (!voc_explaining(context)) {
        return false;
    }
    const voc_value indexes[] = {voc_make_integer((int64_t)first),
                                 voc_make_integer((int64_t)second)};
    const voc_value passing = voc_make_array(indexes, 2);
    voc_parameter(context, "passingSchemas", &passing);
    const voc_value *one = names_demanded(context, voc_item_at(branches->source, first), instance);
    const voc_value *other =
        names_demanded(context, voc_item_at(branches->source, second), instance);
    if (one && other && voc_size(one) == 1 && voc_size(other) == 1 && !voc_equal(one, other)) {
        return voc_fail(context, "expected only one of the members %s and %s, found both",
                        voc_show(context, voc_item_at(one, 0)),
                        voc_show(context, voc_item_at(other, 0)));
    }
    return voc_fail(context,
                    "expected exactly one choice to fit, but %s fits those at index %zu and %zu",
                    voc_show(context, instance), first, second);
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
            return fail_for_both(context, instance, branches, fitting, i);
        }
        fitting = i;
    }
    return fitting != VOC_NOT_FOUND;
}

/* Schemas forbid members by negating "required", or an "anyOf" of several. */
static const voc_value *names_forbidden(voc_context *context, const voc_value *negated,
                                        const voc_value *object)
{
    const voc_value *names = names_demanded(context, negated, object);
    const voc_value *choices = voc_get(negated, "anyOf");
    bool has_choices = choices && voc_size(negated) == 1 && voc_is(choices, VOC_TYPE_ARRAY);
    for (size_t i = 0; has_choices && !names && i < voc_size(choices); i++) {
        names = names_demanded(context, voc_item_at(choices, i), object);
    }
    return names;
}

static bool fail_for_fitting(voc_context *context, const voc_value *instance,
                             const voc_value *negated)
{
    const voc_value *names = names_forbidden(context, negated, instance);
    if (!names) {
        return voc_fail(context, "expected a value that does not fit %s, found %s",
                        voc_show(context, negated), voc_show(context, instance));
    }
    if (voc_size(names) == 1) {
        const voc_member *member = voc_member_at(instance, 0);
        while (!voc_equal(&member->name, voc_item_at(names, 0))) {
            member++;
        }
        return voc_fail_at(context, &member->name, "member %s is not allowed here",
                           voc_show(context, &member->name));
    }
    return voc_fail(context, "the members %s are not allowed together", voc_show(context, names));
}

static bool validate_not(voc_context *context, const voc_value *instance, const void *data)
{
    const struct negation *negated = data;
    return !voc_test(context, negated->subschema, instance) ||
           (voc_explaining(context) && fail_for_fitting(context, instance, negated->source));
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
